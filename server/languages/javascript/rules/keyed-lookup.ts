/** What `densify-by` and `densify-groups` share: a search for each entry's key, which one call hoists out of a sweep. */
import type ts from 'typescript';
import type { Inquiry } from '../forms/inquiry.js';
import { entryKeyOf, type EntryKey } from '../forms/sweeps/entry-key.js';
import { lookupOf, searchesIn, type Lookup } from '../forms/sweeps/lookup.js';
import { sweepAt, type Sweep } from '../forms/sweeps/sweep.js';
import type { Change, Hoisted } from '../proof/change.js';
import { consulted, iterated } from '../proof/collections.js';
import { resultsOf } from '../syntax/control-flow.js';
import { mentionsToolkit } from '../syntax/modules.js';
import { bare, isCallback, spanOf } from '../syntax/nodes.js';
import { movesOfSweep } from './moves.js';
import { describeQuadratic } from './quadratic.js';
import type { Examiner } from './rule.js';

const CALLS = {
  find: { to: 'densifyBy', verb: 'searches' },
  filter: { to: 'densifyGroups', verb: 'filters all of' },
} as const;

export const keyedLookup =
  (method: keyof typeof CALLS): Examiner =>
  (node, inquiry) => {
    const found = keyedSweepAt(node, method, inquiry);
    if (!found) return undefined;
    const { sweep, lookup } = found;
    const { to, verb } = CALLS[method];
    const key = entryKeyOf(lookup, sweep, inquiry);
    inquiry.covered.push(...lookup.calls);
    return {
      ...describeQuadratic(verb, lookup.cursor.source.node, key.cursor.source.node),
      span: spanOf(lookup.operation.node),
      rewrites: [{ call: { to, sweep, lookup, key }, change: changeOf(sweep, lookup, key) }],
    };
  };

/** A sweep at this node, and the first lookup in it that searches the same rows for each entry's key. */
function keyedSweepAt(
  node: ts.Node,
  method: keyof typeof CALLS,
  inquiry: Inquiry,
): { sweep: Sweep; lookup: Lookup } | undefined {
  const mayHoldSearch = node.getText().includes(method) || mentionsToolkit(node.getSourceFile());
  const sweep = mayHoldSearch ? sweepAt(node, inquiry) : undefined;
  if (!sweep) return undefined;
  for (const search of searchesIn(sweep, method)) {
    const lookup = lookupOf(search, sweep, inquiry);
    if (lookup) return { sweep, lookup };
  }
  return undefined;
}

/** The call reads the rows and their keys when it likes, and each entry's key before the rest of its round. */
function changeOf(sweep: Sweep, lookup: Lookup, key: EntryKey): Change {
  const { domain, flattens, callback } = sweep;
  const { operation, calls, entryKey } = lookup;
  const rows = lookup.cursor.source.node;
  const [predicate] = operation.args.map(bare);
  const moves = movesOfSweep(sweep);
  const rowKeys: Hoisted[] =
    predicate && isCallback(predicate)
      ? [{ node: predicate, to: 'any', work: { call: [predicate], except: [entryKey] } }]
      : [];
  return {
    ...moves,
    source: 'list' in domain ? iterated(domain.list, domain.reading) : undefined,
    others: [
      {
        ...consulted(rows),
        accepted: ['array'],
        ifMissing: operation.dialect === 'lodash' ? 'empty' : 'unread',
        skipsHoles: true,
        searches: calls,
        isMatchedDeeply: rowKeys.length === 0,
      },
    ],
    rounds: moves.rounds?.map((round) => ({ ...round, except: [...(round.except ?? []), ...calls] })),
    hoisted: [
      ...(moves.hoisted ?? []),
      { node: rows, to: 'any', shares: 'elements' },
      ...rowKeys,
      { node: entryKey, to: { roundOf: entryKey }, work: { run: [...key.constants, entryKey] } },
    ],
    premises: [
      ...('count' in domain ? [{ that: 'whole-number', node: domain.count } as const] : []),
      // `flat` comes after the last round, where `flatMap` copied each list at once.
      ...(flattens && callback ? [{ that: 'unchanged-by-rounds', lists: resultsOf(callback) } as const] : []),
    ],
    result: { of: 'sweep', sweep, lookup },
  };
}
