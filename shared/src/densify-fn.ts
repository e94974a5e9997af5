import { expectFunction } from './arguments.js';
import { fillDomain, type Filler, type Into } from './dense.js';

/**
 * One value for each key of the domain: what `lookup` gives, or `missing` where that is null or undefined.
 *
 * @example densifyFn([1, 2, 3, 4], (n) => (n % 2 === 0 ? n / 2 : undefined), -1) // [-1, 1, -1, 2]
 */
export function densifyFn<K, V, M extends Filler>(
  domain: Iterable<K>,
  lookup: (key: K) => V,
  missing: M,
): (NonNullable<V> | M)[];
export function densifyFn<K, V, M extends Filler, R>(
  domain: Iterable<K>,
  lookup: (key: K) => V,
  missing: M,
  options: Into<NonNullable<V> | M, R>,
): R;
export function densifyFn(
  domain: Iterable<unknown>,
  lookup: (key: unknown) => unknown,
  missing: unknown,
  options?: Partial<Into<unknown, unknown>>,
): unknown {
  expectFunction('lookup', lookup);
  return fillDomain(domain, (key) => lookup(key) ?? missing, options);
}
