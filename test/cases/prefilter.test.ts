import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mayHaveFindings } from '../../server/languages/javascript/prefilter.js';
import { BATCH } from '../differential/compare.js';
import { programFor } from '../differential/programs.js';
import { PRELUDE } from '../differential/world.js';
import { analysed } from '../support/memory.js';
import { casesIn } from './archive.js';

const CASES = readdirSync('test/cases', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.txt'))
  .flatMap((name) => casesIn(`test/cases/${name}`))
  .filter(({ verdict }) => !/^(refused|nothing)/.test(verdict));

const hasFinding = (text: string) => analysed('a.ts', { 'a.ts': text }).findings.length > 0;

test('it lets through every case that has a finding, whatever stands between its tokens', () => {
  for (const gap of ['', ' ', '\n', '/* gap */', '// gap\n']) {
    const spaced = (text: string) => text.replace(/[()[\].]+/g, (marks) => gap + marks + gap);
    const lost = CASES.filter(({ name, sources }) => !mayHaveFindings(spaced(sources[name]!)));
    expect(lost.map(({ name }) => name)).toEqual([]);
  }
});

test('the generated programs that it rules out have no finding', () => {
  const ruledOut = Array.from({ length: 100 * BATCH }, (_, seed) => programFor(seed)).filter(
    (program) => !/\b[_R][.)]/.test(program) && !program.includes('withIndex') && !mayHaveFindings(program),
  );
  expect(ruledOut.filter((program) => hasFinding(PRELUDE + program))).toEqual([]);
});

test.each([
  'export function f(xs: number[]) { const at: number[] = []; for (const [i, x] of xs.entries()) if (x) at[at.length] = i; return at; }',
  'export function f(xs: number[]) { let at: number[] = []; for (const [i, x] of xs.entries()) if (x) at = [...at, i]; return at; }',
  'export const f = (xs: number[]) => [...xs.keys()].filter((i) => xs[i]);',
  'export const f = (xs: number[]) => xs.\\u006dap((x, i) => (x ? i : -1)).filter((i) => i >= 0);',
  'export const f = (xs: number[]) => xs.map!((x, i) => (x ? i : -1)).filter((i) => i >= 0);',
])('it lets through %s', (text) => {
  expect([hasFinding(text), mayHaveFindings(text)]).toEqual([true, true]);
});

test('it rules out code that only speaks of such things', () => {
  expect(mayHaveFindings("import { a } from 'b';\n// Map each key for the filter.\nif (a) list.push({ ...a });")).toBe(
    false,
  );
});
