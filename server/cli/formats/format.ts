import type { Finding } from '../../engine/finding.js';
import type { Lines } from '../../engine/lines.js';
import type { Outcome } from '../sources.js';

/** One way to print a run. It is made for that run, and may keep what it has not printed yet. */
export interface Format {
  add(finding: Finding, file: string, lines: Lines): void;
  finish(outcome: Outcome): void;
}
