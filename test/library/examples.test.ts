import { expect, test } from 'vitest';
import * as library from '../../shared/src/index.js';
import { documented, evaluate, type Example } from './documented.js';

test('every function has an example', () => {
  expect(Object.keys(library).filter((name) => !documented.some(([code]) => code.startsWith(`${name}(`)))).toEqual([]);
});

test.each<Example>([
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
  ['densify([1, 2], [2], [7], 0, { into: Int8Array })', 'Int8Array.of(0, 7)'],
  ['densify([1, 2], new Map([[2, undefined]]), 0)', '[0, undefined]'],
  ["densify(['get', 'x'], { get: String, has: String }, 0)", '[String, 0]'],
  ["mapKeys({ a: 1 }, () => 'constructor', { onCollision: 'throw' })", '{ constructor: 1 }'],
  ["Object.keys(mapKeys({ a: {} }, () => ['__proto__']))", "['__proto__']"],
  ["mapKeys({ a: 1 }, () => Symbol.for('a'))", "{ [Symbol.for('a')]: 1 }"],
  ['mapKeys(Object.create({ inherited: 1 }), String)', '{}'],
  ["mapKeys({ a: undefined, b: 1 }, () => 'x', { onCollision: 'first' })", '{ x: undefined }'],
  ['makeMatrix(2, 0, 1)', '[[], []]'],
  ['makeMatrix(1, 1)', '[[undefined]]'],
  ['transpose([])', '[]'],
  ['transpose([[], []])', '[]'],
  ["transpose(new Set(['ab', Uint8Array.of(1, 2)]))", "[['a', 1], ['b', 2]]"],
  ['transpose([[1], [2, 3]], { missing: undefined })', '[[1, 2], [undefined, 3]]'],
  ['transpose([[undefined], []], { missing: 0 })', '[[undefined, 0]]'],
  ["scan('ab', (text, letter, i) => text + letter + i, '')", "['a0', 'a0b1']"],
  ['dropRightWhile(new Set([0, 1, 2]), (x, i, all) => x > all[i - 1])', '[0]'],
])('%s is %s', (code, result) => {
  expect(evaluate(code, library)).toStrictEqual(evaluate(result, {}));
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
  ['mapKeys(null, String)', '"source" must be a Map or an object, but got null'],
  ['mapKeys({})', '"rename" must be a function'],
  ["mapKeys({}, String, 'first')", '"options" must be an object'],
  ["mapKeys({}, String, { onCollision: 'merge' })", '"onCollision" must be'],
  ["mapKeys({ a: 1, b: 2 }, () => 'x', { onCollision: 'throw' })", '"rename" gave the key "x" twice'],
  ["mapKeys(new Map([[1, 1], [2, 2]]), () => NaN, { onCollision: 'throw' })", '"rename" gave the key "NaN" twice'],
  ["makeMatrix('2', 2, 0)", '"rows" must be a number'],
  ['makeMatrix(-1, 2, 0)', '"rows" must be a whole number'],
  ['makeMatrix(2, 1.5, 0)', '"columns" must be a whole number'],
  ['transpose({})', '"matrix" must be iterable'],
  ['transpose([[1], null])', '"matrix[1]" must be a row with a length, but got null'],
  ['transpose([[1], [2], [3, 4]])', 'row 2 of "matrix" has length 2, but row 0 has 1'],
  ['transpose([[1], []], {})', 'row 1 of "matrix" has length 0'],
  ['transpose([], 0)', '"options" must be an object'],
  ['scan(1, String, 0)', '"source" must be iterable'],
  ['scan([], 0, String)', '"step" must be a function'],
  ['scan([1], Math.max)', '"seed" must be given'],
  ['dropRightWhile({}, Boolean)', '"source" must be iterable'],
  ['dropRightWhile([])', '"predicate" must be a function'],
])('%s throws %s', (code, message) => {
  expect(() => evaluate(code, library)).toThrow(message);
});
