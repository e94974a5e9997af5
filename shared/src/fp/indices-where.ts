import * as dataFirst from './data-first.js';
import { dataLast } from './data-last.js';

/**
 * The indices at which `predicate` holds, in order. Holes are visited, and a string is read by UTF-16 unit.
 *
 * @example indicesWhere((x) => x % 2 === 1)([1, 2, 3, 4, 5]) // [0, 2, 4]
 * @example indicesWhere((x) => x % 2 === 1, [1, 2, 3, 4, 5]) // [0, 2, 4]
 */
export function indicesWhere<T>(
  predicate: (element: T, index: number, source: ArrayLike<T>) => unknown,
): (source: ArrayLike<T> | Iterable<T>) => number[];
export function indicesWhere<S extends ArrayLike<unknown>>(
  predicate: (element: S[number], index: number, source: S) => unknown,
  source: S,
): number[];
export function indicesWhere<T>(
  predicate: (element: T, index: number, source: readonly T[]) => unknown,
  source: Iterable<T>,
): number[];
export function indicesWhere(...args: unknown[]): unknown {
  return dataLast(dataFirst.indicesWhere, 1, args);
}
