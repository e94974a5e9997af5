import * as dataFirst from './data-first.js';
import type { Duplicates, Filler, Into } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * One value for each key of the domain, from parallel keys and values, cut to the shorter of the two.
 *
 * @example densifyPI([4, 6], [1, 2], 0)([3, 4, 5, 6]) // [0, 1, 0, 2]
 * @example densifyPI([4, 6], [1, 2], 0, [3, 4, 5, 6]) // [0, 1, 0, 2]
 */
export function densifyPI<V, M extends Filler>(
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  domain: Iterable<unknown>,
): (V | M)[];
export function densifyPI<V, M extends Filler, R>(
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
): (domain: Iterable<unknown>) => R;
export function densifyPI<V, M extends Filler>(
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options?: Duplicates,
): (domain: Iterable<unknown>) => (V | M)[];
export function densifyPI<V, M extends Filler, R>(
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
  domain: Iterable<unknown>,
): R;
export function densifyPI<V, M extends Filler>(
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options: Duplicates,
  domain: Iterable<unknown>,
): (V | M)[];
export function densifyPI(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.densifyPI, 3, args);
}
