import type { Awaiting } from './awaiting.js';
import * as dataFirst from './data-first.js';
import type { Collisions, NotIterable, OwnValue } from './data-first.js';
import { dataLast } from './data-last.js';

/** The keys of a Map or an object. Where nothing is known of the source, they are taken to be an object's. */
type KeyIn<S> = S extends ReadonlyMap<infer K, unknown> ? K : string;

type ValueIn<S> = unknown extends S ? unknown : S extends ReadonlyMap<unknown, infer V> ? V : OwnValue<S>;

export type Renamed<S, N> = unknown extends S
  ? Record<string, S>
  : S extends ReadonlyMap<unknown, infer V>
    ? Map<N, V>
    : Record<string, OwnValue<S>>;

/** Admits a source whose keys are K and whose values are V, and which can hold keys that are N. */
export type Accepted<S, K, V, N> =
  S extends ReadonlyMap<unknown, unknown>
    ? ReadonlyMap<K, V>
    : [string, OwnValue<S>, N] extends [K, V, PropertyKey]
      ? NotIterable
      : never;

/** One signature serves Maps and objects, because a pipe sees only the last of several. */
export type Renamer<K, V, N, Piped> = <S>(...source: Awaiting<S & Accepted<S, K, V, N>, Piped>) => Renamed<S, N>;

/**
 * A Map or an object with the same values under new keys. Options go before `rename`, since an object that followed it
 * could as well be the source.
 *
 * @example mapKeys((key) => key.toLowerCase())({ Host: 'a' }) // { host: 'a' }
 * @example mapKeys((key) => key + 1, new Map([[1, 'a']])) // new Map([[2, 'a']])
 * @example mapKeys({ onCollision: 'first' }, (key) => key.toLowerCase())({ Key: 1, KEY: 2 }) // { key: 1 }
 * @example mapKeys({ onCollision: Math.max }, (key) => key.toLowerCase(), { Key: 1, KEY: 2 }) // { key: 2 }
 */
export function mapKeys<N, Piped, K = KeyIn<Piped>, V = ValueIn<Piped>>(
  rename: (key: K, value: V) => N,
): Renamer<K, V, N, Piped>;
export function mapKeys<K, V, N>(rename: (key: K, value: V) => N, source: ReadonlyMap<K, V>): Map<N, V>;
export function mapKeys<S extends NotIterable>(
  rename: (key: string, value: OwnValue<S>) => PropertyKey,
  source: S,
): Record<string, OwnValue<S>>;
export function mapKeys<N, Piped, K = KeyIn<Piped>, V = ValueIn<Piped>>(
  options: { readonly onCollision?: 'last' | 'first' | 'throw' },
  rename: (key: K, value: V) => N,
): Renamer<K, V, N, Piped>;
export function mapKeys<N, Piped, K = KeyIn<Piped>, V = ValueIn<Piped>>(
  options: Collisions<V>,
  rename: (key: K, value: V) => N,
): <S>(
  ...source: Awaiting<S & Accepted<S, K, V, N>, Piped>
) => S extends ReadonlyMap<unknown, unknown> ? Map<N, V> : Record<string, V>;
export function mapKeys<K, V, N>(
  options: Collisions<V>,
  rename: (key: K, value: V) => N,
  source: ReadonlyMap<K, V>,
): Map<N, V>;
export function mapKeys<S extends NotIterable>(
  options: Collisions<OwnValue<S>>,
  rename: (key: string, value: OwnValue<S>) => PropertyKey,
  source: S,
): Record<string, OwnValue<S>>;
export function mapKeys(...args: unknown[]): unknown {
  const [first, second, ...rest] = args;
  if (typeof first !== 'function') return dataLast(dataFirst.mapKeys, 2, [second, first, ...rest]);
  if (rest.length > 0) throw new TypeError('"options" must come before "rename"');
  return dataLast(dataFirst.mapKeys, 1, args);
}
