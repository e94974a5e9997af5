import { expect, test } from 'vitest';
import { RULES } from '../../server/languages/javascript/rules/index.js';
import { fixed } from '../support/memory.js';
import { tryBatch } from './batch.js';
import { BATCH, BUGS } from './compare.js';
import { addReport, emptyReport, faultsOf, summaryOf, totalOf } from './report.js';

/** How many programs to take from each of the first batches, among which every trial has its turn. */
const COUNTS = [200, 100, 200, 200, 100, 40];
const ALWAYS_UNSAFE = ['transpose'];

test('fixes change nothing that generated programs do', { timeout: 600_000 }, async () => {
  const report = emptyReport();
  for (const [nth, count] of COUNTS.entries()) addReport(report, await tryBatch(fixed, nth * BATCH, count));
  console.log(summaryOf(report));

  const untried = RULES.map(({ name }) => name).filter(
    (name) => !BUGS.includes(name) && !(ALWAYS_UNSAFE.includes(name) ? report.unsafe : report.safe)[name],
  );
  expect.soft(untried, 'the grammar should reach every rule').toEqual([]);
  expect.soft((report.compiled.discarded ?? 0) / totalOf(report.compiled)).toBeLessThan(0.05);
  expect(faultsOf(report, 3)).toBe('');
});
