import { expectFunction, listOf } from './arguments.js';
import { domainKeyOf, type DomainKey } from './domain-key.js';

/**
 * One value for each entry of the domain, made from the first row with that key, or from undefined where there is
 * none. Keys are compared with `===`. It takes time in proportion to the domain plus the rows.
 *
 * @example densifyBy([1, 2], [{ day: 2, n: 7 }], (row) => row.day, (row) => row?.n ?? 0) // [0, 7]
 */
export function densifyBy<D extends readonly unknown[], S extends readonly unknown[], V>(
  domain: D,
  rows: S,
  keyOf: (row: S[number]) => unknown,
  valueOf: (row: S[number] | undefined, key: D[number], index: number) => V,
  options?: DomainKey<D[number]>,
): V[];
export function densifyBy<K, R, V>(
  domain: Iterable<K>,
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (row: R | undefined, key: K, index: number) => V,
  options?: DomainKey<K>,
): V[];
export function densifyBy<K, R, V>(
  domain: Iterable<K>,
  rows: Iterable<R>,
  keyOf: (row: R) => unknown,
  valueOf: (row: R | undefined, key: K, index: number) => V,
  options?: DomainKey<K>,
): V[] {
  const entries = listOf('domain', domain);
  const list = listOf('rows', rows);
  expectFunction('keyOf', keyOf);
  expectFunction('valueOf', valueOf);
  const domainKey = domainKeyOf(options);
  const values = new Array<V>(entries.length);
  // It scans until that has cost about what an index would: twelve passes over the rows that it has needed so far.
  // With many lookups left, two passes show that the index will pay.
  // The scan stays in this function, where the engine can inline `keyOf`.
  let scanned = 0;
  let furthest = 0;
  let positionOf: ((key: unknown) => number) | undefined;
  for (let i = 0; i < values.length; i++) {
    const entry = entries[i] as K;
    const key = domainKey ? domainKey(entry, i) : entry;
    let at = 0;
    if (positionOf) {
      at = positionOf(key);
    } else {
      // A comparison that has only ever met numbers is compiled for them, so they get a loop of their own.
      if (typeof key === 'number') while (at < list.length && keyOf(list[at] as R) !== key) at++;
      else while (at < list.length && keyOf(list[at] as R) !== key) at++;
      if (at > furthest) furthest = at;
      scanned += at;
      const left = values.length - i;
      if (scanned > (left > 100 ? 2 : 12) * furthest) positionOf = lazyIndex(list, keyOf, left);
    }
    values[i] = valueOf(at < list.length ? list[at] : undefined, entry, i);
  }
  return values;
}

/** Gives the position of the first row with a key, or the number of rows. It reads no further than `find` would. */
function lazyIndex<R>(rows: readonly R[], keyOf: (row: R) => unknown, lookups: number): (key: unknown) => number {
  // For a few lookups, searching a list of the keys costs less than hashing them.
  const positions = lookups > 40 ? new Map<unknown, number>() : undefined;
  const rowKeys: unknown[] = [];
  let indexed = 0;
  return (key) => {
    const known = positions ? (positions.get(key) ?? -1) : rowKeys.indexOf(key);
    if (known !== -1) return known;
    while (indexed < rows.length) {
      const at = indexed++;
      const rowKey = keyOf(rows[at] as R);
      if (!positions) rowKeys.push(rowKey);
      // A Map would find NaN, which `===` never does.
      else if (rowKey === rowKey && !positions.has(rowKey)) positions.set(rowKey, at);
      if (rowKey === key) return at;
    }
    return rows.length;
  };
}
