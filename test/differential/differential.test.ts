import { expect, test } from 'vitest';
import { RULES } from '../../server/languages/javascript/rules/index.js';
import { fixed } from '../support/memory.js';
import { batchesOf, tryBatch } from './batch.js';
import { BUGS } from './compare.js';
import { addReport, emptyReport, faultsOf, summaryOf, totalOf } from './report.js';

/** Enough for each trial to have its turn. */
const PROGRAMS = 650;
const ALWAYS_UNSAFE = ['transpose'];

test(`fixes change nothing that ${PROGRAMS} generated programs do`, { timeout: 600_000 }, async () => {
  const report = emptyReport();
  for (const [first, count] of batchesOf(0, PROGRAMS)) addReport(report, await tryBatch(fixed, first, count));
  console.log(summaryOf(report));

  const untried = RULES.map(({ name }) => name).filter(
    (name) => !BUGS.includes(name) && !(ALWAYS_UNSAFE.includes(name) ? report.unsafe : report.safe)[name],
  );
  expect.soft(untried, 'the grammar should reach every rule').toEqual([]);
  expect.soft((report.compiled.discarded ?? 0) / totalOf(report.compiled)).toBeLessThan(0.05);
  expect(faultsOf(report, 3)).toBe('');
});
