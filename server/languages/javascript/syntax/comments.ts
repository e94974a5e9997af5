import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import { spanOf } from './nodes.js';

/** The comments between a node's first token and its last, in order. */
export function commentsWithin(root: ts.Node): Span[] {
  const { text } = root.getSourceFile();
  const { start } = spanOf(root);
  if (!/\/[/*]/.test(text.slice(start, root.end))) return [];
  const comments = new Map<number, Span>();
  const step = (node: ts.Node): void => {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    const children = node.getChildren();
    children.forEach(step);
    if (children.length > 0 || !ts.isToken(node)) return;
    const before = [
      ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
    ];
    for (const { pos, end } of before) if (pos >= start) comments.set(pos, { start: pos, end });
  };
  step(root);
  return [...comments.values()].sort((a, b) => a.start - b.start);
}

/** JSDoc gives a type to the code that follows it. */
export const isTypeComment = (comment: string): boolean =>
  /^\/\*\*[^]*@(type|param|returns?|satisfies|template|this)\b/.test(comment);
