import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as fp from '../../shared/src/fp/index.js';
import * as library from '../../shared/src/index.js';
import { evaluate, examplesInComments } from './documented.js';

const documented = readdirSync('shared/src/fp').flatMap((file) =>
  examplesInComments(readFileSync(`shared/src/fp/${file}`, 'utf8')),
);

test('every function that takes data has an example', () => {
  const without = Object.keys(fp).filter((name) => !documented.some(([code]) => code.startsWith(`${name}(`)));
  expect(without.sort()).toEqual(['makeMatrix', 'range']);
});

test.each(documented)('%s is %s', (code, result) => {
  expect(evaluate(code, fp)).toStrictEqual(evaluate(result, {}));
});

test.each([
  ['indicesWhere', "'abca'", "(unit) => unit === 'a'"],
  ['indicesWhere', '{ length: 2, 1: 1 }', 'Boolean'],
  ['dropRightWhile', 'new Set([1, 2, 3])', '(x, i, all) => x > all[i - 1]'],
  ['scan', '[1, 2]', '(running, x, i) => [running, x, i], undefined'],
  ['scan', "''", 'String, []'],
  ['sparsify', '[1, 2]', '[undefined, 0], undefined'],
  ['mapKeys', "{ onCollision: 'first' }", '(key) => key.length'],
  ['mapKeys', '{}', 'String'],
  ['transpose', '[[1], [2]]', ''],
  ['transpose', '[[1], []]', '{ missing: undefined }'],
  ['densifyFn', '[0, 1]', '(key) => [7][key], 0, { into: Int8Array }'],
  ['densifyMap', "'ab'", '{ a: 1 }, []'],
  ['densifyMap', "['into', 'b']", '{ into: 1 }, { into: 2 }'],
  ['densifyPI', '[1, 2]', "[1, 1], 'ab', undefined, { duplicates: 'first' }"],
  ['densifyBy', '[[1]]', '[1], Number, (...args) => args, { domainKey: ([key]) => key }'],
  ['densifyGroups', 'new Set([1])', '[1, 1], Number, (...args) => args, {}'],
  ['densify', '[0, 1]', '(key) => [7][key], []'],
  ['densify', '[0, 1]', 'new Map([[1, 7]]), 0, { into: Int8Array }'],
  ['densify', '[0, 1]', "{ 1: 7 }, ''"],
  ['densify', '[0, 1]', 'new Set([1]), [7], []'],
  ['densify', '[0, 1]', '[1], [7], 0, { into: Int8Array }'],
])('%s of %s with %s is the same in every form', (name, data, parameters) => {
  const list = (...parts: string[]) => parts.filter(Boolean).join(', ');
  const expected = evaluate(`${name}(${list(data, parameters)})`, library);
  expect(evaluate(`${name}(${list(parameters, data)})`, fp)).toStrictEqual(expected);
  expect(evaluate(`[${data}, ${data}].map(${name}(${parameters}))`, fp)).toStrictEqual([expected, expected]);
});

test.each([
  ['[[[1, 2]], [[3]]].map(transpose)', '[[[1], [2]], [[3]]]'],
  ['densifyMap({ a: 1 }, 0, undefined, "ab")', '[1, 0]'],
  ['mapKeys(undefined, (key) => key + key, { a: 1 })', '{ aa: 1 }'],
])('%s is %s', (code, result) => {
  expect(evaluate(code, fp)).toStrictEqual(evaluate(result, {}));
});

test.each([
  ['dropRightWhile(Boolean, undefined)', '"source" must be iterable, but got undefined'],
  ['dropRightWhile(Boolean)()', '"source" must be iterable, but got undefined'],
  ['dropRightWhile([1], Boolean)', '"source" must be iterable, but got function'],
  ['indicesWhere(1)([])', '"predicate" must be a function'],
  ['scan(Math.max)([1])', '"seed" must be given'],
  ['densifyMap({}, 0, undefined)', '"domain" must be iterable, but got undefined'],
  ['densifyMap({}, 0, null)', '"domain" must be iterable, but got null'],
  ['transpose(1)', '"matrix" must be iterable'],
  ["mapKeys(String, { onCollision: 'first' }, {})", '"options" must come before "rename"'],
  ['mapKeys({ a: 1 }, String)()', '"source" must be a Map or an object'],
])('%s throws %s', (code, message) => {
  expect(() => evaluate(code, fp)).toThrow(message);
});
