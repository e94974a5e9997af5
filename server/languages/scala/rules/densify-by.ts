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
import { argumentList, parameterOf, printFunction, printLambda, type Lambda } from '../render/lambda.js';
import { rewriteAsCall, withIdleParentheses } from '../render/site.js';
import { argumentOf, copy } from '../render/snippet.js';
import { memberOf, referencesTo, type Binder } from '../syntax/scopes.js';
import { is, quoted, rootOf, spanOf, subtreeOf, textOf, type Node } from '../syntax/tree.js';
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

  const { method, lists } = printArguments(sweep, search);
  const what = `This searches ${quoted(rows)} again for each entry of ${quoted(domain)}`;
  // What the file does not show may be an Option, which has one entry at most.
  const isSlow = container !== undefined && !isShort(rows) && !isShort(domain);
  return {
    severity: isSlow ? 'warning' : 'info',
    message: isSlow ? `${what}, so its time grows with the product of their sizes.` : `${what}.`,
    rewrite: rewriteAsCall(site, domain, `.${method}${lists}`),
    method,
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

function printArguments(sweep: Sweep, search: Search): { method: 'densifyBy' | 'densifyWith'; lists: string } {
  const { node: site, entry, body } = sweep;
  const { node: find, rows, test, rowKey, entryKey } = search;
  const [row] = test.binders;
  if (!row) refuse('unsupported-syntax');
  const keyOfRow = is(row, 'Term.Param', 'Term.Placeholder', 'Pat.Var')
    ? printLambda(functionOf(row, rowKey), site)
    : printFunction(`case ${textOf(row)}`, textOf(rowKey), [rowKey]);

  const outcome = outcomeOf(sweep, find);
  const needsEntry = referencesTo(entry, body).some((use) => !contains(find, use));
  const isBareKey = isEntry(entryKey, sweep);
  if (isBareKey && !needsEntry) {
    const lists = `(${argumentOf(rows)})${argumentList(keyOfRow)}${argumentList(printLambda(outcome, site))}`;
    return { method: 'densifyBy', lists };
  }
  if (!('name' in entry)) refuse('no-clearer');
  const keys = isBareKey ? argumentList(keyOfRow) : `(${keyOfRow}, ${printLambda(functionOf(entry, entryKey), site)})`;
  const name = parameterOf(outcome);
  const value = printFunction(`(${needsEntry ? textOf(entry.name) : '_'}, ${name})`, outcome.body(name), [body]);
  return { method: 'densifyWith', lists: `(${argumentOf(rows)})${keys}${argumentList(value)}` };
}

/** The body as a function of what the search found. A leading `val row = rows.find(…)` gives way to a parameter `row`. */
function outcomeOf({ body, entry }: Sweep, find: Node): Lambda {
  const [first, second] = is(body, 'Term.Block') ? body.stats : [];
  const isPlain = is(first, 'Defn.Val') && first.rhs === find && first.mods.length === 0 && !first.decltpe;
  const [variable, another] = isPlain ? first.pats : [];
  const lambda = { parts: [body], fallback: 'found' };
  if (
    first &&
    second &&
    is(variable, 'Pat.Var') &&
    !another &&
    !('name' in entry && entry.name.value === variable.name.value)
  ) {
    const end = first.end + body.source.text.slice(first.end).search(/[^\s;]/);
    const rest = copy(body, [{ start: first.start, end, text: '' }]).text;
    return { ...lambda, uses: [first, ...referencesTo(variable, body)], names: [textOf(variable)], body: () => rest };
  }
  return {
    ...lambda,
    uses: [find],
    names: [],
    body: (name) => copy(body, [{ ...withIdleParentheses(find), text: name }]).text,
  };
}

function functionOf(parameter: Binder, key: Node): Lambda {
  const uses = referencesTo(parameter, key);
  const own = 'name' in parameter ? textOf(parameter.name) : 'row';
  return {
    parts: [key],
    uses,
    // A name that is only used once to read a key says no more than `_`.
    names: [],
    fallback: own,
    body: (text) =>
      copy(
        key,
        uses.map((use) => ({ ...spanOf(use), text })),
      ).text,
  };
}

export const densifyBy: Rule = { name: 'densify-by', clues: [/\b(map|yield)\b/, /\bfind\b/, /==/], examine };
