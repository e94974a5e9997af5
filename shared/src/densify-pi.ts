import { isIterable, wrongArgument } from './arguments.js';
import type { Filler, Into } from './dense.js';
import { densifyMap } from './densify-map.js';

/** Which value counts when a key occurs twice. The default is the last, as in a Map. */
export type Duplicates = { readonly duplicates?: 'first' | 'last' };

/**
 * One value for each key of the domain, from parallel keys and values, cut to the shorter of the two.
 *
 * @example densifyPI([3, 4, 5, 6], [4, 6], [1, 2], 0) // [0, 1, 0, 2]
 */
export function densifyPI<V, M extends Filler, R>(
  domain: Iterable<unknown>,
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options: Duplicates & Into<V | M, R>,
): R;
export function densifyPI<V, M extends Filler>(
  domain: Iterable<unknown>,
  keys: Iterable<unknown>,
  values: Iterable<V>,
  missing: M,
  options?: Duplicates,
): (V | M)[];
export function densifyPI(
  domain: Iterable<unknown>,
  keys: Iterable<unknown>,
  values: Iterable<unknown>,
  missing: Filler,
  options?: Duplicates & Partial<Into<unknown, unknown>>,
): unknown {
  if (!isIterable(keys)) throw wrongArgument('keys', 'iterable', keys);
  if (!isIterable(values)) throw wrongArgument('values', 'iterable', values);
  const duplicates: unknown = options?.duplicates ?? 'last';
  if (duplicates !== 'first' && duplicates !== 'last') {
    throw new RangeError(`"duplicates" must be 'first' or 'last', but got ${String(duplicates)}`);
  }
  // Both advance in step, so that either may be endless.
  const keyIterator = keys[Symbol.iterator]();
  const valueIterator = values[Symbol.iterator]();
  const sparse = new Map<unknown, unknown>();
  for (let key = keyIterator.next(); !key.done; key = keyIterator.next()) {
    const value = valueIterator.next();
    if (value.done) break;
    if (duplicates === 'last' || !sparse.has(key.value)) sparse.set(key.value, value.value);
  }
  keyIterator.return?.();
  valueIterator.return?.();
  return densifyMap(domain, sparse, missing, options as Into<unknown, unknown>);
}
