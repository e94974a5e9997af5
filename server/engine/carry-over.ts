import { editsBetween } from './edits.js';
import type { Finding } from './finding.js';
import { spanAfter } from './tracking.js';

/**
 * The findings of an earlier text, at their places in a later one that cannot be analysed. Those whose code was edited
 * go. The rest lose their fixes, since the edit may have changed what is safe.
 */
export function carriedOver(findings: readonly Finding[], before: string, after: string): Finding[] {
  const edits = findings.length > 0 ? editsBetween(before, after) : [];
  return findings.flatMap(({ rule, severity, message, span }) => {
    if (edits.some(({ start, end }) => start < span.end && span.start < end)) return [];
    return [{ rule, severity, message, span: spanAfter(span, edits) }];
  });
}
