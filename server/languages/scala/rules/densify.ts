/**
 * Code that reads one value for each entry of a domain, with a default in the gaps.
 *
 *     val sparse = keys.zip(values).toMap
 *     domain.map(sparse.getOrElse(_, 0))
 *     domain.densify(keys, values, 0)
 */
import { lookupAt, zippedIn, type Lookup } from '../forms/lookup.js';
import { isEntry, standsAlone, sweepAt, type Sweep } from '../forms/sweep.js';
import { expectNoConversion } from '../facts/conversions.js';
import { expectSameInference } from '../facts/defaults.js';
import { expectNoEffect, mayBeReassigned, mayChange } from '../facts/effects.js';
import { cannotThrow, movableDefinitionOf } from '../facts/moving.js';
import { domainContainerOf, expectIterable, isShort } from '../facts/receiver.js';
import { elementOf, isAnyMap, isIterable, isNumeric, isSameType, type Type } from '../facts/type.js';
import { typeOf } from '../facts/types.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { is, quoted, type Node } from '../syntax/tree.js';
import { asWritten } from './rewrite.js';
import type { Proposal, Rule } from './rule.js';

type Found = Sweep & Lookup & { readonly isLazy: boolean };

function examine(site: Node, inquiry: Inquiry): Proposal | undefined {
  const sweep = sweepAt(site);
  const lookup = sweep && lookupAt(sweep.body);
  if (!sweep || !lookup) return undefined;
  const { store, key, missing } = lookup;
  if (!isEntry(key, sweep) || !standsAlone(store, sweep) || !standsAlone(missing, sweep)) refuse('not-this-idiom');
  const container = domainContainerOf(sweep.domain, site, inquiry);
  const found = { ...sweep, ...lookup, isLazy: container === 'Iterator' };
  return { ...(fromLists(found, inquiry) ?? fromMap(found, inquiry)), container };
}

/** The Map is built for this one use, in the callback or in a `val` before it. */
function fromLists(found: Found, inquiry: Inquiry): Omit<Proposal, 'container'> | undefined {
  const { node, domain, store, missing } = found;
  const definition = movableDefinitionOf(store, node, domain, missing);
  const [keys, values] = zippedIn(definition?.rhs ?? store);
  if (!keys || !values || [keys, values].map(typeOf).some((type) => type && !isIterable(type))) return undefined;
  const [keyType, valueType] = [keys, values].map((list) => elementOf(typeOf(list)));
  const [declaredKey, declaredValue] = typeOf(store)?.args ?? [];
  if (definition?.decltpe && !(isSameType(declaredKey, keyType) && isSameType(declaredValue, valueType)))
    return undefined;

  expectIterable(keys, inquiry);
  expectIterable(values, inquiry);
  if (!definition) expectSameEachTime(found, mayChange(store), inquiry);
  expectSameValues(valueType, found, inquiry);
  const entryType = elementOf(typeOf(domain));
  if (entryType && keyType && entryType.name !== keyType.name && !(isNumeric(entryType) && isNumeric(keyType))) {
    inquiry.doubt(`the entries of ${quoted(domain)} may be converted to the type of the keys`);
  }
  const what = `This zips ${quoted(keys)} and ${quoted(values)} into a Map`;
  const isQuadratic = !definition && !isShort(domain) && !isShort(keys);
  return {
    severity: isQuadratic ? 'warning' : 'info',
    message: definition
      ? `${what}, only to read one value for each entry of ${quoted(domain)}.`
      : `${what} again for each entry of ${quoted(domain)}${isQuadratic ? ', so its time grows with the product of their sizes' : ''}.`,
    rewrite: {
      receiver: domain,
      method: 'densify',
      lists: [[keys, values, missing].map(asWritten)],
      absorbed: definition,
    },
  };
}

function fromMap(found: Found, inquiry: Inquiry): Omit<Proposal, 'container'> {
  const { domain, store, missing } = found;
  const type = typeOf(store);
  if (type && !isAnyMap(type)) refuse('wrong-container');
  if (!type || type.isGuess) inquiry.doubt(`the file does not show that ${quoted(store)} is a Map`);
  expectSameEachTime(found, mayBeReassigned(store), inquiry);
  const [keyType, valueType] = type?.args ?? [];
  expectSameValues(valueType, found, inquiry);
  // `getOrElse` widens an Int to a Long key, and `densifyMap` would not compile.
  const entryType = elementOf(typeOf(domain));
  if (entryType && keyType && entryType.name !== keyType.name) refuse('keys-differ');
  if (!(entryType && keyType) && !((entryType ?? keyType) && !isNumeric(entryType ?? keyType))) {
    inquiry.doubt(`the entries of ${quoted(domain)} may not have the type of the keys`);
  }
  return {
    severity: 'hint',
    message: `This reads one value from ${quoted(store)} for each entry of ${quoted(domain)}, with a default in the gaps.`,
    rewrite: { receiver: domain, method: 'densifyMap', lists: [[store, missing].map(asWritten)] },
  };
}

function expectSameValues(values: Type | undefined, { node, body, missing }: Found, inquiry: Inquiry): void {
  expectSameInference(values, missing, node);
  // A value and its default leave `getOrElse` as one type, but each branch of an `if` or a `match` is converted alone.
  const fallback = is(body, 'Term.If', 'Term.Match') ? undefined : typeOf(missing);
  expectNoConversion(node, { noun: 'values', type: values ?? (fallback && { ...fallback, isGuess: true }) }, inquiry);
}

/** The callback evaluated the store for each entry, and the helper does so once. */
function expectSameEachTime({ domain, store, missing, isLazy }: Found, canChange: boolean, inquiry: Inquiry): void {
  expectNoEffect(
    [store],
    'source-changes',
    `${quoted(store)} would be evaluated once, and may have an effect`,
    inquiry,
  );
  if (!cannotThrow(store)) inquiry.doubt(`${quoted(store)} would be evaluated even if ${quoted(domain)} is empty`);
  if (!canChange) return;
  expectNoEffect([missing], 'source-changes', `${quoted(missing)} may change ${quoted(store)}`, inquiry);
  if (isLazy) inquiry.doubt(`${quoted(store)} may change before the iterator is read`);
}

export const densify: Rule = {
  name: 'densify',
  clues: [/\b(map|yield)\b/, /\b(getOrElse|contains|isDefinedAt|get\b(?!\s*[.,)}]))/, /\b(getOrElse|else|Some)\b/],
  examine,
};
