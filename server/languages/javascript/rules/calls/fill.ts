import ts from 'typescript';
import type { Need } from '../../../../engine/finding.js';
import { literalOf } from '../../forms/symbolic/decide.js';
import { invariantOf, type GapFill, type Parallel, type Store } from '../../forms/walks/gap-fill.js';
import type { Code, Term } from '../../forms/symbolic/term.js';
import { AN_ARRAY, expectContainer } from '../../facts/container.js';
import { isNullish, TYPED, type Shape } from '../../facts/shape.js';
import { refuse, type Inquiry } from '../../inquiry.js';
import type { Printer } from '../../render/printer.js';
import { rewrite, type Rewrite, type Site } from '../../render/site.js';
import { asArgument } from '../../render/snippet.js';
import { need } from '../../supply/alias.js';
import { isPath, quoted } from '../../syntax/nodes.js';
import { braced, stringLiteral } from '../../syntax/style.js';

export interface Domain {
  readonly source: Code | string;
  readonly needs?: readonly Need[];
}

/** Replaces a site that fills the gaps of a store with `densify`. */
export function toDensify(site: Site, domain: Domain, fill: GapFill, printer: Printer, inquiry: Inquiry): Rewrite {
  const { store } = fill;
  const missing = sharedValueOf(fill.missing);
  expectStore(store, inquiry);
  expectSameGaps(fill, inquiry);
  const print = (term: Term): string => asArgument(printer.term(term));
  const first = braced(`duplicates: ${stringLiteral('first', printer.style)}`, printer.style);
  const args =
    store.kind === 'parallel'
      ? [print(store.keys), print(store.values), print(missing), ...(store.duplicates === 'first' ? [first] : [])]
      : [print(store.code), print(missing)];
  // Which overload applies, and what it infers, is the compiler's to say.
  inquiry.shiftsTypes = true;
  return rewrite(
    site,
    { needs: [need('densify', site.node), ...(domain.needs ?? [])], source: domain.source, args },
    printer,
    inquiry,
  );
}

/** One default will fill every gap, so it must not be made anew for each. */
function sharedValueOf(missing: Term): Term {
  if (missing.kind === 'nothing') return missing;
  const code = invariantOf(missing);
  return code && (literalOf(code.node) ?? isPath(code.node)) ? code : refuse('fresh-default');
}

function expectStore(store: Store, inquiry: Inquiry): void {
  if (store.kind === 'parallel') return expectParallel(store, inquiry);
  const { node } = store.code;
  if (!isPath(node)) refuse('no-clearer');
  if (store.kind === 'function') return;
  const called = store.kind === 'map' ? 'a Map' : 'a plain object';
  expectContainer(
    ts.isNonNullExpression(node) ? node.expression : node,
    { accepted: [store.kind], called, toleratesNullish: true },
    inquiry,
  );
}

function expectParallel({ keys, values }: Parallel, inquiry: Inquiry): void {
  for (const { node } of [keys, values]) {
    const isLiteral = ts.isArrayLiteralExpression(node) && node.elements.every((each) => literalOf(each));
    if (!isPath(node) && !isLiteral) refuse('no-clearer');
    expectContainer(
      ts.isNonNullExpression(node) ? node.expression : node,
      { ...AN_ARRAY, accepted: ['array', ...TYPED], toleratesNullish: true },
      inquiry,
    );
  }
}

/** `densify` fills a gap where the key is absent. The original may also have filled some that hold a value. */
function expectSameGaps({ store, gap, missing }: GapFill, inquiry: Inquiry): void {
  if (store.kind === 'function') return gap === 'nullish' ? undefined : refuse('values-differ');
  const { node } = store.kind === 'parallel' ? store.values : store.code;
  if (store.kind === 'record' && gap !== 'absent')
    inquiry.doubt('values-differ', `${quoted(node)} may inherit some of its keys, and only its own will count`);
  if (gap === 'absent' || gap === 'inherited') return;

  const filler = missing.kind === 'code' ? literalOf(missing.node) : undefined;
  const isFiller = (value: unknown): boolean => filler !== undefined && Object.is(filler.value, value);
  for (const shape of inquiry.types.contentsOf(node)) {
    const taken = takenForGap(shape, gap);
    if (shape === 'unknown' && (gap !== 'falsy' || !filler?.value)) {
      inquiry.doubt(
        'values-differ',
        `${quoted(node)} may hold ${gap === 'falsy' ? 'a falsy value' : 'null or undefined'}, which would now stay`,
      );
    } else if (shape === 'unknown' || !taken.every(isFiller)) refuse('values-differ');
    if (shape === 'number' && gap === 'falsy')
      inquiry.doubt('values-differ', `${quoted(node)} may hold NaN, which would now stay`);
  }
}

const FALSY = new Map<Shape, unknown>([
  ['number', 0],
  ['string', ''],
  ['boolean', false],
  ['other', 0n],
]);

function takenForGap(shape: Shape, gap: GapFill['gap']): unknown[] {
  if (isNullish(shape)) return shape === 'undefined' ? [undefined] : gap === 'undefined' ? [] : [null];
  return gap === 'falsy' && FALSY.has(shape) ? [FALSY.get(shape)] : [];
}
