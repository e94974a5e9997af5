import { describe, expect, test } from 'vitest';
import { failed, succeeded } from './marked.js';

describe('a sloppy selection', () => {
  test.each<[string, unknown]>([
    ['«[1, 2].map((x) => x * 2);»', [2, 4]],
    ['«const ys = [1, 2].map((x) => x * 2);\n»', [2, 4]],
    ['«export const ys: number[] = [1]»;', [1]],
    ['export «const ys = [1]»;', [1]],
    ['const «ys = [1]»;', [1]],
    ['const «ys» = [1];', [1]],
    ['«const [a, b] = [1, 2];»', [1, 2]],
    ['«export default [1];»', [1]],
    ['function f() {«\n  return [1].concat(2);\n»}', [1, 2]],
    ['function f() «{ const a = 1; return [a]; }»', [1]],
    ['function f() { «if (1) return 2;\nreturn 3;» }', 2],
    ['«// why\n[1].concat(2) // because»', [1, 2]],
    ['const o = { «a: [1],» b: 2 };', [1]],
    ['f(«[1],» 2);', [1]],
    ['const o = «{ a: 1 }»;', { a: 1 }],
    ['[3, 1, 2]\n  «.filter((x) => x > 1)»\n  .map(String);', [3, 2]],
    ['[3, 1, 2].«filter((x) => x > 1).map(String)».length;', ['3', '2']],
    ['[3, 1, 2].«filter»((x) => x > 1).length;', [3, 2]],
    ['«const a = [1]\na.push(2)\na»', [1, 2]],
    ['«const a = [1]\n;[...a, 2].map(String)»', ['1', '2']],
    ['«const out = [];\nfor (const x of [1, 2]) out.push(x * 2);»', [2, 4]],
    ['const out = [];\nlet n = 0;\n«for (const x of [1, 2]) { n++; out.push(x); }»', [1, 2]],
    ['const by = {};\n«["a"].forEach((k) => { by[k] = 1; })»', { a: 1 }],
    ['let sum = 0;\n«for (const x of [1, 2]) sum += x;»', 3],
    ['«await Promise.all([1, 2].map(async (x) => x * 2))»', [2, 4]],
    ['async function f() { return «(await Promise.resolve([1])).map(String)»; }', ['1']],
    ['const xs = «[1] as const satisfies readonly number[]»;', [1]],
    ['const broken = (;\nconst xs = [1];\n«xs.map(String)»', ['1']],
  ])('%j', async (marked, value) => expect((await succeeded(marked)).json).toEqual(value));
});

describe('a cursor', () => {
  test.each([
    ['const n = [1, 2].fil‸ter((x) => x > 1).map(String).length;', '[1, 2].filter((x) => x > 1).map(String).length'],
    ['console.log(["a"].map((x) => x.toUp‸perCase()).sort());', '["a"].map((x) => x.toUpperCase()).sort()'],
    ['[[1]].map((row) => row.fil‸ter(Boolean));', '[[1]].map((row) => row.filter(Boolean))'],
    ['[1].map((x) => { const y = ‸x; return y; });', '[1].map((x) => { const y = x; return y; })'],
    ['Object.fromEntries(Object.entries({}).m‸ap((e) => e));', 'Object.fromEntries(Object.entries({}).map((e) => e))'],
    ['[...new Set(‸[1, 1])].sort();', '[...new Set([1, 1])].sort()'],
    ['‸  const a = [1].map(String);', '[1].map(String)'],
    ['const a = [1].map(String);‸\nfoo();', '[1].map(String)'],
    ['const a = 1 +‸ 2;', '1 + 2'],
    ['const f = (xs: number[]) => xs.m‸ap(String);', 'xs.map(String)'],
    ['const o = [];\nf‸or (const x of [1]) o.push(x);', 'for (const x of [1]) o.push(x);'],
    ['const o = [];\nfor (const x of [1]) { o.pu‸sh(x); }', 'for (const x of [1]) { o.push(x); }'],
  ])('%j', async (marked, code) => expect((await succeeded(marked)).code).toBe(code));
});

test.each([
  ['«[1, 2].map((x) =>»', /Syntax error|not complete/],
  ['«[1, 2].map((x) => x»);', /not complete/],
  ['1 + «2 + 3»', /not a whole expression/],
  ['«// nothing»', /no code/],
  ['a();\n‸\nb();', /no expression at the cursor/],
  ['«interface A {}»', /no value/],
  ['const xs = [1, , (];\n«xs.length»', /line 1/],
])('%j is a syntax error', async (marked, message) => {
  expect((await failed(marked)).error).toMatchObject({ kind: 'syntax', message: expect.stringMatching(message) });
});

describe('stages', () => {
  test.each([
    ['[2, 1].sort().reverse()', ['[2, 1] → [2, 1]', '.sort() → [1, 2]', '.reverse() → [2, 1]']],
    ['Object.keys({ a: 1 }).length', ['{ a: 1 } → { a: 1 }', "Object.keys(…) → ['a']", '.length → 1']],
    ['[...[1].values()]', ['[1] → [1]', '.values() → [Array Iterator]', '[...…] → [1]']],
    ['let a;\n«a?.map(String).sort()»', ['a → undefined', '?.map(String) → undefined', '.sort() → undefined']],
  ])('%j', async (marked, stages) => {
    expect((await succeeded(marked)).stages.map(({ code, text }) => `${code} → ${text}`)).toEqual(stages);
  });

  test('a probe hides no error in an optional chain', async () => {
    expect((await failed('[1]?.find((x) => x > 1).toFixed()')).error.kind).toBe('thrown');
  });

  test('each runs once', async () => {
    expect((await succeeded('[1, 2].map((x) => (console.log("saw %d", x), x)).reverse()')).logs).toEqual([
      'saw 1',
      'saw 2',
    ]);
  });

  test('those before a failure are kept', async () => {
    expect((await failed('[1].concat(2).map((x) => x.a.b)')).stages.map(({ text }) => text)).toEqual(['[1]', '[1, 2]']);
  });
});
