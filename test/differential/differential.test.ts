import { expect, test } from 'vitest';
import { RULES } from '../../server/languages/javascript/rules/index.js';
import { BATCH, BUGS, compareBatch, emptyReport } from './compare.js';

const PROGRAMS = Number(process.env.UNCHAIN_PROGRAMS ?? 1500);
const FIRST_SEED = Number(process.env.UNCHAIN_SEED ?? 0);

test(`fixes change nothing that ${PROGRAMS} generated programs do`, { timeout: 0 }, () => {
  const report = emptyReport();
  for (let at = 0; at < PROGRAMS; at += BATCH)
    compareBatch(FIRST_SEED + at, at % (4 * BATCH) === 0 ? 'untyped' : 'typed', report);
  console.log(`${report.changed} programs changed. Fixes:`, report.fixes);
  expect(report.differences).toEqual([]);
  const untried = RULES.map(({ name }) => name).filter((name) => !BUGS.includes(name) && !report.fixes[name]);
  expect(untried, 'the grammar should reach every rule').toEqual([]);
});
