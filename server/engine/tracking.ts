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

/** Where an offset that no edit covers ends up. */
export function shiftBy(edits: readonly Edit[]): (offset: number) => number {
  const sorted = edits.toSorted((a, b) => a.end - b.end);
  let total = 0;
  const growths = sorted.map(({ start, end, text }) => (total += text.length - (end - start)));
  return (offset) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle]?.end ?? Infinity) <= offset) low = middle + 1;
      else high = middle;
    }
    return offset + (growths[low - 1] ?? 0);
  };
}
