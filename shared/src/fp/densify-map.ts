import * as dataFirst from './data-first.js';
import type { Filler, Into, Stored } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * One value for each key of the domain: what `sparse` holds under it, or `missing` where the key is absent.
 *
 * @example densifyMap({ a: 1, c: null }, 0)(['a', 'b', 'c']) // [1, 0, null]
 * @example densifyMap({ a: 1, c: null }, 0, ['a', 'b', 'c']) // [1, 0, null]
 */
export function densifyMap<S extends object, M extends Filler>(
  sparse: S,
  missing: M,
): (domain: Iterable<unknown>) => (Stored<S> | M)[];
export function densifyMap<S extends object, M extends Filler>(
  sparse: S,
  missing: M,
  domain: Iterable<unknown>,
): (Stored<S> | M)[];
export function densifyMap<S extends object, M extends Filler, R>(
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
): (domain: Iterable<unknown>) => R;
export function densifyMap<S extends object, M extends Filler, R>(
  sparse: S,
  missing: M,
  options: Into<Stored<S> | M, R>,
  domain: Iterable<unknown>,
): R;
export function densifyMap(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.densifyMap, 2, args);
}
