import type { Span } from '../../../engine/edits.js';
import { is, subtreeOf, type Node } from './tree.js';

/** The comments in a span of the node's text, in order. The tree has none, but it shows where `//` is only text. */
export function commentsIn(root: Node, { start, end }: Span = root): Span[] {
  const { text } = root.source;
  const literals = subtreeOf(root).filter((node) => is(node, 'Lit.String', 'Term.Name', 'Type.Name'));
  const comments: Span[] = [];
  const openings = /\/[/*]/g;
  openings.lastIndex = start;
  for (let opening = openings.exec(text); opening && opening.index < end; opening = openings.exec(text)) {
    const { index } = opening;
    const literal = literals.find((each) => each.start <= index && index < each.end);
    openings.lastIndex = literal?.end ?? endOfComment(text, index);
    if (!literal) comments.push({ start: index, end: openings.lastIndex });
  }
  return comments;
}

/** Block comments nest. */
function endOfComment(text: string, start: number): number {
  const marks = text.startsWith('//', start) ? /(?=[\r\n])/g : /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth <= 0) return marks.lastIndex;
  }
  return text.length;
}
