import { diffArrays } from 'diff';
import { linesOf } from './lines.js';

/** A stretch of text, in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** Whether the spans overlap or meet. */
export const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** Whether the spans share any text. */
export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const shifted = <Placed extends Span>(span: Placed, distance: number): Placed => ({
  ...span,
  start: span.start + distance,
  end: span.end + distance,
});

export function hull(spans: readonly Span[]): Span {
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error(`two edits overlap at offset ${edit.start}`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Small edits that turn one text into the other, so that an editor keeps its cursors, folds and marks. */
export function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffArrays(linesOf(before), linesOf(after))) {
    const text = value.join('');
    const end = added ? offset : offset + text.length;
    if (added || removed) {
      const open = edits.at(-1)?.end === offset ? edits.pop() : undefined;
      edits.push({ start: open?.start ?? offset, end, text: (open?.text ?? '') + (added ? text : '') });
    }
    offset = end;
  }
  return edits.map((edit) => trim(before, edit));
}

function trim(before: string, { start, end, text }: Edit): Edit {
  // An edit may split neither a surrogate pair nor a CRLF.
  const unitsOf = (part: string): string[] => part.match(/\r\n|[^]/gu) ?? [];
  const [old, fresh] = [unitsOf(before.slice(start, end)), unitsOf(text)];
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return {
    start: start + old.slice(0, head).join('').length,
    end: end - old.slice(old.length - tail).join('').length,
    text: fresh.slice(head, fresh.length - tail).join(''),
  };
}
