import * as dataFirst from './data-first.js';
import type { Duplicates, Filler, Into, NotIterable, Stored } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

type MapOrRecord = ReadonlyMap<unknown, unknown> | NotIterable;

type Keys = Iterable<unknown> & { readonly get?: never };

/**
 * One value for each key of the domain, with `missing` in the gaps. The values come from a lookup function, from a
 * Map or a record, or from parallel keys and values: any iterable but a Map is taken for the keys.
 *
 * @example densify([4, 6], [1, 2], 0)([3, 4, 5, 6]) // [0, 1, 0, 2]
 * @example densify([4, 6], [1, 2], 0, [3, 4, 5, 6]) // [0, 1, 0, 2]
 * @example densify(new Map([['b', 2]]), 0)(['a', 'b']) // [0, 2]
 */
export function densify<K, V, M extends Filler>(
  lookup: (key: K) => V,
  missing: M,
): (domain: Iterable<K>) => (NonNullable<V> | M)[];
export function densify<K, V, M extends Filler>(
  lookup: (key: K) => V,
  missing: M,
  domain: Iterable<K>,
): (NonNullable<V> | M)[];
export function densify<K, V, M extends Filler, R>(
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
): (domain: Iterable<K>) => R;
export function densify<K, V, M extends Filler, R>(
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
  domain: Iterable<K>,
): R;
export function densify<S extends MapOrRecord, M extends Filler>(
  sparse: S,
  missing: M,
): (domain: Iterable<unknown>) => (Stored<S> | M)[];
export function densify<S extends MapOrRecord, M extends Filler>(
  sparse: S,
  missing: M,
  domain: Iterable<unknown>,
): (Stored<S> | M)[];
export function densify<S extends MapOrRecord, M extends Filler, R>(
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
): (domain: Iterable<unknown>) => R;
export function densify<S extends MapOrRecord, M extends Filler, R>(
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
  domain: Iterable<unknown>,
): R;
export function densify<V, M extends Filler>(
  keys: Keys,
  values: Iterable<V>,
  missing: M,
  domain: Iterable<unknown>,
): (V | M)[];
export function densify<V, M extends Filler, R>(
  keys: Keys,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
): (domain: Iterable<unknown>) => R;
export function densify<V, M extends Filler>(
  keys: Keys,
  values: Iterable<V>,
  missing: M,
  options?: Duplicates,
): (domain: Iterable<unknown>) => (V | M)[];
export function densify<V, M extends Filler, R>(
  keys: Keys,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
  domain: Iterable<unknown>,
): R;
export function densify<V, M extends Filler>(
  keys: Keys,
  values: Iterable<V>,
  missing: M,
  options: Duplicates,
  domain: Iterable<unknown>,
): (V | M)[];
export function densify(...args: unknown[]): unknown {
  const [source] = args;
  if (typeof source === 'function') return dataLastAfterOptions(dataFirst.densifyFn, 2, args);
  return dataFirst.isIterable(source) && !dataFirst.isMap(source)
    ? dataLastAfterOptions(dataFirst.densifyPI, 3, args)
    : dataLastAfterOptions(dataFirst.densifyMap, 2, args);
}
