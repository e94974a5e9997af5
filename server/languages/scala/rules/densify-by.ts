/**
 * A `find` for each entry of a list.
 *
 *     days.map(day => visits.find(_.day == day).map(_.count).getOrElse(0))
 *     days.densifyBy(visits)(_.day)(_.map(_.count).getOrElse(0))
 */
import { contains } from '../../../engine/edits.js';
import { searchIn, type Search } from '../forms/search.js';
import { isEntry, sweepAt, type Sweep } from '../forms/sweep.js';
import { effectOf, expectNoEffect, isVariable, mayChange } from '../facts/effects.js';
import { domainContainerOf, expectIterable, isShort } from '../facts/receiver.js';
import { declarationOf } from '../facts/types.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { memberOf, referencesTo } from '../syntax/scopes.js';
import { is, quoted, rootOf, subtreeOf, type Node } from '../syntax/tree.js';
import { asWritten, type KeyFunction, type OutcomeFunction, type Rewrite } from './rewrite.js';
import type { Proposal, Rule } from './rule.js';

function examine(site: Node, inquiry: Inquiry): Proposal | undefined {
  const sweep = sweepAt(site);
  const search = sweep && searchIn(sweep);
  if (!sweep || !search) return undefined;
  const { domain } = sweep;
  const { rows } = search;
  const container = domainContainerOf(domain, site, inquiry);
  expectIterable(rows, inquiry);
  expectSteadyKeys(sweep, search, container === 'Iterator', inquiry);
  expectHashableKeys(site, inquiry);

  const what = `This searches ${quoted(rows)} again for each entry of ${quoted(domain)}`;
  // What the file does not show may be an Option, which has one entry at most.
  const isSlow = container !== undefined && !isShort(rows) && !isShort(domain);
  return {
    severity: isSlow ? 'warning' : 'info',
    message: isSlow ? `${what}, so its time grows with the product of their sizes.` : `${what}.`,
    rewrite: rewriteOf(sweep, search),
    container,
  };
}

/** The helper reads each row's key once, before the rest of the body runs, and remembers it. */
function expectSteadyKeys({ body }: Sweep, search: Search, isLazy: boolean, inquiry: Inquiry): void {
  const { rows, rowKey, entryKey } = search;
  const reason = 'the rows and their keys would be evaluated less often, and may have an effect';
  expectNoEffect([rows, rowKey, entryKey], 'order-matters', reason, inquiry);
  const canChange = [rows, rowKey, entryKey].some(mayChange);
  const change = `${quoted(rows)} or its keys may change between two searches`;
  if (canChange) expectNoEffect([body], 'source-changes', change, inquiry);
  if (canChange ? isLazy : effectOf([body]) !== 'none' && !isFixedKey(rowKey)) inquiry.doubt(change);
}

/** The row itself, a part of a tuple, or a constructor's `val`. */
function isFixedKey(key: Node): boolean {
  if (!is(key, 'Term.Select')) return is(key, 'Term.Name', 'Term.Placeholder');
  const field = declarationOf(key);
  return (/^_\d$/.test(key.name.value) || (is(field, 'Term.Param') && !isVariable(field))) && isFixedKey(key.qual);
}

/** `find` only compares, and the helper hashes too. */
function expectHashableKeys(site: Node, inquiry: Inquiry): void {
  const careless = subtreeOf(rootOf(site)).find((node) => memberOf(node, 'equals') && !memberOf(node, 'hashCode'));
  if (careless && 'name' in careless) inquiry.doubt(`${quoted(careless.name)} defines equals without hashCode`);
}

/** `densifyBy` serves where the entry is the key, and has no other use. */
function rewriteOf(sweep: Sweep, search: Search): Rewrite {
  const { domain: receiver, entry, body } = sweep;
  const { node: find, test, rowKey, entryKey } = search;
  const [row] = test.binders;
  if (!row) refuse('unsupported-syntax');
  const rows = asWritten(search.rows);
  const keyOfRow: KeyFunction = { kind: 'key-function', parameter: row, key: rowKey };
  const outcome: OutcomeFunction = { kind: 'outcome-function', sweep, find };
  const needsEntry = referencesTo(entry, body).some((use) => !contains(find, use));
  const isBareKey = isEntry(entryKey, sweep);
  if (isBareKey && !needsEntry) return { receiver, method: 'densifyBy', lists: [[rows], [keyOfRow], [outcome]] };

  if (!('name' in entry)) refuse('no-clearer');
  const keyOfEntry: KeyFunction = { kind: 'key-function', parameter: entry, key: entryKey };
  const keys = isBareKey ? [keyOfRow] : [keyOfRow, keyOfEntry];
  const value = { ...outcome, entry: { name: needsEntry ? entry.name : undefined } };
  return { receiver, method: 'densifyWith', lists: [[rows], keys, [value]] };
}

export const densifyBy: Rule = { name: 'densify-by', clues: [/\b(map|yield)\b/, /\bfind\b/, /==/], examine };
