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
