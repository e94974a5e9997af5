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
  const find = rowFinder(list, keyOf);
  const values = new Array<V>(entries.length);
  for (let i = 0; i < values.length; i++) {
    const entry = entries[i] as K;
    values[i] = valueOf(find(domainKey ? domainKey(entry, i) : entry), entry, i);
  }
  return values;
}

/**
 * Finds rows by scanning, until scanning has cost about what an index would, and by an index from then on.
 * Either way it reads no row beyond the furthest that `find` would have read.
 */
function rowFinder<R>(rows: readonly R[], keyOf: (row: R) => unknown): (key: unknown) => R | undefined {
  const scansPerIndex = 12;
  const positions = new Map<unknown, number>();
  let scanned = 0;
  let furthest = 0;
  let indexed = 0;
  return (key) => {
    if (indexed === 0 && scanned <= scansPerIndex * furthest) {
      let at = 0;
      while (at < rows.length && keyOf(rows[at] as R) !== key) at++;
      scanned += at;
      furthest = Math.max(furthest, at);
      return rows[at];
    }
    const known = positions.get(key);
    if (known !== undefined) return rows[known];
    while (indexed < rows.length) {
      const at = indexed++;
      const rowKey = keyOf(rows[at] as R);
      // A Map would find NaN, which `===` never does.
      if (rowKey === rowKey && !positions.has(rowKey)) positions.set(rowKey, at);
      if (rowKey === key) return rows[at];
    }
    return undefined;
  };
}
