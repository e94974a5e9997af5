import { expect, test } from 'vitest';
import sources from 'embedded:library-source';
import * as library from '../../shared/src/index.js';

const evaluate = (code: string) =>
  new Function(...Object.keys(library), `return (${code});`)(...Object.values(library));

const documented = Object.values(sources).flatMap((text) =>
  Array.from(text.matchAll(/@example (.*) \/\/ (.*)/g), ([, code, result]) => [code, result]),
);

test('every function has an example', () => {
  expect(Object.keys(library).filter((name) => !documented.some(([code]) => code.startsWith(`${name}(`)))).toEqual([]);
});

test.each([
  ...documented,
  ["indicesWhere('🎉a', (unit) => unit === 'a')", '[2]'],
  ['indicesWhere([, 1], (x) => x === undefined)', '[0]'],
  ['indicesWhere({ length: 2, 1: 1 }, Boolean)', '[1]'],
  ['indicesWhere(new Set([1, 2, 3]), (x, i, all) => x < all[i + 1])', '[0, 1]'],
  ['densify([1, 2], [2], [7], undefined)', '[undefined, 7]'],
  ['densify([1, 2], [1, 2], [7], 0)', '[7, 0]'],
  ['densify([1], [1], (function* () { for (;;) yield 7; })(), 0)', '[7]'],
  ['densify([1, 2], [2], [7], 0, { into: Float64Array })', 'Float64Array.of(0, 7)'],
  ['densify([1, 2], new Map([[2, 7]]), 0, { into: Int8Array })', 'Int8Array.of(0, 7)'],
  ['densify([1, 2], new Map([[2, undefined]]), 0)', '[0, undefined]'],
  ["densify(['get', 'x'], { get: String, has: String }, 0)", '[String, 0]'],
])('%s is %s', (code, result) => {
  expect(evaluate(code)).toStrictEqual(evaluate(result));
});

test.each([
  ['indicesWhere(null, Boolean)', '"source" must be iterable, but got null'],
  ['indicesWhere([], 1)', '"predicate" must be a function, but got number'],
  ['densify(1, new Map(), 0)', '"domain" must be iterable'],
  ['densify([], undefined, 0)', '"sparse" must be a Map or a record'],
  ['densify([], [], 1, 0)', '"values" must be iterable'],
  ['densify([], 1, [], 0)', '"keys" must be iterable'],
  ["densify([], [], [], 0, { duplicates: 'any' })", '"duplicates" must be'],
  ['densify([], new Map(), 0, { into: 1 })', '"into" must be a function'],
  ['densifyFn([], {}, 0)', '"lookup" must be a function'],
  ['densifyMap([], {}, 0, 1)', '"options" must be an object'],
  ['densifyPI([], 1, [], 0)', '"keys" must be iterable'],
  ['densifyBy([], {}, String, String)', '"rows" must be iterable'],
  ["densifyBy([], [], 'id', String)", '"keyOf" must be a function'],
  ['densifyGroups([], [], String)', '"valueOf" must be a function'],
  ["densifyGroups([], [], String, String, { domainKey: 'id' })", '"domainKey" must be a function'],
  ['sparsify([1], [], 0)', '"dense" must have 1 values'],
  ["range('0', 1)", '"start" must be a number'],
  ['range(0, Infinity)', '"end" must be finite'],
  ['range(0, 1, 0)', '"step" must not be 0'],
])('%s throws %s', (code, message) => {
  expect(() => evaluate(code)).toThrow(message);
});
