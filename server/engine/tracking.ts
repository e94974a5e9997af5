import type { Edit, Span } from './edits.js';

const growthOf = (edits: readonly Edit[]): number =>
  edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);

/** Where the span is once the edits are applied. An edit that crosses one of its ends is taken in whole. */
export function spanAfter({ start, end }: Span, edits: readonly Edit[]): Span {
  const crossing = edits.filter((edit) => edit.start < end && edit.end > start);
  const from = Math.min(start, ...crossing.map((edit) => edit.start));
  const to = Math.max(end, ...crossing.map((edit) => edit.end));
  const shift = growthOf(edits.filter((edit) => edit.end <= from));
  return { start: from + shift, end: to + shift + growthOf(crossing) };
}
