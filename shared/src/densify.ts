import { isMap } from './arguments.js';
import type { Filler, Into } from './dense.js';
import { densifyFn } from './densify-fn.js';
import { densifyMap, type Stored } from './densify-map.js';
import { densifyPI, type Duplicates } from './densify-pi.js';

/**
 * One value for each key of the domain, with `missing` in the gaps. The values come from a lookup function, from a
 * Map or a record, or from parallel keys and values.
 *
 * @example densify([3, 4, 5, 6], [4, 6], [1, 2], 0) // [0, 1, 0, 2]
 * @example densify(['a', 'b'], new Map([['b', 2]]), 0) // [0, 2]
 */
export function densify<K, V, M extends Filler>(
  domain: Iterable<K>,
  lookup: (key: K) => V,
  missing: M,
): (NonNullable<V> | M)[];
export function densify<K, V, M extends Filler, R>(
  domain: Iterable<K>,
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
): R;
export function densify<S extends object, M extends Filler>(
  domain: Iterable<unknown>,
  sparse: S,
  missing: M,
): (Stored<S> | M)[];
export function densify<S extends object, M extends Filler, R>(
  domain: Iterable<unknown>,
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
): R;
export function densify<V, M extends Filler, R>(
  domain: Iterable<unknown>,
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
): R;
export function densify<V, M extends Filler>(
  domain: Iterable<unknown>,
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options?: Duplicates,
): (V | M)[];
export function densify(domain: Iterable<unknown>, source: unknown, ...rest: unknown[]): unknown {
  const [third, fourth, fifth] = rest as [never, never, never];
  if (typeof source === 'function') return densifyFn(domain, source as () => unknown, third, fourth);
  // Four arguments are keys, values and `missing`, unless the last is the `{ into }` that may follow a Map.
  const isInto = typeof fourth === 'object' && 'into' in Object(fourth);
  const parallel = rest.length > 2 || (rest.length === 2 && (Array.isArray(source) || !(isInto || isMap(source))));
  return parallel
    ? densifyPI(domain, source as Iterable<unknown>, third, fourth, fifth)
    : densifyMap(domain, source as object, third, fourth);
}
