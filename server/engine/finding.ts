import type { Edit, Span } from './edits.js';

export const SEVERITIES = ['hint', 'info', 'warning'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const atLeast = (severity: Severity, floor: Severity): boolean =>
  SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(floor);

/** A library function that rewritten code calls, and the name that it goes by in that file. */
export interface Need {
  readonly name: string;
  readonly alias: string;
  /** For a method, the type that it is called on, where that is known. */
  readonly receiver?: string;
}

export interface Fix {
  readonly title: string;
  /** The rewritten expression or statement, for showing to the user. */
  readonly code: string;
  /** The code that it replaces, which may be more than is underlined. */
  readonly extent: Span;
  /** The changes at the site. `Analyser.apply` adds the imports. */
  readonly edits: readonly Edit[];
  readonly needs: readonly Need[];
  readonly safety: { readonly safe: true } | { readonly safe: false; readonly reason: string };
}

/** Plain data, so that it can cross from a worker. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly fix?: Fix;
}

/** What is left of a finding whose fix cannot be offered. A long way round is not worth telling of without one. */
export function withoutFix({ rule, severity, message, span }: Finding): Finding[] {
  return severity === 'warning' ? [{ rule, severity, message, span }] : [];
}
