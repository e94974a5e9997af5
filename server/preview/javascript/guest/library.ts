/** The library, with each call watched for what a picture of its result needs. */
import * as core from '../../../../shared/src/index.js';
import { isList, isObject } from './print.js';

type Call = (...args: unknown[]) => unknown;

export interface Renaming {
  readonly from: unknown;
  readonly to: unknown;
  readonly value: unknown;
}

/** How a result came about. */
export type Trace =
  | { readonly kind: 'indices'; readonly source: ArrayLike<unknown> }
  | { readonly kind: 'domain'; readonly keys: ArrayLike<unknown>; readonly gaps: () => readonly boolean[] }
  | { readonly kind: 'keys'; readonly renamings: readonly Renaming[]; readonly winner: 'first' | 'last' | 'merged' };

const traces = new WeakMap<object, { readonly trace: Trace; readonly made: readonly unknown[] }>();

const contentsOf = (value: object): unknown[] => (isList(value) ? Array.from(value) : []);

/** How the value came about, if a library call made it and nothing has moved its elements since. */
export function traceOf(value: unknown): Trace | undefined {
  const known = isObject(value) ? traces.get(value) : undefined;
  const now = known ? contentsOf(value as object) : [];
  const isIntact = known?.made.length === now.length && now.every((each, index) => Object.is(each, known.made[index]));
  return isIntact ? known.trace : undefined;
}

type Watcher = (call: Call, args: unknown[]) => [result: unknown, trace: Trace | undefined];

/** An iterator can be read only once, and that turn is the call's. */
function listed(items: unknown): ArrayLike<unknown> | undefined {
  if (isList(items) || typeof items === 'string') return items;
  return items instanceof Set || items instanceof Map ? [...(items as Iterable<unknown>)] : undefined;
}

/** The arguments, with the callback at this position reporting each call. */
function observing(args: unknown[], position: number, see: (args: unknown[], result: unknown) => void): unknown[] {
  const callback = args[position];
  if (typeof callback !== 'function') return args;
  return args.with(position, (...given: unknown[]) => {
    const result = (callback as Call)(...given);
    see(given, result);
    return result;
  });
}

const watchIndices: Watcher = (call, args) => {
  const source = listed(args[0]);
  return [call(...args), source && { kind: 'indices', source }];
};

const watchCallback =
  (position: number, isGap: (args: unknown[], result: unknown) => boolean): Watcher =>
  (call, args) => {
    const keys = listed(args[0]);
    const gaps: boolean[] = [];
    const result = call(...observing(args, position, (given, value) => gaps.push(isGap(given, value))));
    return [result, keys && { kind: 'domain', keys, gaps: () => gaps }];
  };

/** A stored value may equal the filler, so the gaps are found by filling them again with something unique. */
const watchStore: Watcher = (call, args) => {
  const [domain, store] = args;
  if (typeof store === 'function') return watchCallback(1, (_, value) => value == null)(call, args);
  const isParallel = args.length > 3 && isObject(store) && Symbol.iterator in store && !(store instanceof Map);
  const stores = args.slice(1, isParallel ? 3 : 2);
  const keys = isParallel && !stores.every(listed) ? undefined : listed(domain);
  const gap = Symbol();
  const gaps = (): boolean[] => (call(keys, ...stores, gap) as unknown[]).map((value) => value === gap);
  return [call(...args), keys && { kind: 'domain', keys, gaps }];
};

const watchKeys: Watcher = (call, args) => {
  const renamings: Renaming[] = [];
  const result = call(...observing(args, 1, ([from, value], to) => renamings.push({ from, to, value })));
  const rule = isObject(args[2]) ? args[2].onCollision : undefined;
  const winner = typeof rule === 'function' ? 'merged' : rule === 'first' ? 'first' : 'last';
  return [result, { kind: 'keys', renamings, winner }];
};

const WATCHERS: Readonly<Partial<Record<string, Watcher>>> = {
  indicesWhere: watchIndices,
  densify: watchStore,
  densifyFn: watchStore,
  densifyMap: watchStore,
  densifyPI: watchStore,
  densifyBy: watchCallback(3, ([row]) => row === undefined),
  densifyGroups: watchCallback(3, ([group]) => (group as unknown[]).length === 0),
  mapKeys: watchKeys,
};

const watched =
  (call: Call, watcher: Watcher): Call =>
  (...args) => {
    const [result, trace] = watcher(call, args);
    if (trace && isObject(result)) traces.set(result, { trace, made: contentsOf(result) });
    return result;
  };

export const library: Readonly<Record<string, unknown>> = Object.fromEntries(
  Object.entries(core).map(([name, call]) => {
    const watcher = WATCHERS[name];
    return [name, watcher ? watched(call as Call, watcher) : call];
  }),
);
