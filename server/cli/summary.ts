import { atLeast, type Finding, type Severity } from '../engine/finding.js';
import { colours, printable } from './terminal.js';
import type { Outcome } from './sources.js';

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

export const describeSkipped = ({ skipped }: Outcome): string[] =>
  skipped.map(({ file, reason }) => `${colours.yellow('skipped')} ${printable(file)}: ${printable(reason)}`);

export function exitCodeFor({ failed }: Outcome, remaining: readonly Finding[], failOn: Severity): number {
  if (failed) return 2;
  return remaining.some(({ severity }) => atLeast(severity, failOn)) ? 1 : 0;
}
