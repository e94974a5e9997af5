import type { Edit, Span } from '../../../engine/edits.js';
import { ignoresNext } from '../../../engine/ignore-comments.js';
import { indentAt, lineEndAt, lineStartAt, newlineAt } from '../../../engine/lines.js';
import { startsLine } from '../render/snippet.js';
import { commentsIn } from '../syntax/comments.js';
import { isWildcard, lookUp, packageAt } from '../syntax/scopes.js';
import { is, rootOf, subtreeOf, textOf, type Node } from '../syntax/tree.js';

/** `*` where the file writes that, or can only be Scala 3. */
export function wildcardOf(root: Node): string {
  const written = subtreeOf(root).filter((node) => is(node, 'Importer') && isWildcard(node));
  return (
    written.length > 0 ? written.some((node) => /\*[\s}]*$/.test(textOf(node))) : root.source.dialect === 'Scala3'
  )
    ? '*'
    : '_';
}

/** The statements below the file's package clauses. */
export function topStatementsOf(root: Node): readonly Node[] {
  const [only, another] = root.children;
  const isClause =
    is(only, 'Pkg') && !another && !/^\s*[{:]/.test(root.source.text.slice(only.ref.end, only.body.start + 1));
  return isClause ? topStatementsOf(only.body) : root.children;
}

/** Imports all of an object, for the whole file. */
export function importOf(object: string, root: Node): Edit {
  const statements = topStatementsOf(root);
  const [first = root] = statements;
  const imports = statements.slice(
    0,
    statements.findIndex((each) => !is(each, 'Import')),
  );
  const [head = ''] = object.split('.');
  const isHidden = lookUp(head, imports.at(-1) ?? first, 'term') !== undefined || packageAt(first).includes(head, 1);
  const line = `import ${isHidden ? '_root_.' : ''}${object}.${wildcardOf(root)}`;

  const { text } = root.source;
  const last = imports.at(-1);
  // A wildcard can hide a root package, as `fs2._` hides `io`, and so can a name: ours goes above them.
  const mayHide = imports
    .flatMap(subtreeOf)
    .some(
      (node) =>
        (is(node, 'Importer') && isWildcard(node)) ||
        (is(node, 'Importee.Name', 'Importee.Rename') && textOf(node).endsWith(head)),
    );
  if (!last || mayHide || !/^\s*;?\s*(\/\/.*)?$/.test(text.slice(last.end, lineEndAt(text, last.end)))) {
    return insertionAbove(first, last ? line : `${line}\n`);
  }
  const end = lineEndAt(text, last.end);
  return { start: end, end, text: newlineAt(text, last.end) + indentAt(text, last.start) + line };
}

/** Puts lines above a statement and the comments that belong to it, at its indentation. */
export function insertionAbove(statement: Node, lines: string): Edit {
  const { text } = statement.source;
  const indent = indentAt(text, statement.start) + (startsLine(statement) ? '' : '  ');
  const block = `${lines}\n`.replace(/^(?=.)/gm, indent).replaceAll('\n', newlineAt(text, statement.start));
  const start = startsLine(statement) ? startWithComments(statement) : statement.start;
  return { start, end: start, text: startsLine(statement) ? block : newlineAt(text, start) + block + indent };
}

/** A licence at the top of the file, and directives such as `//> using`, belong to the file. */
function startWithComments(statement: Node): number {
  const { text } = statement.source;
  const comments = commentsIn(rootOf(statement), { start: 0, end: statement.start });
  const first = startWithIgnoreComments(statement, comments);
  let start = lineStartAt(text, first);
  for (const comment of comments.filter(({ end }) => end <= first).reverse()) {
    const own = text.slice(comment.start, comment.end);
    const lineStart = lineStartAt(text, comment.start);
    const isAttached =
      /^[ \t]*\r?\n$/.test(text.slice(comment.end, start)) && text.slice(lineStart, comment.start).trim() === '';
    if (!isAttached || own.startsWith('//>')) break;
    if (/copyright|licen[sc]e/i.test(own) || (comment.start === 0 && !own.startsWith('/**')))
      return lineStartAt(text, first);
    start = lineStart;
  }
  return start;
}

/** An ignore comment belongs to the next statement, however far above that it stands. */
function startWithIgnoreComments(statement: Node, comments: readonly Span[]): number {
  const { text } = statement.source;
  const isBlank = (from: number, to: number): boolean => text.slice(from, to).trim() === '';
  let [first, reached] = [statement.start, statement.start];
  for (const { start, end } of comments.toReversed()) {
    if (!isBlank(end, reached) || !isBlank(lineStartAt(text, start), start)) break;
    reached = start;
    if (ignoresNext(text.slice(start, end))) first = start;
  }
  return first;
}
