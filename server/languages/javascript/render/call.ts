import ts from 'typescript';
import type { Edit, Span } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { indentAt, lineEndAt, lineStartAt } from '../../../engine/lines.js';
import type { Code } from '../forms/symbolic/term.js';
import { siblingsOf } from '../syntax/nodes.js';
import { layCall, widthOf, type Flexible, type Room } from './layout.js';
import type { Printer } from './printer.js';
import { ownSpanOf } from './removal.js';

export interface LibraryCall {
  /** The function to call, and then any other that the arguments use. */
  readonly needs: readonly [Need, ...Need[]];
  /** What is walked: the user's expression, or text such as `range(0, n)`. */
  readonly source: Code | string;
  readonly args: readonly Flexible[];
  readonly typeArgument?: string;
  /** What follows the call, such as `.flat()`. */
  readonly tail?: string;
  /** The call's type, where it is always the same. A cast or annotation to that type is dropped. */
  readonly type?: string;
}

export interface Draft {
  readonly span: Span;
  readonly code: string;
  readonly others: readonly Edit[];
}

export function roomAt({ start, end }: Span, extra: number, printer: Printer): Room {
  const { text } = printer.site.getSourceFile();
  const after = /^[^\w'"`]*/.exec(text.slice(end, lineEndAt(text, end)).replace(/\s*\/\/.*/, ''))?.[0] ?? '';
  return {
    style: printer.style,
    indent: indentAt(text, start),
    taken: widthOf(text.slice(lineStartAt(text, start), start)) + extra + after.length,
  };
}

export function lay(
  call: LibraryCall,
  source: string,
  replaced: readonly ts.Node[],
  room: Room,
  printer: Printer,
): string {
  const comments = printer.commentsLeftIn([...replaced, ...printer.carried]);
  const tail = call.tail ?? '';
  const [tailLine = ''] = tail.split('\n');
  const callee = call.needs[0].alias + (call.typeArgument === undefined ? '' : `<${call.typeArgument}>`);
  return layCall(callee, [source, ...call.args], comments, { ...room, taken: room.taken + tailLine.length }) + tail;
}

/** The first argument. A short chain that was broken only because it went on is whole again. */
export function printSource(source: Code | string, printer: Printer): string {
  if (typeof source === 'string') return source;
  const snippet = printer.term(source);
  const joined = snippet.text.replace(/\n\s*(?=\??\.\w)/g, '');
  const isShort = joined.length <= printer.style.width * 0.6 && !/\n|\/\//.test(joined);
  return printer.collection(source, isShort ? { ...snippet, text: joined } : snippet);
}

/** In a file without semicolons, a line that starts with a bracket needs one before it, and other lines do not. */
export function withLeadingSemicolon(node: ts.Node, draft: Draft): Draft {
  const { text } = node.getSourceFile();
  const { start, end } = draft.span;
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  const previous =
    statement?.getStart() === start ? siblingsOf(statement)?.findLast((each) => each.end <= start) : undefined;
  if (!previous) return draft;
  const isGuarded = previous.end === start && ownSpanOf(previous).end < start;
  if (draft.code.startsWith('(')) return text[previous.end - 1] === ';' ? draft : { ...draft, code: `;${draft.code}` };
  return isGuarded ? { ...draft, span: { start: start - 1, end } } : draft;
}
