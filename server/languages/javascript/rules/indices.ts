/** What the three rules that write `indicesWhere` share. */
import { refuse, type Inquiry } from '../forms/inquiry.js';
import { partsOf } from '../forms/symbolic/substitute.js';
import type { Recognised } from '../forms/walks/recognise.js';
import { isCount, type Walk } from '../forms/walks/walk.js';
import { indexed } from '../proof/collections.js';
import type { LastLink } from './call.js';
import { hoistedCount, movesOfWalk, reread } from './moves.js';
import type { Rewrite } from './rule.js';

export function toIndicesWhere(found: Recognised, inquiry: Inquiry, lastLink?: LastLink): Rewrite {
  const { walk, site } = found;
  const { reading, cursor } = walk;
  const { node } = cursor.source;
  if (!readsAsList(walk) && inquiry.types.shapesOf(node).includes('unknown')) refuse('wrong-container');
  const moves = movesOfWalk(found);
  const uses = lastLink && partsOf(lastLink.callback.body, lastLink.env).map((part) => part.node);
  return {
    call: { to: 'indicesWhere', walk, lastLink },
    change: {
      ...moves,
      source: reread(indexed(node, reading), walk),
      kept: lastLink ? [lastLink.callback] : [],
      hoisted: [...(moves.hoisted ?? []), ...(isCount(reading) ? [hoistedCount(node, site)] : [])],
      premises: reading === 'slots' || reading === 'through' ? [{ that: 'whole-number', node }] : [],
      result: { of: 'indices', uses },
    },
  };
}

/** With no type to go by, the user's own words tell an array's index from the key of a Map or an object. */
function readsAsList({ reading, cursor }: Walk): boolean {
  const { names } = cursor.index;
  if (reading === 'own-keys') return false;
  if (reading === 'length' || isCount(reading)) return true;
  if (names.some((name) => /^([a-z]?[ij]|n|ix|ind|pos)$|index|idx/i.test(name))) return true;
  if (reading === 'positions') return cursor.subscripted;
  return (
    (reading === 'method' || reading === 'iteration') && !names.some((name) => /^(k|key|id|name)$|Key$/.test(name))
  );
}

/** The same rewrite, as the repair of a bug. */
export const repairing = ({ call, change }: Rewrite, repairs: string): Rewrite => ({
  call,
  change: { ...change, repairs },
});
