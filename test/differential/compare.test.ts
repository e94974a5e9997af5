import { expect, test } from 'vitest';
import { tryBatch } from './batch.js';
import { obligationBroken } from './blame.js';
import { compare, fileOf } from './compare.js';
import type { Obligation } from './draft.js';
import { programFor } from './programs.js';
import { totalOf } from './report.js';
import type { Fixer } from './trials.js';
import { AMBIENT, COMMON, XS } from './world.js';

const parameters = [XS, ...AMBIENT];
const HEAD = `export function run_0(${parameters.map(({ name, type }) => `${name}: ${type}`).join(', ')})`;

async function compared(before: string, after: string) {
  const fileWith = (body: string) => fileOf(COMMON, [[0, `${HEAD} { ${body} }`]]);
  const program = { id: 0, seed: 0, text: '', parameters, twists: [] };
  const files = { before: fileWith(before), after: fileWith(after), helpers: {} };
  return (await compare([program], files, { extension: '.ts', compiles: true, runs: 'hostile' }))[0]!;
}

const WRONG: readonly (readonly [Obligation, what: string, before: string, after: string])[] = [
  ['Timing', 'effects take turns', 'return xs.map(note).map(note);', 'return xs.map((x) => note(note(x)));'],
  [
    'Timing',
    'a throw leaves its guard',
    'return xs.map(() => checked(k));',
    'const once = checked(k); return xs.map(() => once);',
  ],
  ['Timing', 'another error', "throw new AppError('a');", "throw new AppError('b');"],
  ['Values', 'a fresh value is shared', 'return xs.map(() => [k]);', 'const one = [k]; return xs.map(() => one);'],
  ['Values', 'a hole is filled', 'delete xs[0]; return xs.slice();', 'delete xs[0]; return [...xs];'],
  ['Values', 'keys change places', 'return { a: k, b: k };', 'return { b: k, a: k };'],
  [
    'Bindings',
    'a rejection becomes a throw',
    'return (async () => checked(k))();',
    'const early = checked(k); return (async () => early)();',
  ],
  [
    'Bindings',
    'closures no longer share a var',
    'const out = []; for (var x of xs) out.push(() => x); return out;',
    'return xs.map((x) => () => x);',
  ],
  [
    'Reach',
    'a function sent as text calls out',
    'return remote(String((n: number) => n % 2 === 1), k);',
    'return remote(String((n: number) => isOdd(n)), k);',
  ],
  ['Types', 'a new error', 'return xs.length;', 'const n: number = xs.length as unknown; return n;'],
  ['Types', 'a narrower result', 'return xs as (number | string)[];', 'return xs;'],
  ['Types', 'an any is lost', 'return { all: xs as any[] };', 'return { all: xs };'],
];

test.each(WRONG)('it catches a breach of %s: %s', async (obligation, _what, before, after) => {
  const { differences } = await compared(before, after);
  // The run of a closure or of a text differs as any other would, so there the twist tells the obligation.
  const twists = /var |remote/.test(before) ? [{ strain: obligation }] : [];
  expect(differences.map(({ symptom }) => obligationBroken(symptom, twists))).toEqual([obligation]);
});

test.each([
  ['return xs.map((x) => hook(x));', 'return xs.map((x) => { const got = hook(x); return got; });'],
  ['return [xs][1].length;', 'return [xs][1].concat().length;'],
])('it passes a rewrite of %s that keeps what is promised', async (before, after) => {
  expect(await compared(before, after)).toMatchObject({ brokenBy: undefined, differences: [] });
});

test('it discards a program that did not compile before', async () => {
  expect(await compared('return absent;', 'return absent + 1;')).toMatchObject({
    brokenBy: expect.stringContaining('TS2304'),
    differences: [],
  });
});

test('a comment in each generated program makes no difference', async () => {
  const commenting: Fixer = (name, sources) => ({
    sources: { ...sources, [name]: sources[name]!.replace(/ = 0;\n(?<=start_\d+ = 0;\n)/g, '$&// changed\n') },
    count: 0,
  });
  const report = await tryBatch(commenting, 0, 100);
  expect(totalOf(report.compiled)).toBe(100);
  expect(report.faults).toEqual({});
});

test('a seed always gives the same program', () => {
  expect(programFor(7)).toBe(programFor(7));
  expect(programFor(7)).not.toBe(programFor(8));
});
