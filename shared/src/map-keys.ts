import { expectFunction, expectOptions, isMap, wrongArgument } from './arguments.js';

/** What happens when two keys get one new key. The default is that the last value wins. */
export type Collisions<V> = { readonly onCollision?: 'last' | 'first' | 'throw' | ((kept: V, next: V) => V) };

/** An object that is no Map, array or other collection. */
export type NotIterable = object & { readonly [Symbol.iterator]?: never };

/** The values under an object's string keys. An optional property that is absent holds none. */
export type OwnValue<S> = Required<S>[Exclude<keyof S, symbol>];

/**
 * A Map or an object with the same values under new keys. An object counts by its own enumerable string keys, and
 * `__proto__` is a key like any other. All entries are read before the first is renamed.
 *
 * @example mapKeys({ Host: 'a', ACCEPT: 'b' }, (key) => key.toLowerCase()) // { host: 'a', accept: 'b' }
 * @example mapKeys(new Map([[1, 5], [3, 7]]), (key) => key % 2, { onCollision: Math.min }) // new Map([[1, 5]])
 */
export function mapKeys<K, V, N>(
  source: ReadonlyMap<K, V>,
  rename: (key: K, value: V) => N,
  options?: Collisions<V>,
): Map<N, V>;
export function mapKeys<V>(
  source: { readonly [key: string]: V },
  rename: (key: string, value: V) => PropertyKey,
  options?: Collisions<V>,
): Record<string, V>;
export function mapKeys<S extends NotIterable>(
  source: S,
  rename: (key: string, value: OwnValue<S>) => PropertyKey,
  options?: Collisions<OwnValue<S>>,
): Record<string, OwnValue<S>>;
export function mapKeys(
  source: object,
  rename: (key: never, value: unknown) => unknown,
  options?: Collisions<unknown>,
): object {
  if (typeof source !== 'object' || source === null) throw wrongArgument('source', 'a Map or an object', source);
  expectFunction('rename', rename);
  const settle = settlementOf(options);
  return isMap(source)
    ? renameInMap(source as ReadonlyMap<never, unknown>, rename, settle)
    : renameInObject(source as Record<string, unknown>, rename as (key: string) => PropertyKey, settle);
}

/** Gives the value that stays under a key which is taken. */
type Settlement = (kept: unknown, next: unknown, key: unknown) => unknown;

/** Undefined where the last value wins, since that needs no search for the key. */
function settlementOf(options: Collisions<unknown> | undefined): Settlement | undefined {
  expectOptions(options);
  const choice = options?.onCollision ?? 'last';
  if (choice === 'last') return undefined;
  if (choice === 'first') return (kept) => kept;
  if (typeof choice === 'function') return (kept, next) => choice(kept, next);
  if (choice !== 'throw') {
    throw new RangeError(`"onCollision" must be 'last', 'first', 'throw' or a function, but got ${String(choice)}`);
  }
  return (_kept, _next, key) => {
    throw new RangeError(`"rename" gave the key "${String(key)}" twice`);
  };
}

function renameInMap<K>(
  source: ReadonlyMap<K, unknown>,
  rename: (key: K, value: unknown) => unknown,
  settle: Settlement | undefined,
): Map<unknown, unknown> {
  const keys = Array.from(source.keys());
  const values = Array.from(source.values());
  const renamed = new Map<unknown, unknown>();
  for (let i = 0; i < keys.length; i++) {
    const key = rename(keys[i] as K, values[i]);
    renamed.set(key, settle && renamed.has(key) ? settle(renamed.get(key), values[i], key) : values[i]);
  }
  return renamed;
}

function renameInObject(
  source: Record<string, unknown>,
  rename: (key: string, value: unknown) => PropertyKey,
  settle: Settlement | undefined,
): object {
  const keys = Object.keys(source);
  const values = keys.map((key) => source[key]);
  const renamed: Record<PropertyKey, unknown> = {};
  for (let i = 0; i < keys.length; i++) {
    const key = rename(keys[i] as string, values[i]);
    const collides = settle && Object.prototype.hasOwnProperty.call(renamed, key);
    const value = collides ? settle(renamed[key], values[i], key) : values[i];
    // Assigning to `__proto__`, or to an object that prints as it, would set the prototype.
    if (typeof key === 'string' ? key !== '__proto__' : typeof key === 'number') renamed[key] = value;
    else Object.defineProperty(renamed, key, { value, writable: true, enumerable: true, configurable: true });
  }
  return renamed;
}
