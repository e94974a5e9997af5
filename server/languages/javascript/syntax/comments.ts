import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';

/** The comments between a node's first token and its last, in order. */
export function commentsWithin(root: ts.Node): Span[] {
  const { text } = root.getSourceFile();
  const start = root.getStart();
  if (!/\/[/*]/.test(text.slice(start, root.end))) return [];
  const comments = new Map<number, Span>();
  const step = (node: ts.Node): void => {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    const children = node.getChildren();
    children.forEach(step);
    if (children.length > 0 || node.pos <= start || !ts.isToken(node)) return;
    const before = [
      ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
    ];
    for (const { pos, end } of before) comments.set(pos, { start: pos, end });
  };
  step(root);
  return [...comments.values()].sort((a, b) => a.start - b.start);
}

/** A comment that tells a tool something about the next line, and so cannot move away from it. */
export const isDirective = (comment: string): boolean =>
  /^\/[/*]+\s*(@ts-(ignore|expect-error)|\$Flow\w+|unchain-ignore)/.test(comment);
