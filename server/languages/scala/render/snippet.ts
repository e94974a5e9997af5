import { applyEdits, type Edit } from '../../../engine/edits.js';
import { indentAt, lineEndAt, lineStartAt, newlineAt } from '../../../engine/lines.js';
import { commentsIn } from '../syntax/comments.js';
import { ancestorsOf, is, isLiteral, statementAround, textOf, type Node } from '../syntax/tree.js';

/** How tightly an expression holds together, from a bare `if` or lambda up to something that can take a `.`. */
export const Binding = { loose: 0, or: 1, and: 2, comparison: 3, prefix: 4, simple: 5 } as const;

export interface Snippet {
  readonly text: string;
  readonly binding: number;
}

export function bindingOf(node: Node): number {
  if (is(node, 'Term.ApplyInfix')) {
    const { value } = node.op;
    if (value === '||') return Binding.or;
    if (value === '&&') return Binding.and;
    return /^([=!<>]=|[-+*/%<>:]+)$/.test(value) ? Binding.comparison : Binding.loose;
  }
  if (is(node, 'Term.Block') && !isBareBlock(node)) return Binding.comparison;
  if (is(node, 'Term.ApplyUnary')) return Binding.prefix;
  const isSimple =
    isLiteral(node) ||
    is(node, 'Term.Name', 'Term.This', 'Term.Placeholder', 'Term.Select', 'Term.Apply', 'Term.ApplyType') ||
    is(node, 'Term.Tuple', 'Term.Interpolate');
  return isSimple ? Binding.simple : Binding.loose;
}

export const atLeast = (binding: number, snippet: Snippet): string =>
  snippet.binding >= binding ? snippet.text : `(${snippet.text})`;

/** The node's text, with some of its parts replaced. */
export function copy(node: Node, edits: readonly Edit[] = []): Snippet {
  const local = edits.map(({ start, end, text }) => ({ start: start - node.start, end: end - node.start, text }));
  const isReplaced = edits.some(({ start, end }) => start === node.start && end === node.end);
  return { text: applyEdits(textOf(node), local), binding: isReplaced ? Binding.simple : bindingOf(node) };
}

/** Statements with no braces of their own, as after `case … =>`. */
export const isBareBlock = (node: Node): boolean => is(node, 'Term.Block') && !/^\{[^]*\}$/.test(textOf(node));

/** The node as one argument of a call. */
export function argumentOf(node: Node): string {
  if (!isBareBlock(node)) return textOf(node);
  return `{${leadOf(node)}${textOf(node)} }`;
}

export const startsLine = ({ source: { text }, start }: Node): boolean =>
  text.slice(lineStartAt(text, start), start).trim() === '';

/** A line break, the comments on the lines just above the node, and its indentation. */
export function linesAbove(node: Node): string {
  const { text } = node.source;
  let start = lineStartAt(text, node.start);
  for (const comment of commentsIn(statementAround(node.parent ?? node)).toReversed()) {
    const lineStart = lineStartAt(text, comment.start);
    const isJustAbove = comment.end <= start && text.slice(comment.end, start).trim() === '';
    if (isJustAbove && text.slice(lineStart, comment.start).trim() === '') start = lineStart;
  }
  return newlineAt(text, node.start) + text.slice(start, node.start);
}

/** The call's arguments, or the `for`, that this code was written in. */
const enclosureOf = (code: Node): Node =>
  ancestorsOf(code).find((each) => is(each, 'Term.ArgClause', 'Term.ForYield')) ?? code;

/** The `// …` that ends the node's last line, if the call goes on after it. */
export function remarkAfter(node: Node): string {
  const { source, end } = node;
  const rest = source.text.slice(end, Math.min(lineEndAt(source.text, end), enclosureOf(node).end));
  return /^[ \t]*\/\/.*/.exec(rest)?.[0] ?? '';
}

/** Indentation can carry meaning, so code of several lines that began a line goes on beginning one. */
export const keepsItsLines = (node: Node): boolean => startsLine(node) && textOf(node).includes('\n');

export const leadOf = (node: Node): string => (keepsItsLines(node) ? linesAbove(node) : ' ');

/** A line break, and the indentation of the call that this code was written in. */
export function closingLineOf(code: Node): string {
  const { text } = code.source;
  return newlineAt(text, code.start) + indentAt(text, enclosureOf(code).start);
}
