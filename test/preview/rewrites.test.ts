import { describe, expect, test } from 'vitest';
import { preview, succeeded } from './marked.js';

const INDICES = 'map((x, i) => (x > 1 ? i : -1)).filter((i) => i >= 0)';
const ZIPPED = `function f(d: number[], k: number[], v: number[]) {
  const by = new Map(k.map((x, i) => [x, v[i]]));
  return «d.map((x) => by.get(x) ?? 0)»;
}`;

describe('a rewrite is run on the same inputs', () => {
  test.each<[string, boolean]>([
    [`«[2, 1, 3].${INDICES}»`, true],
    [`«[2, 1, 3].${INDICES}.map(String)»`, true],
    [`const indicesWhere = 0;\nconst f = (xs: number[]) => «xs.${INDICES}»;`, true],
    [`«const xs: number[] = range(0, 30).map(() => Math.random() * 2);\nxs.${INDICES}»`, true],
    [
      'function f(xs: number[]) {\n  «const out: number[] = [];\n  for (let i = 0; i < xs.length; i++) if (xs[i] > 1) out.push(i);»\n  return out;\n}',
      true,
    ],
    [
      'function f(xs: number[]) {\n  const out: number[] = [];\n  f‸or (let i = 0; i < xs.length; i++) if (xs[i] > 1) out.push(i);\n  return out;\n}',
      true,
    ],
    [ZIPPED, true],
    ['«[2, 1, 3].map((x, i) => (x > 1 ? i : null)).filter(Boolean)»', false],
    ['const f = (xs: number[]) => «xs.map((x, i) => (x < 10 ? i : null)).filter(Boolean)»;', false],
    ['const f = (xs: string[]) => «xs.map((x, i) => (x !== "a" ? i : null)).filter(Boolean)»;', false],
  ])('%j', async (marked, same) => expect((await succeeded(marked)).rewrite).toMatchObject({ same }));

  test('or else it is not compared', async () => {
    const { rewrite } = await preview(ZIPPED, { given: { by: 'new Map()' } });
    expect(rewrite?.same).toBeUndefined();
    expect(rewrite?.text).toMatch(/does without by/);
  });

  test('a difference that does not print is explained', async () => {
    const { rewrite } = await succeeded('const grid = «Array(2).fill(Array(2).fill(0))»;\ngrid[0][0] = 1;');
    expect(rewrite).toMatchObject({ same: false, text: expect.stringContaining('which parts are shared') });
  });

  test('a part of a chain has none', async () => {
    expect((await succeeded('«[2, 1].map((x, i) => (x > 1 ? i : -1))».filter((i) => i >= 0)')).rewrite).toBeUndefined();
  });
});

describe('pictures', () => {
  const pictureOf = async (code: string) => (await succeeded(code)).picture;

  test.each([
    ['indicesWhere([2, 1, 3], (x) => x > 1)', ['match', 'other', 'match']],
    [`[2, 1, 3].${INDICES}`, ['match', 'other', 'match']],
    ['[2, 1, 3].map((x, i) => (x > 1 ? i : null)).filter(Boolean)', ['lost', 'other', 'match']],
  ])('the source of %j', async (code, states) => {
    expect(await pictureOf(code)).toEqual({
      kind: 'indices',
      more: 0,
      cells: states.map((state, i) => ({ state, text: '213'[i] })),
    });
  });

  test.each([
    'densify([3, 4], [4], [0], 0)',
    'densify([3, 4], new Map([[4, 0]]), 0, { into: Float64Array })',
    'densify([3, 4], { 4: 0 }, 0)',
    'densify([3, 4], (k) => (k === 4 ? 0 : null), 0)',
    'densifyGroups([3, 4], [4], (k) => k, () => 0)',
    'const rows = [{ k: 4, n: 0 }];\n[3, 4].map((k) => rows.find((r) => r.k === k)?.n ?? 0)',
  ])('a stored 0 is no gap in %j', async (code) => {
    const cells = [
      { key: '3', text: '0', filled: true },
      { key: '4', text: '0', filled: false },
    ];
    expect(await pictureOf(code)).toEqual({ kind: 'domain', cells, more: 0 });
  });

  test.each([
    ['mapKeys(o, (k) => k.toLowerCase())', '2', [false, true]],
    ['mapKeys(o, (k) => k.toLowerCase(), { onCollision: "first" })', '1', [true, false]],
    ['mapKeys(o, (k) => k.toLowerCase(), { onCollision: (a, b) => a + b })', '3', [false, false]],
    ['Object.fromEntries(Object.entries(o).map(([k, v]) => [k.toLowerCase(), v]))', '2', [false, true]],
    ['new Map([...m].map(([k, v]) => [k.toLowerCase(), v]))', '2', [false, true]],
  ])('the collision in %j', async (code, text, [first, second]) => {
    const sources = [
      { key: "'Key'", text: '1', won: first },
      { key: "'KEY'", text: '2', won: second },
    ];
    expect(
      await pictureOf(`const o = { b: 0, Key: 1, KEY: 2 }, m = new Map(Object.entries(o));\n«${code}»`),
    ).toMatchObject({
      kind: 'keys',
      groups: [{ key: "'key'", text, sources }, { key: "'b'" }],
    });
  });

  test('rows that are one array', async () => {
    const rows = [
      { cells: ['0'], more: 0 },
      { cells: ['0'], more: 0, sameAs: 0 },
    ];
    expect(await pictureOf('Array(2).fill([0])')).toEqual({ kind: 'grid', rows, more: 0 });
  });

  test('records', async () => {
    const rows = [
      ['1', ''],
      ['undefined', "'x'"],
    ];
    expect(await pictureOf('[{ a: 1 }, { a: undefined, b: "x" }]')).toEqual({
      kind: 'table',
      columns: ['a', 'b'],
      rows,
      more: 0,
    });
  });

  test.each(['indicesWhere([1], Boolean).map((i) => i + 1)', 'densify([1, 2], [2], [5], 0).reverse()'])(
    'a result that was changed after the call has none: %j',
    async (code) => expect(await pictureOf(code)).toBeUndefined(),
  );
});
