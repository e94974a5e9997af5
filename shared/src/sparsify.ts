import { listOf } from './arguments.js';

/**
 * The inverse of `densify`: the keys whose value is not `missing`, and those values. NaN counts as equal to NaN.
 *
 * @example sparsify([3, 4, 5, 6], [0, 1, 0, 2], 0) // { keys: [4, 6], values: [1, 2] }
 */
export function sparsify<K, V>(
  domain: Iterable<K>,
  dense: Iterable<V>,
  missing: undefined,
): { keys: K[]; values: Exclude<V, undefined>[] };
export function sparsify<K, V>(
  domain: Iterable<K>,
  dense: Iterable<V>,
  missing: null,
): { keys: K[]; values: Exclude<V, null>[] };
export function sparsify<K, V>(domain: Iterable<K>, dense: Iterable<V>, missing: V): { keys: K[]; values: V[] };
export function sparsify(
  domain: Iterable<unknown>,
  dense: Iterable<unknown>,
  missing: unknown,
): { keys: unknown[]; values: unknown[] } {
  const allKeys = listOf('domain', domain);
  const allValues = listOf('dense', dense);
  if (allValues.length !== allKeys.length) {
    throw new RangeError(`"dense" must have ${allKeys.length} values, one for each key, but has ${allValues.length}`);
  }
  const keys: unknown[] = [];
  const values: unknown[] = [];
  for (let i = 0; i < allKeys.length; i++) {
    if (allValues[i] === missing || Object.is(allValues[i], missing)) continue;
    keys.push(allKeys[i]);
    values.push(allValues[i]);
  }
  return { keys, values };
}
