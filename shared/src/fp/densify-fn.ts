import * as dataFirst from './data-first.js';
import type { Filler, Into } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * One value for each key of the domain: what `lookup` gives, or `missing` where that is null or undefined.
 *
 * @example densifyFn((n) => (n % 2 === 0 ? n / 2 : undefined), -1)([1, 2, 3, 4]) // [-1, 1, -1, 2]
 * @example densifyFn((n) => (n % 2 === 0 ? n / 2 : undefined), -1, [1, 2, 3, 4]) // [-1, 1, -1, 2]
 */
export function densifyFn<K, V, M extends Filler>(
  lookup: (key: K) => V,
  missing: M,
): (domain: Iterable<K>) => (NonNullable<V> | M)[];
export function densifyFn<K, V, M extends Filler>(
  lookup: (key: K) => V,
  missing: M,
  domain: Iterable<K>,
): (NonNullable<V> | M)[];
export function densifyFn<K, V, M extends Filler, R>(
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
): (domain: Iterable<K>) => R;
export function densifyFn<K, V, M extends Filler, R>(
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
  domain: Iterable<K>,
): R;
export function densifyFn(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.densifyFn, 2, args);
}
