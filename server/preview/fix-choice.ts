import type { Rewrite } from '../../shared/preview.js';
import { contains, type Span } from '../engine/edits.js';
import type { Finding, Fix } from '../engine/finding.js';

export type Fixable = Finding & { readonly fix: Fix };

/** The finding to show beside a preview of this code: of those within it, the one whose fix changes most. */
export function findingWithin(span: Span, findings: readonly Finding[]): Fixable | undefined {
  const widthOf = ({ fix: { extent } }: Fixable): number => extent.end - extent.start;
  return findings
    .filter((finding): finding is Fixable => finding.fix !== undefined && contains(span, finding.span))
    .sort((a, b) => widthOf(b) - widthOf(a))[0];
}

/** What a preview says of a fix, whatever comes of running it. */
export const describeFix = ({ rule, fix: { title, code, safety } }: Fixable): Omit<Rewrite, 'text'> => ({
  rule,
  title,
  code,
  unsafe: safety.safe ? undefined : safety.reason,
});
