import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collate } from '../../server/preview/javascript/guest/collation.js';
import { compare } from '../../server/preview/javascript/guest/compare.js';
import * as core from '../../shared/src/index.js';
import { succeeded } from './marked.js';

describe('a value that JSON cannot hold prints truthfully, and has no JSON', () => {
  test.each([
    ['[undefined, NaN, -0, -Infinity, 3n]', '[undefined, NaN, -0, -Infinity, 3n]'],
    ['[1, , , 4, ,]', '[1, <2 empty items>, 4, <1 empty item>]'],
    ['new Array(1e9)', '[<1000000000 empty items>]'],
    ['new Map([["k", new Set([1])]])', "Map(1) { 'k' => Set(1) { 1 } }"],
    ['Uint8Array.of(-1)', 'Uint8Array(1) [255]'],
    ['const o: any = { a: [] };\no.a.push(o);\no', '{ a: [[Circular]] }'],
    ['class P { x = 1; }\nnew P()', 'P { x: 1 }'],
    ['({ get a() { throw 0; }, [Symbol("s")]: 1, "b-c": 2 })', "{ a: [Getter], 'b-c': 2, [Symbol(s)]: 1 }"],
    [
      '[new Date(0), /a/g, new RangeError("r"), function f() {}]',
      '[1970-01-01T00:00:00.000Z, /a/g, [RangeError: r], [Function: f]]',
    ],
    ['Object.assign([1], { extra: 2 })', '[1, extra: 2]'],
    ['[1].map(async (x) => x)', '[[Promise]]'],
    ['Promise.resolve(1)', '[Promise]'],
    ['undefined', 'undefined'],
  ])('%j', async (code, text) => {
    const result = await succeeded(code);
    expect(result.text).toBe(text);
    expect(result.json).toBeUndefined();
  });
});

test('a string keeps every character', async () => {
  const { text, json } = await succeeded('"it\'s \\"\\\\ \\n\\0\\ud800🎉"');
  expect(text).toBe("'it\\'s \"\\\\ \\n\\u0000\\ud800🎉'");
  expect(json).toBe('it\'s "\\ \n\0\ud800🎉');
});

test.each([
  ['range(0, 20000)', /… 19900 more\n\]$/],
  ['"x".repeat(1e6)', /'… 992000 more characters$/],
  ['new Set(range(0, 500))', /… 400 more/],
  ['makeMatrix(300, 300, "abc")', /… \d+ more\n\]$/],
  ['let a = [1];\nfor (let i = 0; i < 40; i++) a = [a, a, a];\na', /… \d+ more/],
])('%j is cut, with a count of the rest', async (code, ending) => {
  const { text } = await succeeded(code);
  expect(text).toMatch(ending);
  expect(text.length).toBeLessThan(20_000);
});

test('every function of the library is in scope', async () => {
  const names = Object.keys(core);
  expect((await succeeded(`[${names.map((name) => `typeof ${name}`).join()}]`)).json).toEqual(
    names.map(() => 'function'),
  );
});

test('localeCompare agrees with Intl on printable ASCII', () => {
  const text = fc.oneof(fc.string({ maxLength: 3 }), fc.string({ unit: fc.constantFrom(...'aAbB 1-') }));
  fc.assert(
    fc.property(text, text, (a, b) => collate(a, b) === a.localeCompare(b, 'en')),
    { numRuns: 5000 },
  );
});

describe('two values are the same', () => {
  const row = [0];
  test.each<[string, unknown, unknown, boolean | undefined]>([
    ['with NaN and nesting', [NaN, new Map([[1, { a: [] }]])], [NaN, new Map([[1, { a: [] }]])], true],
    ['not with another zero', [0], [-0], false],
    ['not with a hole for undefined', new Array(1), [undefined], false],
    ['not with keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }, false],
    ['not in another class', [1], Uint8Array.of(1), false],
    ['not where only one shares its rows', [row, row], [[0], [0]], false],
    ['not at another time', new Date(0), new Date(1), false],
    ['unknown for iterators', [1].values(), [2].values(), undefined],
  ])('%s', (_, a, b, same) => expect([compare(a, b), compare(b, a)]).toEqual([same, same]));
});
