import * as dataFirst from './data-first.js';
import type { DomainKey } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * One value for each entry of the domain, made from the first row with that key, or from undefined where there is none.
 *
 * @example densifyBy([{ day: 2, n: 7 }], (row) => row.day, (row) => row?.n ?? 0)([1, 2]) // [0, 7]
 * @example densifyBy([{ day: 2, n: 7 }], (row) => row.day, (row) => row?.n ?? 0, [1, 2]) // [0, 7]
 */
export function densifyBy<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (row: R | undefined, key: K, index: number) => V,
  domain: Iterable<K>,
): V[];
export function densifyBy<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (row: R | undefined, key: K, index: number) => V,
  options?: DomainKey<K>,
): (domain: Iterable<K>) => V[];
export function densifyBy<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (row: R | undefined, key: K, index: number) => V,
  options: DomainKey<K>,
  domain: Iterable<K>,
): V[];
export function densifyBy(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.densifyBy, 3, args);
}
