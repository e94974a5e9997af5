import ts from 'typescript';
import { yieldedBy } from '../forms/symbolic/flow.js';
import { expectSource } from '../forms/fusion.js';
import { literalOf } from '../forms/symbolic/decide.js';
import type { Lookup } from '../forms/sweeps/lookup.js';
import { evaluate, valueOf } from '../forms/symbolic/substitute.js';
import type { Sweep } from '../forms/sweeps/sweep.js';
import type { Term } from '../forms/symbolic/term.js';
import { AN_ARRAY, expectContainer } from '../facts/container.js';
import { effectsOf, elementsEnteredBy, type Effects } from '../facts/effects.js';
import { expectNoHoles } from '../facts/holes.js';
import { expectIndependent, expectPure, expectUnchanged, isBranch } from '../facts/interference.js';
import { isNullish } from '../facts/shape.js';
import { refuse, type Inquiry } from '../inquiry.js';
import {
  bare,
  findAll,
  isAccess,
  isPath,
  isThis,
  isWithin,
  quoted,
  suspensionsIn,
  usesCallContext,
  visit,
} from '../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, functionOf, isVariableName, originOf, samePlace } from '../syntax/scopes.js';
import type { EntryKey } from '../forms/sweeps/entry-key.js';

/**
 * The library reads the rows once, before the first entry, and finds each entry's row before its callback runs.
 * This checks that the original could not tell.
 */
export function expectHoistable(lookup: Lookup, key: EntryKey, sweep: Sweep, inquiry: Inquiry): void {
  const { types } = inquiry;
  const rows = lookup.cursor.source.node;
  const { domain, callback } = sweep;
  const guards = guardsOf(lookup.operation.node, sweep);
  if (suspensionsIn(sweep.body).some(({ pos }) => pos < (lookup.calls.at(-1)?.end ?? 0)) || callback?.asteriskToken)
    refuse('suspends');
  if (callback && !ts.isArrowFunction(callback) && [lookup.operation.node, ...key.constants].some(usesCallContext))
    refuse('callback-context');
  if (makesObjects(rows)) refuse('values-differ');
  if (guards.length > 0) expectUnguarded(rows, key, guards, inquiry);

  if ('list' in domain) expectSource(domain.list, domain.reading, inquiry);
  else expectWhole(domain.count, inquiry);
  // `rows!` may be missing where the domain is empty, and the library would look all the same.
  const isOptional = ts.isOptionalChain(lookup.operation.node);
  expectContainer(
    ts.isNonNullExpression(rows) ? rows.expression : rows,
    { ...AN_ARRAY, toleratesNullish: !isOptional },
    inquiry,
  );
  if (lookup.operation.name === 'filter') expectNoHoles(rows, inquiry);
  sweep.expectReplaceable();

  const searching = effectsOf(
    { run: [rows, lookup.entryKey, ...key.constants], call: lookup.operation.args.filter((each) => functionOf(each)) },
    types,
  );
  expectPure(searching, inquiry);
  // The entry's key was computed only where there was a row to compare it with.
  const element = elementsEnteredBy(effectsOf({ run: [lookup.entryKey] }, types)).find(
    (each) => !sweep.subscripts.includes(each),
  );
  if (element) inquiry.doubt('order-matters', `${quoted(element)} will be read even where there are no rows`);
  const body = without(sweep.effects(), [...lookup.calls, ...key.constants]);
  expectUnchanged(rows, body, inquiry);
  if ('list' in domain) expectUnchanged(domain.list, body, inquiry);
  expectIndependent(body, searching, inquiry);
}

function without(effects: Effects, nodes: readonly ts.Node[]): Effects {
  return { ...effects, opaque: effects.opaque.filter((callee) => !nodes.some((node) => isWithin(callee, node))) };
}

export function expectWhole(count: ts.Expression, inquiry: Inquiry): void {
  const origin = originOf(count);
  const literal = literalOf(origin)?.value;
  if (literal !== undefined && !(Number.isInteger(literal) && Number(literal) >= 0)) refuse('values-differ');
  const isLength = ts.isPropertyAccessExpression(origin) && origin.name.text === 'length';
  if (literal === undefined && !isLength) inquiry.doubt('values-differ', `${quoted(count)} may not be a whole number`);
}

/** Rows that are made anew for each entry would come to be shared. */
function makesObjects(rows: ts.Expression): boolean {
  const makes = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    (ts.isArrayLiteralExpression(node) && node.elements.some((each) => !ts.isSpreadElement(each))) ||
    (ts.isCallExpression(node) && !/\.(filter|slice|concat|flat|values|keys|from)$/.test(node.expression.getText()));
  let found = false;
  visit(
    rows,
    (node) => ((found ||= makes(node)), (ts.isFunctionLike(node) || argumentsOfGlobal(node, 'Object.keys')) && 'skip'),
  );
  return found;
}

/** The tests that can keep the lookup from running. */
function guardsOf(lookup: ts.Node, { body }: Sweep): ts.Node[] {
  const guards: ts.Node[] = [];
  const exits = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isThrowStatement(node);
  for (let node = lookup; node !== body; node = node.parent) {
    if (ts.isTryStatement(node.parent)) refuse('conditional-lookup');
    const isGuarded = isBranch(node);
    ts.forEachChild(node.parent, (sibling) => {
      if (sibling.end <= node.pos && (isGuarded || findAll(sibling, exits).length > 0)) guards.push(sibling);
    });
  }
  return guards;
}

/** A guard may be all that keeps the rows, or the entry's key, from being read where that would throw. */
function expectUnguarded(rows: ts.Expression, key: EntryKey, guards: readonly ts.Node[], inquiry: Inquiry): void {
  const mentioned = guards.flatMap((guard) =>
    findAll(guard, (node): node is ts.Expression => isAccess(node) || (ts.isIdentifier(node) && isVariableName(node))),
  );
  const isTested = (node: ts.Node): boolean =>
    !(ts.isPropertyAccessExpression(node.parent) && !ts.isOptionalChain(node.parent));
  if (!isPath(rows)) refuse('conditional-lookup');
  for (let part = bare(rows); !isThis(part); part = bare(part.expression)) {
    const isMentioned = mentioned.some((node) => samePlace(node, part) && (isTested(node) || part === bare(rows)));
    if (isMentioned || inquiry.types.isNarrowed(part) || inquiry.types.shapesOf(part).some(isNullish))
      refuse('conditional-lookup');
    if (!isAccess(part)) break;
  }
  const value = valueOf(yieldedBy(key.flow)[0] ?? refuse('not-this-idiom'));
  if (value === key.cursor.element || value === key.cursor.index) return;
  const owner = ownerOf(value);
  const isEntry = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && key.cursor.element.names.includes(bindingOf(node)?.name ?? '');
  const mayBeMissing =
    mentioned.some((node) => isEntry(node) && isTested(node)) ||
    inquiry.types.contentsOf(key.cursor.source.node).some(isNullish);
  if (!owner || valueOf(owner) !== key.cursor.element || mayBeMissing) refuse('conditional-lookup');
  inquiry.shiftsTypes = true;
}

/** `entry` in `entry.id`. */
function ownerOf(term: Term): Term | undefined {
  if (term.kind === 'member') return term.object;
  return term.kind === 'code' && ts.isPropertyAccessExpression(term.node)
    ? evaluate(term.node.expression, term.env)
    : undefined;
}
