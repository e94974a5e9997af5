import { expectFunction, listOf } from './arguments.js';
import { domainKeyOf, type DomainKey } from './domain-key.js';

/**
 * One value for each entry of the domain, made from all the rows with that key, in order, in an array of their own.
 * Keys are compared with `===`. It takes time in proportion to the domain plus the rows.
 *
 * @example densifyGroups([1, 2], [{ day: 2 }, { day: 2 }], (row) => row.day, (group) => group.length) // [0, 2]
 */
export function densifyGroups<D extends readonly unknown[], S extends readonly unknown[], V>(
  domain: D,
  rows: S,
  keyOf: (row: S[number]) => unknown,
  valueOf: (group: S[number][], key: D[number], index: number) => V,
  options?: DomainKey<D[number]>,
): V[];
export function densifyGroups<K, R, V>(
  domain: Iterable<K>,
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (group: R[], key: K, index: number) => V,
  options?: DomainKey<K>,
): V[];
export function densifyGroups<K, R, V>(
  domain: Iterable<K>,
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (group: R[], key: K, index: number) => V,
  options?: DomainKey<K>,
): V[] {
  const entries = listOf('domain', domain);
  const list = listOf('rows', rows);
  expectFunction('keyOf', keyOf);
  expectFunction('valueOf', valueOf);
  const domainKey = domainKeyOf(options);
  // A few passes over the rows cost less than grouping them.
  const groups = entries.length > 4 ? groupRows(list, keyOf) : undefined;
  const values = new Array<V>(entries.length);
  for (let i = 0; i < values.length; i++) {
    const entry = entries[i] as K;
    const key = domainKey ? domainKey(entry, i) : entry;
    const group = groups ? (groups.get(key)?.slice() ?? []) : list.filter((row) => keyOf(row) === key);
    values[i] = valueOf(group, entry, i);
  }
  return values;
}

function groupRows<R>(rows: readonly R[], keyOf: (row: R) => unknown): Map<unknown, R[]> {
  const groups = new Map<unknown, R[]>();
  rows.forEach((row) => {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  });
  // A Map would find NaN, which `===` never does.
  groups.delete(NaN);
  return groups;
}
