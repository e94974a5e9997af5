import { isTypeComment } from '../syntax/comments.js';
import type { Style } from '../syntax/style.js';

/** Where some new code will stand. */
export interface Room {
  readonly style: Style;
  /** The indentation of the line on which it starts. */
  readonly indent: string;
  /** How much else is on that line. */
  readonly taken: number;
}

/** Text that may break differently according to the columns that it has. */
export type Flexible = string | ((columns: number) => string);

// Inside a template or a block comment, a line break is content. These noncharacters stand in for it meanwhile.
const KEPT_LF = '\uFDD0';
const KEPT_CR = '\uFDD1';

export const verbatim = (text: string): string => text.replaceAll('\n', KEPT_LF).replaceAll('\r', KEPT_CR);

/** Indents every line but the first. */
export const indented = (text: string, indent: string): string => text.replace(/\n(?!\n)/g, `\n${indent}`);

/** The text as it goes into the file. */
export const finished = (text: string, indent: string, newline: string): string =>
  indented(text, indent).replaceAll('\n', newline).replaceAll(KEPT_LF, '\n').replaceAll(KEPT_CR, '\r');

export const widthOf = (text: string): number => text.length + 3 * (text.split('\t').length - 1);

export const block = (statements: readonly string[], style: Style): string =>
  `{${indented(`\n${statements.join('\n')}`, style.indent)}\n}`;

/** On one line if it fits, then with only a last function's body broken, and else one argument a line. */
export function layCall(
  callee: string,
  args: readonly Flexible[],
  comments: readonly string[],
  { style, indent, taken }: Room,
): string {
  const within = (columns: number): string[] => args.map((each) => (typeof each === 'string' ? each : each(columns)));
  const flat = within(Infinity);
  const compact = `${callee}(${flat.join(', ')})`;
  const [firstLine = ''] = compact.split('\n');
  const hugs = !flat.slice(0, -1).some((each) => each.includes('\n')) && /[{([]$/.test(firstLine);
  if (comments.length === 0 && (firstLine === compact || hugs) && taken + firstLine.length <= style.width)
    return compact;

  const lines = within(style.width - widthOf(indent + style.indent) - 1);
  const commentAt = Math.max(
    0,
    lines.findIndex((each) => /=>|^function\b/.test(each)),
  );
  const items = lines.map((each, position) => {
    const comma = position < lines.length - 1 || style.trailingCommas ? ',' : '';
    return [
      ...(position === commentAt ? comments.filter((comment) => !isTypeComment(comment)) : []),
      each + comma,
    ].join('\n');
  });
  // The types of code that is gone must not pass to the callback.
  items.push(...comments.filter(isTypeComment));
  return `${callee}(${indented(`\n${items.join('\n')}`, style.indent)}\n)`;
}

export interface Body {
  /** What comes before the result. */
  readonly statements?: readonly string[];
  /** As an argument would be written. It may break after each `&&` that joins its parts. */
  readonly result: readonly string[];
  /** The result's type, where it is to be written. */
  readonly type?: string;
}

export function layFunction(
  parameters: readonly string[],
  { statements = [], result, type }: Body,
  style: Style,
): Flexible {
  const flat = result.join(' && ');
  // A `function` would have its own `this`.
  const isArrow = style.modern || /\b(this|arguments)\b/.test(statements.join() + flat);
  const body = block([...statements, `return ${flat}${style.semicolon}`], style);
  const typed = `(${parameters.join(', ')})${type === undefined ? '' : `: ${type}`}`;
  if (!isArrow) return `function ${typed} ${body}`;
  const head = `${type === undefined ? parameterList(parameters, style) : typed} =>`;
  if (statements.length > 0) return `${head} ${body}`;
  const guarded = (text: string): string => (text.startsWith('{') ? `(${text})` : text);
  return (columns) => {
    const [firstLine = ''] = flat.split('\n');
    if (head.length + 1 + firstLine.length <= columns && (firstLine === flat || /[{([]$/.test(firstLine)))
      return `${head} ${guarded(flat)}`;
    const broken = flat.length + widthOf(style.indent) <= columns && firstLine === flat ? flat : result.join(' &&\n');
    return head + indented(`\n${guarded(broken)}`, style.indent);
  };
}

export function parameterList(parameters: readonly string[], style: Style): string {
  const list = parameters.join(', ');
  return !style.arrowParentheses && /^[\w$]+$/.test(list) ? list : `(${list})`;
}
