import { isMap, listOf, wrongArgument } from './arguments.js';
import { containerOf, type Filler, type Into } from './dense.js';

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
  const map = isMap(sparse) ? (sparse as ReadonlyMap<unknown, unknown>) : undefined;
  const keys = listOf('domain', domain);
  const Container = containerOf(options);
  const dense = new Array<unknown>(keys.length);
  for (let i = 0; i < dense.length; i++) {
    const key = keys[i] as keyof object;
    if (map) {
      const value = map.get(key);
      dense[i] = value !== undefined || map.has(key) ? value : missing;
    } else {
      dense[i] = Object.prototype.hasOwnProperty.call(sparse, key) ? sparse[key] : missing;
    }
  }
  return Container ? new Container(dense) : dense;
}
