/**
 * An object or a Map that is rebuilt with the same values under new keys.
 *
 *     Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]))
 *     mapKeys(headers, (name) => name.toLowerCase())
 */
import ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import { headlineOf } from '../forms/site.js';
import { pastLocals } from '../forms/symbolic/flow.js';
import { dependenciesOf, valueOf } from '../forms/symbolic/substitute.js';
import type { Term } from '../forms/symbolic/term.js';
import { rebuiltAt, type Rebuilt } from '../forms/walks/entries.js';
import type { Change } from '../proof/change.js';
import { keyed } from '../proof/collections.js';
import { quoted } from '../syntax/nodes.js';
import { movesOfWalk, reread } from './moves.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const found = rebuiltAt(node, inquiry);
  if (!found) return undefined;
  const { walk, site, kind } = found;
  const { source } = walk.cursor;
  const key = newKeyOf(found);

  // Nothing in such a loop tells a Map from a list of pairs.
  const mayBeList =
    site.kind === 'loop' && walk.reading === 'iteration' && inquiry.types.shapesOf(source.node).includes('unknown');
  if (kind === 'map' && (walk.cursor.subscripted || mayBeList)) refuse('wrong-container');
  const change: Change = {
    ...movesOfWalk(found),
    source: reread(keyed(source.node, kind, ts.isForInStatement(site.node) ? 'empty' : 'throws'), walk),
    premises: [
      ...(found.inherits ? [{ that: 'inherits-no-keys', node: source.node } as const] : []),
      ...(found.assignsKeys ? [{ that: 'not-proto', key } as const] : []),
    ],
    result: { of: 'entries', kind, key },
  };
  return {
    severity: 'info',
    message: `This ${site.kind === 'loop' ? 'loop ' : ''}rebuilds ${kind === 'map' ? 'the Map ' : ''}${quoted(source.node)} entry by entry, only to change its keys.`,
    span: headlineOf(site),
    rewrites: [{ call: { to: 'mapKeys', walk, key }, change }],
  };
};

/** The key of the pair that each entry becomes, if that is made from the old key and keeps the value. */
function newKeyOf({ walk: { flow, cursor } }: Rebuilt): Term {
  const step = pastLocals(flow);
  const pair = step.kind === 'yield' && step.value.kind === 'struct' && step.value.list ? step.value : undefined;
  const [key, value, extra] = pair?.fields.values() ?? [];
  if (!key || !value || extra || valueOf(value) !== cursor.element) refuse('not-this-idiom');
  return valueOf(key) !== cursor.key && dependenciesOf(key).has(cursor.key) ? key : refuse('not-this-idiom');
}

export const mapKeys: Rule = { name: 'map-keys', examiners: [examine] };
