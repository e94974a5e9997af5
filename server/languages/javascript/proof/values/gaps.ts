import type ts from 'typescript';
import { isTakenOnTrust } from '../../facts/presence.js';
import { isNullish, type Shape } from '../../facts/shape.js';
import { valuesStoredIn } from '../../facts/stored.js';
import type { Types } from '../../facts/types.js';
import type { GapFill } from '../../forms/walks/gap-fill.js';
import { literalOf } from '../../syntax/literals.js';
import { quoted } from '../../syntax/nodes.js';
import { doubt, refusal, type Objection, type Objections } from '../objection.js';

export const inheritance = (record: ts.Expression): Objection =>
  doubt('values-differ', `${quoted(record)} may inherit some of its keys, and only its own will count`);

/** `densify` fills a gap where the key is absent. The original may also have filled some that hold a value. */
export function* proveSameGaps({ store, gap, missing }: GapFill, types: Types): Objections {
  const { node } = store.kind === 'parallel' ? store.values : store.code;
  const stays = `${quoted(node)} may ${store.kind === 'function' ? 'give' : 'hold'} ${gap === 'falsy' ? 'a falsy value' : 'null or undefined'}, which would now stay`;
  if (store.kind === 'function') {
    if (gap !== 'nullish') yield refusal('values-differ', stays);
    return;
  }
  if (store.kind === 'record' && gap !== 'absent') yield inheritance(node);
  if (gap === 'absent' || gap === 'inherited') return;

  const filler = missing.kind === 'code' ? literalOf(missing.node) : undefined;
  const isFiller = (value: unknown): boolean => filler !== undefined && Object.is(filler.value, value);
  for (const shape of types.contentsOf(node)) {
    if (shape === 'unknown') yield (gap === 'falsy' && filler?.value ? refusal : doubt)('values-differ', stays);
    else if (!takenForGap(shape, gap).every(isFiller)) yield refusal('values-differ', stays);
    if (shape === 'number' && gap === 'falsy')
      yield doubt('values-differ', `${quoted(node)} may hold NaN, which would now stay`);
  }
  const trusted = isFiller(undefined)
    ? undefined
    : valuesStoredIn(node, types).find((each) => isTakenOnTrust(each, types));
  if (trusted)
    yield doubt('values-differ', `${quoted(trusted)} may put undefined in ${quoted(node)}, which would now stay`);
  if (!types.strictness().checksNull) yield doubt('values-differ', stays);
}

const FALSY = new Map<Shape, unknown>([
  ['number', 0],
  ['string', ''],
  ['boolean', false],
  ['bigint', 0n],
]);

function takenForGap(shape: Shape, gap: GapFill['gap']): unknown[] {
  if (isNullish(shape)) return shape === 'undefined' ? [undefined] : gap === 'undefined' ? [] : [null];
  return gap === 'falsy' && FALSY.has(shape) ? [FALSY.get(shape)] : [];
}
