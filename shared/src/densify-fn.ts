import { expectFunction, listOf } from './arguments.js';
import { containerOf, type Filler, type Into } from './dense.js';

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
  const keys = listOf('domain', domain);
  const Container = containerOf(options);
  const dense = new Array<unknown>(keys.length);
  for (let i = 0; i < dense.length; i++) dense[i] = lookup(keys[i]) ?? missing;
  return Container ? new Container(dense) : dense;
}
