import { operandsOf } from '../syntax/calls.js';
import { binderOf } from '../syntax/scopes.js';
import { is, unwrapped, type Node } from '../syntax/tree.js';
import { isSamePath, isStandard } from './value.js';

/** `store.getOrElse(key, missing)`, however it is spelt. */
export interface Lookup {
  readonly store: Node;
  readonly key: Node;
  readonly missing: Node;
}

export function lookupAt(node: Node): Lookup | undefined {
  const [store, key, missing] = operandsOf(node, 2, 'getOrElse');
  if (store && key && missing) return { store, key, missing };
  if (is(node, 'Term.If')) return guardedLookupAt(node);
  const [option, fallback] = is(node, 'Term.Match') ? [node.expr, fallbackOf(node)] : operandsOf(node, 1, 'getOrElse');
  const [asked, wanted] = option ? operandsOf(option, 1, 'get') : [];
  return asked && wanted && fallback && { store: asked, key: wanted, missing: fallback };
}

/** `if (store.contains(key)) store(key) else missing` */
function guardedLookupAt({ cond, thenp, elsep }: Node<'Term.If'>): Lookup | undefined {
  const [store, key] = operandsOf(cond, 1, 'contains', 'isDefinedAt');
  const read = unwrapped(thenp);
  const [argument, extra] = is(read, 'Term.Apply') ? read.argClause.values : [];
  if (!store || !key || !is(read, 'Term.Apply') || !argument || extra || elsep.start === elsep.end) return undefined;
  return isSamePath(read.fun, store) && isSamePath(argument, key) ? { store, key, missing: elsep } : undefined;
}

/** The `missing` of `{ case Some(value) => value; case None => missing }`. */
function fallbackOf({ casesBlock: { cases } }: Node<'Term.Match'>): Node | undefined {
  const hit = cases.findIndex(
    ({ pat, body }) =>
      is(pat, 'Pat.Extract') &&
      isStandard(pat.fun, /^Some$/) &&
      is(pat.argClause.values[0], 'Pat.Var') &&
      binderOf(unwrapped(body)) === pat.argClause.values[0],
  );
  const miss = cases[1 - hit];
  if (hit < 0 || !miss || cases.length > 2 || cases.some(({ cond }) => cond)) return undefined;
  return isStandard(miss.pat, /^None$/) || (hit === 0 && is(miss.pat, 'Pat.Wildcard')) ? miss.body : undefined;
}

/** The two lists of `keys.zip(values).toMap` or `Map(keys.zip(values): _*)`. */
export function zippedIn(store: Node): [keys: Node, values: Node] | [] {
  const [spread] = is(store, 'Term.Apply') && isStandard(store.fun, /^Map$/) ? store.argClause.values : [];
  const pairs = is(spread, 'Term.Repeated') ? spread.expr : operandsOf(store, 0, 'toMap')[0];
  return pairs ? operandsOf(pairs, 1, 'zip') : [];
}
