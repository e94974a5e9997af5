export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Where the code is after a change. Typing at either end of it adds to it, unless that starts another statement. */
export function follow({ start, end }: Span, { rangeOffset: from, rangeLength, text }: Change): Span {
  const to = from + rangeLength;
  const growth = text.length - rangeLength;
  const joins = rangeLength === 0 && !/[\n;]/.test(text);
  if (to < start || (to === start && !joins)) return { start: start + growth, end: end + growth };
  if (from > end || (from === end && !joins)) return { start, end };
  return { start: Math.min(start, from), end: Math.max(end, to) + growth };
}
