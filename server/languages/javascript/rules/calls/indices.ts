import { expectSource } from '../../forms/fusion.js';
import type { Recognised } from '../../forms/walks/recognise.js';
import type { Walk } from '../../forms/walks/walk.js';
import { refuse, type Inquiry } from '../../inquiry.js';
import { printPredicate } from '../../render/lambda.js';
import { Printer } from '../../render/printer.js';
import { rewrite, type Rewrite } from '../../render/site.js';
import { need } from '../../supply/alias.js';

/** Replaces a walk that yields indices. `printTail` gives a link that stays after the call. */
export function toIndicesWhere(found: Recognised, inquiry: Inquiry, printTail?: (printer: Printer) => string): Rewrite {
  const { walk, site } = found;
  const { source } = walk.cursor;
  if (expectSource(source.node, walk.reading, inquiry) === 'assumed' && !readsAsList(walk)) refuse('wrong-container');
  found.expectReplaceable();
  const printer = new Printer(site.node.parent);
  const args = [printPredicate(walk, printer, inquiry)];
  return rewrite(
    site,
    { needs: [need('indicesWhere', site.node)], source, args, tail: printTail?.(printer), type: 'number[]' },
    printer,
    inquiry,
  );
}

/** With no type to go by, the user's own words tell an array's index from the key of a Map or an object. */
function readsAsList({ reading, cursor }: Walk): boolean {
  const { names } = cursor.index;
  if (reading === 'length' || names.some((name) => /^([a-z]?[ij]|n|ix|ind|pos)$|index|idx/i.test(name))) return true;
  if (reading === 'positions') return cursor.subscripted;
  return (
    (reading === 'method' || reading === 'iteration') && !names.some((name) => /^(k|key|id|name)$|Key$/.test(name))
  );
}
