import { contains, hull, type Edit, type Span } from '../../../engine/edits.js';
import type { Fix } from '../../../engine/finding.js';
import { indentAt, lineEndAt, lineStartAt, newlineAt } from '../../../engine/lines.js';
import { refuse } from '../inquiry.js';
import { callOf } from '../syntax/calls.js';
import { commentsIn } from '../syntax/comments.js';
import { parseStatement } from '../syntax/parse.js';
import { ancestorsOf, is, spanOf, textOf, type Node } from '../syntax/tree.js';
import { atLeast, Binding, copy, startsLine } from './snippet.js';

export type Replacement = Pick<Fix, 'code' | 'extent' | 'edits'>;

const LINE_WIDTH = 100;

/** Replaces the site with `receiver` and then `calls`, such as `.mapKeys(f)`. An absorbed definition goes with it. */
export function replaceSite(site: Node, receiver: Node, calls: string, absorbed?: Node): Replacement {
  const { text } = site.source;
  if (/^\s*end\s+for\b/.test(text.slice(site.end, site.end + 200))) refuse('unsupported-syntax');
  const orphansOf = orphanFinder(calls);
  const removal = absorbed && removalOf(absorbed, orphansOf(absorbed));
  const comments = orphansOf(site).filter((comment) => !contains(receiver, comment));
  const head = atLeast(Binding.simple, copy(receiver));
  const code = head + joint(site, receiver, comments, head + calls) + calls;
  expectCallOnReceiver(code, code.length - calls.length, site);
  const edits = [...(removal ? [removal] : []), { ...withIdleParentheses(site), text: code }];
  return { code, edits, extent: hull(edits) };
}

/** Finds the comments of a node that the new code does not carry. */
function orphanFinder(code: string): (node: Node) => Span[] {
  let unclaimed = code;
  return (node) =>
    commentsIn(node, withEndMarker(node)).filter(({ start, end }) => {
      const before = unclaimed;
      unclaimed = before.replace(node.source.text.slice(start, end), '');
      return unclaimed === before;
    });
}

/** What goes between the receiver and the call: the comments of the links that went, and a line break if one is due. */
function joint(site: Node, receiver: Node, comments: readonly Span[], oneLine: string): string {
  const { text } = site.source;
  const textAt = ({ start, end }: Span): string => text.slice(start, end);
  const rest = text.slice(receiver.end, site.end);
  if (!textOf(site).includes('\n')) return comments.map((comment) => ` ${textAt(comment)}`).join('');

  const continued = continuationOf(site, receiver);
  const width = site.start - lineStartAt(text, site.start) + oneLine.search(/\r?\n|$/);
  const wasBroken =
    /^\)?\s*\n\s*\./.test(rest) || (continued !== undefined && (width > LINE_WIDTH || oneLine.includes('\n')));
  if (comments.length === 0 && !wasBroken) return '';
  const newLine = newlineAt(text, site.start) + (continued ?? `${indentAt(text, site.start)}  `);
  const trailsReceiver = ({ start }: Span, position: number): boolean =>
    position === 0 && start >= receiver.end && start <= lineEndAt(text, receiver.end);
  return (
    comments
      .map((comment, position) => (trailsReceiver(comment, position) ? ' ' : newLine) + textAt(comment))
      .join('') + newLine
  );
}

/** The indentation of the first link after the receiver that begins a line. */
function continuationOf(site: Node, receiver: Node): string | undefined {
  const { text } = site.source;
  const lineBefore = (offset: number): string => text.slice(lineStartAt(text, offset), offset);
  return ancestorsOf(receiver)
    .flatMap((link) => (is(link, 'Term.Select') && contains(site, link) ? [lineBefore(link.name.start)] : []))
    .find((line) => /^[ \t]*\.$/.test(line))
    ?.slice(0, -1);
}

/** Indentation and `match` let code swallow what follows it, so the result is read back before it is offered. */
function expectCallOnReceiver(code: string, dot: number, { source, start }: Node): void {
  const indent = indentAt(source.text, start);
  let node = parseStatement(indent + code, source);
  if (is(node, 'Term.AnonymousFunction')) node = node.body;
  while (node && !(is(node, 'Term.Select') && node.name.start === indent.length + dot + 1)) {
    node = is(node, 'Term.Apply') ? node.fun : callOf(node)?.receiver;
  }
  if (!node) refuse('unsupported-syntax');
}

/** `(for … yield i).sum` needs its parentheses, and the call that replaces the `for` does not. */
export function withIdleParentheses(site: Node): Span {
  const { parent, source } = site;
  const isWrapped =
    is(parent, 'Term.Select') && source.text.slice(parent.start, site.start) === '(' && source.text[site.end] === ')';
  return isWrapped ? { start: site.start - 1, end: site.end + 1 } : spanOf(site);
}

/** A definition reaches to its `end name`, which the parser takes for the next statement. */
function withEndMarker(statement: Node): Span {
  const siblings = statement.parent?.children ?? [];
  const next = siblings[siblings.indexOf(statement) + 1];
  return { start: statement.start, end: is(next, 'Term.EndMarker') ? next.end : statement.end };
}

/** Removes a statement with its line or its semicolon. Its comments stay. */
function removalOf(statement: Node, comments: readonly Span[]): Edit {
  const { source } = statement;
  const { start, end } = withEndMarker(statement);
  const { text } = source;
  const newLine = newlineAt(text, start) + indentAt(text, start);
  const kept = comments.map((comment) => text.slice(comment.start, comment.end) + newLine).join('');
  const tail = /^[ \t]*;?[ \t]*/.exec(text.slice(end, lineEndAt(text, end)))?.[0] ?? '';
  const after = end + tail.length;
  if (!startsLine(statement) || after < lineEndAt(text, end)) return { start, end: after, text: kept };
  return { start, end: after + text.slice(after).search(/\S|$/), text: kept };
}
