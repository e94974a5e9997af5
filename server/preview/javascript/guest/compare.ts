import { classOf, isList, isObject, isOpaque, namedKeysOf } from './print.js';

/**
 * Whether two runs gave the same value: the same order, holes, classes and shared parts. It gives nothing where they
 * agree as far as can be seen, but hold something that cannot be looked into.
 */
export function compare(left: unknown, right: unknown): boolean | undefined {
  const partners = new Map<unknown, unknown>();
  const taken = new Set<unknown>();
  const pending: [unknown, unknown][] = [[left, right]];
  let verdict: true | undefined = true;

  for (let pair; (pair = pending.pop());) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    if (typeof a === 'symbol' && typeof b === 'symbol' && a.description === b.description) continue;
    if (typeof a === 'function' && typeof b === 'function') {
      if (String(a) !== String(b)) verdict = undefined;
      continue;
    }
    if (!isObject(a) || !isObject(b) || classOf(a) !== classOf(b)) return false;
    if (partners.get(a) === b) continue;
    if (partners.has(a) || taken.has(b)) return false;
    partners.set(a, b);
    taken.add(b);
    if (isOpaque(a)) verdict = undefined;
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    if (ours.length !== theirs.length) return false;
    for (let i = 0; i < ours.length; i++) if (!Object.is(ours[i], theirs[i])) pending.push([ours[i], theirs[i]]);
  }
  return verdict;
}

const HOLE = Symbol('hole');

function partsOf(value: object): unknown[] {
  const named = namedKeysOf(value).flatMap((key) => {
    const descriptor: { value?: unknown; get?: unknown } = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return [key, descriptor.get ?? descriptor.value];
  });
  return contentsOf(value).concat(named);
}

function contentsOf(value: object): unknown[] {
  if (isList(value)) return Array.from(value, (element, index) => (index in value ? element : HOLE));
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].flat();
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (value instanceof RegExp || value instanceof Error) return [String(value)];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  const isBoxed = [Date, Number, String, Boolean].some((kind) => value instanceof kind);
  return isBoxed ? [value.valueOf()] : [];
}
