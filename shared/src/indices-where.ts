import { expectFunction, listOf } from './arguments.js';

/**
 * The indices at which `predicate` holds, in order. Holes are visited, and a string is read by UTF-16 unit.
 *
 * @example indicesWhere([1, 2, 3, 4, 5], (x) => x % 2 === 1) // [0, 2, 4]
 */
export function indicesWhere<S extends ArrayLike<unknown>>(
  source: S,
  predicate: (element: S[number], index: number, source: S) => unknown,
): number[];
export function indicesWhere<T>(
  source: Iterable<T>,
  predicate: (element: T, index: number, source: readonly T[]) => unknown,
): number[];
export function indicesWhere(
  source: ArrayLike<unknown> | Iterable<unknown>,
  predicate: (element: unknown, index: number, source: never) => unknown,
): number[] {
  const indexable = source != null && typeof source !== 'function' && typeof (source as []).length === 'number';
  const list = indexable ? (source as ArrayLike<unknown>) : listOf('source', source as Iterable<unknown>);
  expectFunction('predicate', predicate);
  const indices: number[] = [];
  // Like the array methods, it sees neither elements that the predicate appends nor those that it removes.
  for (let i = 0, length = list.length; i < length && i < list.length; i++) {
    if (predicate(list[i], i, list as never)) indices.push(i);
  }
  return indices;
}
