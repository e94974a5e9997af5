import { editsBetween } from './edits.js';
import type { Finding } from './finding.js';

/**
 * The findings of an earlier text, at their places in a later one that cannot be analysed. Those whose code was edited
 * go. The rest lose their fixes, since the edit may have changed what is safe.
 */
export function carriedOver(findings: readonly Finding[], before: string, after: string): Finding[] {
  const edits = findings.length > 0 ? editsBetween(before, after) : [];
  return findings.flatMap(({ rule, severity, message, span }) => {
    if (edits.some(({ start, end }) => start < span.end && span.start < end)) return [];
    const shift = edits
      .filter(({ end }) => end <= span.start)
      .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
    return [{ rule, severity, message, span: { start: span.start + shift, end: span.end + shift } }];
  });
}
