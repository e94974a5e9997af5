import { isIterable, wrongArgument } from './arguments.js';
import { containerOf, type Filler, type Into } from './dense.js';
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
  const lastWins = duplicates === 'last';
  if (Array.isArray(keys) && Array.isArray(values) && isRunOfIntegers(domain)) {
    const Container = containerOf(options);
    const dense = scatterOver(domain, keys, values, missing, lastWins);
    return Container ? new Container(dense) : dense;
  }
  return densifyMap(domain, pairUp(keys, values, lastWins), missing, options as Into<unknown, unknown>);
}

/** In a domain such as `[3, 4, 5]`, a key's place is known without a Map. */
function isRunOfIntegers(domain: Iterable<unknown>): domain is readonly number[] {
  if (!Array.isArray(domain) || !Number.isSafeInteger(domain[0])) return false;
  const first = domain[0] as number;
  for (let i = 1; i < domain.length; i++) if (domain[i] !== first + i) return false;
  return Number.isSafeInteger(first + domain.length);
}

function scatterOver(
  domain: readonly number[],
  keys: readonly unknown[],
  values: readonly unknown[],
  missing: unknown,
  lastWins: boolean,
): unknown[] {
  const dense = new Array<unknown>(domain.length);
  for (let i = 0; i < dense.length; i++) dense[i] = missing;
  const pairs = Math.min(keys.length, values.length);
  for (let step = 0; step < pairs; step++) {
    const i = lastWins ? step : pairs - 1 - step;
    const key = keys[i];
    const place = Number.isInteger(key) ? (key as number) - (domain[0] as number) : -1;
    if (place >= 0 && place < dense.length) dense[place] = values[i];
  }
  return dense;
}

function pairUp(keys: Iterable<unknown>, values: Iterable<unknown>, lastWins: boolean): Map<unknown, unknown> {
  // Both advance in step, so that either may be endless.
  const keyIterator = keys[Symbol.iterator]();
  const valueIterator = values[Symbol.iterator]();
  const sparse = new Map<unknown, unknown>();
  for (let key = keyIterator.next(); !key.done; key = keyIterator.next()) {
    const value = valueIterator.next();
    if (value.done) break;
    if (lastWins || !sparse.has(key.value)) sparse.set(key.value, value.value);
  }
  keyIterator.return?.();
  valueIterator.return?.();
  return sparse;
}
