import * as dataFirst from './data-first.js';
import type { DomainKey } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * One value for each entry of the domain, made from all the rows with that key, in order, in an array of their own.
 *
 * @example densifyGroups([{ day: 2 }, { day: 2 }], (row) => row.day, (group) => group.length)([1, 2]) // [0, 2]
 * @example densifyGroups([{ day: 2 }, { day: 2 }], (row) => row.day, (group) => group.length, [1, 2]) // [0, 2]
 */
export function densifyGroups<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (group: R[], key: K, index: number) => V,
  domain: Iterable<K>,
): V[];
export function densifyGroups<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (group: R[], key: K, index: number) => V,
  options?: DomainKey<K>,
): (domain: Iterable<K>) => V[];
export function densifyGroups<K, R, V>(
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (group: R[], key: K, index: number) => V,
  options: DomainKey<K>,
  domain: Iterable<K>,
): V[];
export function densifyGroups(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.densifyGroups, 3, args);
}
