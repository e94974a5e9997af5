/**
 * One value for each key of a domain, from a sparse store, with a default in the gaps.
 *
 *     const sparse = new Map(keys.map((key, i) => [key, values[i]]));
 *     domain.map((key) => sparse.get(key) ?? 0)
 *
 *     densify(domain, keys, values, 0)
 */
import ts from 'typescript';
import { indexedWalkOf, walkEntering } from '../forms/walks/chain.js';
import { countOfSlots } from '../forms/counts.js';
import { localsOf, pastLocals, testsOf, yieldedBy } from '../forms/symbolic/flow.js';
import { expectSource } from '../forms/fusion.js';
import { gapFillOf, parallelOf, type GapFill, type Parallel } from '../forms/walks/gap-fill.js';
import { applyLink } from '../forms/walks/links.js';
import { operationOf } from '../forms/operation.js';
import { chainOf, fillingLoopAt, type Recognised } from '../forms/walks/recognise.js';
import { dependenciesOf, evaluate } from '../forms/symbolic/substitute.js';
import { emptyEnv, type Term } from '../forms/symbolic/term.js';
import type { Walk } from '../forms/walks/walk.js';
import { effectsOf } from '../facts/effects.js';
import { absorb, expectIndependent, expectUnchanged, gapBetween, isExported } from '../facts/interference.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { Printer } from '../render/printer.js';
import { headlineOf } from '../render/site.js';
import { asArgument } from '../render/snippet.js';
import { toDensify } from './calls/fill.js';
import { describeQuadratic } from './calls/quadratic.js';
import { need } from '../supply/alias.js';
import { isGlobal } from '../syntax/modules.js';
import { bare, isCallback, isWithin, methodCallOf, quoted } from '../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, constantOf, referencesTo } from '../syntax/scopes.js';
import type { Examiner, Proposal, Rule } from './rule.js';

interface Filled extends Recognised {
  readonly fill: GapFill;
}

function filledAt(node: ts.Node, inquiry: Inquiry): Filled | undefined {
  const found = mappingAt(node, inquiry) ?? fillingLoopAt(node, inquiry);
  const fill = found && gapFillOf(found.walk.flow, found.walk.cursor.element);
  if (!fill) return undefined;
  const { flow } = found.walk;
  const needed = [...testsOf(flow), ...yieldedBy(flow)].reduce(
    (terms, term) => dependenciesOf(term, terms),
    new Set<Term>(),
  );
  return localsOf(flow).every((local) => needed.has(local)) ? { ...found, fill } : refuse('not-this-idiom');
}

function mappingAt(node: ts.Node, inquiry: Inquiry): Recognised | undefined {
  const operation = ts.isCallExpression(node) ? operationOf(node) : undefined;
  const [callback, extra] = operation?.name === 'map' || operation?.name === 'from' ? operation.args : [];
  if (!operation || !callback || extra || !isCallback(callback) || !/\?|\|\||\bif\b|ndexOf/.test(callback.getText()))
    return undefined;
  const env = emptyEnv(inquiry);
  return chainOf(applyLink(walkEntering(operation, env), operation, env), operation.node, inquiry);
}

function propose(
  { walk, site, fill, expectReplaceable }: Filled,
  verdict: Pick<Proposal, 'severity' | 'message'>,
  inquiry: Inquiry,
): Proposal {
  const { source } = walk.cursor;
  expectSource(source.node, walk.reading, inquiry);
  expectReplaceable();
  if (fill.store.kind === 'function') {
    const lookup = effectsOf({ call: [fill.store.code.node] }, inquiry.types);
    const readOnce = [fill.store.code, fill.missing].flatMap((term) => (term.kind === 'code' ? [term.node] : []));
    expectUnchanged(source.node, lookup, inquiry);
    expectIndependent(lookup, effectsOf({ run: readOnce }, inquiry.types), inquiry);
  }
  return {
    ...verdict,
    span: headlineOf(site),
    rewrite: toDensify(site, { source }, fill, new Printer(site.node.parent), inquiry),
  };
}

/** A Map that is zipped from two lists, only to be read here. */
const zippedMap: Examiner = (node, inquiry) => {
  const found = filledAt(node, inquiry);
  const name = found?.fill.store.kind === 'map' ? bare(found.fill.store.code.node) : undefined;
  const [constant, binding] = name ? [constantOf(name), bindingOf(name)] : [];
  const [pairs] = (constant && argumentsOfGlobal(bare(constant.initializer), 'Map')) ?? [];
  if (!found || !constant || !binding || !pairs) return undefined;
  if (isExported(constant) || isGlobal(binding) || referencesTo(binding).some((use) => !isWithin(use, node)))
    refuse('used-elsewhere');
  const walk = indexedWalkOf(pairs, emptyEnv(inquiry));
  const store = walk && !walk.via ? pairedBy(walk) : undefined;
  if (!store) return undefined;
  absorb(constant, node, inquiry, found.walk.cursor.source.node);
  const message = `This zips ${quoted(store.keys.node)} and ${quoted(store.values.node)} into a Map, only to read one value for each entry of ${quoted(found.walk.cursor.source.node)}.`;
  return propose({ ...found, fill: { ...found.fill, store } }, { severity: 'info', message }, inquiry);
};

function pairedBy(walk: Walk): Parallel | undefined {
  const step = pastLocals(walk.flow);
  const pair =
    step.kind === 'yield' && step.value.kind === 'struct' && step.value.list ? [...step.value.fields.values()] : [];
  const [key, value, extra] = pair;
  const holdsOnlyThePair = localsOf(walk.flow).every((local) => pair.some((term) => dependenciesOf(term).has(local)));
  return key && value && !extra && holdsOnlyThePair ? parallelOf(walk, key, value, 'last') : undefined;
}

const lookedUp: Examiner = (node, inquiry) => {
  const found = filledAt(node, inquiry);
  if (!found) return undefined;
  const { store } = found.fill;
  const domain = found.walk.cursor.source.node;
  if (store.kind === 'parallel') return propose(found, describeQuadratic('searches', store.keys.node, domain), inquiry);
  const message = `This reads one value from ${quoted(store.code.node)} for each entry of ${quoted(domain)}, with a default in the gaps.`;
  return propose(found, { severity: 'hint', message }, inquiry);
};

/** `dense = Array(size).fill(0)`, and then `dense[indices[i]] = values[i]`. */
const scattered: Examiner = (node, inquiry) => {
  const found = fillingLoopAt(node, inquiry, (initial) => filledSlotsOf(initial) !== undefined);
  const slots = found?.site.kind === 'loop' ? filledSlotsOf(found.site.collector.initial) : undefined;
  const store = found && pairedBy(found.walk);
  if (!found || !slots || !store || found.site.kind !== 'loop') return undefined;
  const { site } = found;
  inquiry.doubt(
    'values-differ',
    `${quoted(store.keys.node)} may hold an index outside the array, which would now be dropped`,
  );
  found.expectReplaceable();
  const gap = gapBetween(site.collector.creation, site.node) ?? refuse('used-elsewhere');
  const start = effectsOf({ run: [slots.size, slots.filler] }, inquiry.types);
  expectIndependent(start, effectsOf({ run: gap.run }, inquiry.types), inquiry);

  const env = emptyEnv(inquiry);
  const printer = new Printer(site.node.parent);
  const range = need('range', site.node);
  const domain = {
    source: `${range.alias}(0, ${asArgument(printer.term(evaluate(slots.size, env)))})`,
    needs: [range],
  };
  return {
    severity: 'hint',
    message: `This loop spreads ${quoted(store.values.node)} over the positions in ${quoted(store.keys.node)}, with a default in the gaps.`,
    span: headlineOf(site),
    rewrite: toDensify(site, domain, { store, missing: evaluate(slots.filler, env), gap: 'absent' }, printer, inquiry),
  };
};

function filledSlotsOf(initial: ts.Expression): { size: ts.Expression; filler: ts.Expression } | undefined {
  const method = methodCallOf(bare(initial));
  const [filler, extra] = method?.name === 'fill' ? method.args : [];
  const size = method && countOfSlots(method.receiver);
  return size && filler && !extra ? { size, filler } : undefined;
}

export const densify: Rule = { name: 'densify', examiners: [zippedMap, lookedUp, scattered] };
