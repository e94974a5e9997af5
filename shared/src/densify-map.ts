import { isMap, wrongArgument } from './arguments.js';
import { fillDomain, type Filler, type Into } from './dense.js';

/** The values that a Map or a record holds. An optional property that is absent holds none. */
export type Stored<S> = S extends ReadonlyMap<unknown, infer V> ? V : Required<S>[keyof S];

/**
 * One value for each key of the domain: what `sparse` holds under it, or `missing` where the key is absent.
 * A record counts by its own keys, and a stored null or undefined stays.
 *
 * @example densifyMap(['a', 'b', 'c'], { a: 1, c: null }, 0) // [1, 0, null]
 */
export function densifyMap<S extends object, M extends Filler>(
  domain: Iterable<unknown>,
  sparse: S,
  missing: M,
): (Stored<S> | M)[];
export function densifyMap<S extends object, M extends Filler, R>(
  domain: Iterable<unknown>,
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
): R;
export function densifyMap(
  domain: Iterable<unknown>,
  sparse: object,
  missing: unknown,
  options?: Partial<Into<unknown, unknown>>,
): unknown {
  if (typeof sparse !== 'object' || sparse === null) throw wrongArgument('sparse', 'a Map or a record', sparse);
  const map = sparse as ReadonlyMap<unknown, unknown>;
  const record = sparse as Record<PropertyKey, unknown>;
  const fromMap = (key: unknown): unknown => {
    const value = map.get(key);
    return value !== undefined || map.has(key) ? value : missing;
  };
  const fromRecord = (key: unknown): unknown =>
    Object.prototype.hasOwnProperty.call(record, key as PropertyKey) ? record[key as PropertyKey] : missing;
  return fillDomain(domain, isMap(sparse) ? fromMap : fromRecord, options);
}
