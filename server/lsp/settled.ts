import { contains, editsBetween, touches, type Span } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Analysis } from '../engine/language.js';
import { spanAfter } from '../engine/tracking.js';

/** A text's candidates that needed types, and all its findings once the types were known. */
export interface Settled {
  readonly text: string;
  readonly undecided: readonly Span[];
  readonly findings: readonly Finding[];
  /** Whether the types moved, added or took away an underline. */
  readonly wasGuessedWrong: boolean;
}

export function settledBy(text: string, guess: Analysis, findings: readonly Finding[]): Settled {
  const underlinesOf = (all: readonly Finding[]): string =>
    JSON.stringify(all.map(({ rule, severity, span }) => [rule, severity, span.start, span.end]));
  return {
    text,
    undecided: guess.undecided,
    findings,
    wasGuessedWrong: underlinesOf(guess.findings) !== underlinesOf(findings),
  };
}

export const isAmong = (candidates: readonly Span[], { span }: Finding): boolean =>
  candidates.some((each) => contains(each, span));

/**
 * The earlier verdicts on a later text's undecided candidates, without their fixes. Gives nothing if any candidate is
 * new or edited.
 */
export function stillSettled(settled: Settled, text: string, undecided: readonly Span[]): Finding[] | undefined {
  const edits = editsBetween(settled.text, text);
  const moved = (span: Span): Span[] => (edits.some((edit) => touches(edit, span)) ? [] : [spanAfter(span, edits)]);
  const known = new Set(settled.undecided.flatMap(moved).map(({ start, end }) => `${start}-${end}`));
  if (!undecided.every(({ start, end }) => known.has(`${start}-${end}`))) return undefined;
  return settled.findings
    .flatMap(({ rule, severity, message, span }) => moved(span).map((now) => ({ rule, severity, message, span: now })))
    .filter((finding) => isAmong(undecided, finding));
}
