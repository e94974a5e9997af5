import { diffArrays } from 'diff';
import { overlaps, type Span } from './edits.js';
import type { Finding } from './finding.js';
import { linesOf } from './lines.js';

/** Two texts that differ in more lines than this have little in common, and comparing them would take minutes. */
const MAX_CHANGED_LINES = 5000;

/** The lines of `after` that are new or edited, and an empty span wherever lines were removed. Line ends do not count. */
export function changedLines(before: string, after: string): Span[] {
  const bare = (line: string): string => line.replace(/\r?\n$/, '');
  const [earlier, lines] = [linesOf(before).map(bare), linesOf(after)];
  const parts = before === '' ? undefined : diffArrays(earlier, lines.map(bare), { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [{ start: 0, end: after.length }];
  const changed: Span[] = [];
  let [line, offset] = [0, 0];
  for (const { count, added, removed } of parts) {
    const start = offset;
    if (!removed) offset += lines.slice(line, (line += count)).join('').length;
    if (added || removed) changed.push({ start, end: offset });
  }
  return changed;
}

/** Whether any of the code that the finding underlines or would replace is among the spans. */
export const standsOn = (spans: readonly Span[], { span, fix }: Finding): boolean =>
  [span, ...(fix ? [fix.extent, ...fix.edits] : [])].some((code) => spans.some((each) => overlaps(each, code)));
