import * as dataFirst from './data-first.js';
import { dataLast } from './data-last.js';

/**
 * The inverse of `densify`: the keys whose value is not `missing`, and those values. NaN counts as equal to NaN.
 *
 * @example sparsify([0, 1, 0, 2], 0)([3, 4, 5, 6]) // { keys: [4, 6], values: [1, 2] }
 * @example sparsify([0, 1, 0, 2], 0, [3, 4, 5, 6]) // { keys: [4, 6], values: [1, 2] }
 */
export function sparsify<V, M extends null | undefined>(
  dense: Iterable<V>,
  missing: M,
): <K>(domain: Iterable<K>) => { keys: K[]; values: Present<V, M>[] };
export function sparsify<V>(dense: Iterable<V>, missing: V): <K>(domain: Iterable<K>) => { keys: K[]; values: V[] };
export function sparsify<K, V, M extends null | undefined>(
  dense: Iterable<V>,
  missing: M,
  domain: Iterable<K>,
): { keys: K[]; values: Present<V, M>[] };
export function sparsify<K, V>(dense: Iterable<V>, missing: V, domain: Iterable<K>): { keys: K[]; values: V[] };
export function sparsify(...args: unknown[]): unknown {
  return dataLast(dataFirst.sparsify, 2, args);
}

/** The values without `missing`, provided that its type says which of the two it is. */
type Present<V, M> = null | undefined extends M ? V : Exclude<V, M>;
