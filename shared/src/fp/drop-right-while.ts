import type { Awaiting } from './awaiting.js';
import * as dataFirst from './data-first.js';
import { dataLast } from './data-last.js';
import type { ElementOf } from './element-of.js';

/**
 * A new array without the elements at the end for which `predicate` holds. They are tested from the last one back.
 *
 * @example dropRightWhile((x) => x % 2 === 1)([1, 2, 3, 5]) // [1, 2]
 * @example dropRightWhile((x) => x % 2 === 1, [1, 2, 3, 5]) // [1, 2]
 */
export function dropRightWhile<T>(
  predicate: (element: T, index: number, source: readonly T[]) => unknown,
): <S extends Iterable<T>>(...source: Awaiting<S, Iterable<T>>) => ElementOf<S>[];
export function dropRightWhile<S extends Iterable<unknown>>(
  predicate: (element: ElementOf<S>, index: number, source: readonly ElementOf<S>[]) => unknown,
  source: S,
): ElementOf<S>[];
export function dropRightWhile(...args: unknown[]): unknown {
  return dataLast(dataFirst.dropRightWhile, 1, args);
}
