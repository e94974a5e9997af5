import { contains, type Span } from '../../../engine/edits.js';
import type { Document, Outline } from '../../../engine/language.js';
import { commentsIn } from './comments.js';
import { parse } from './parse.js';
import { holdsStatements, is, spanOf, subtreeOf, type Node } from './tree.js';

export function outline(document: Document): Outline | undefined {
  const root = parse(document);
  if (!('type' in root)) return undefined;
  return {
    start: root.stats[0]?.start ?? 0,
    comments: commentsIn(root, { start: 0, end: document.text.length }),
    codeAt: (offset) => codeAt(offset, root),
    statementsAround: (span) =>
      subtreeOf(root)
        .filter((node) => holdsStatements(node.parent) && contains(node, span))
        .map(spanOf)
        .reverse(),
  };
}

function codeAt(offset: number, parent: Node): Span | undefined {
  const [child] = parent.children
    .filter(({ start, end }) => end > offset && end > start)
    .sort((a, b) => a.start - b.start);
  if (!child) return undefined;
  // A block without braces begins where its first statement does.
  const isBareBlock = (holdsStatements(child) || is(child, 'Pkg')) && child.source.text[child.start] !== '{';
  return child.start >= offset && !isBareBlock ? spanOf(child) : codeAt(offset, child);
}
