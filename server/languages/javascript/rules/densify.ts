/**
 * One value for each key of a domain, from a sparse store, with a default in the gaps.
 *
 *     const sparse = new Map(keys.map((key, i) => [key, values[i]]));
 *     domain.map((key) => sparse.get(key) ?? 0)
 *
 *     densify(domain, keys, values, 0)
 */
import ts from 'typescript';
import { refuse, type Inquiry } from '../forms/inquiry.js';
import { operationOf } from '../forms/operation.js';
import { headlineOf, type Site } from '../forms/site.js';
import { filledOf } from '../forms/sweeps/row.js';
import { localsOf, pastLocals, testsOf, yieldedBy } from '../forms/symbolic/flow.js';
import { dependenciesOf, evaluate } from '../forms/symbolic/substitute.js';
import { emptyEnv, type Term } from '../forms/symbolic/term.js';
import { indexedWalkOf, walkEntering } from '../forms/walks/chain.js';
import { gapFillOf, invariantOf, parallelOf, type GapFill, type Parallel } from '../forms/walks/gap-fill.js';
import { applyLink } from '../forms/walks/links.js';
import { chainOf, fillingLoopAt, type Recognised } from '../forms/walks/recognise.js';
import { isCount, sourceOf, type Walk } from '../forms/walks/walk.js';
import type { Carried, Change, Collection, Hoisted } from '../proof/change.js';
import { consulted, iterated, keyed } from '../proof/collections.js';
import { literalOf } from '../syntax/literals.js';
import { isPublic } from '../syntax/modules.js';
import { bare, isCallback, isPath, isWithin, quoted } from '../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, constantOf, referencesTo } from '../syntax/scopes.js';
import { movesOfWalk, reread } from './moves.js';
import { describeQuadratic } from './quadratic.js';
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
  return chainOf(applyLink(walkEntering(operation, env), operation, env), operation.node);
}

function propose(
  found: Filled,
  verdict: Pick<Proposal, 'severity' | 'message'>,
  inquiry: Inquiry,
  carried: Carried[] = [],
): Proposal {
  const { walk, site, fill } = found;
  const { source } = walk.cursor;
  if (isCount(walk.reading)) refuse('not-this-idiom');
  const change: Change = {
    ...changeOfFill(site, fill, inquiry),
    source: reread(iterated(source.node, walk.reading), walk),
    carried: [...(movesOfWalk(found).carried ?? []), ...carried],
  };
  return { ...verdict, span: headlineOf(site), rewrites: [{ call: { to: 'densify', domain: source, fill }, change }] };
}

/** The store and the default are evaluated once, before the first key. Only a lookup function runs for each. */
function changeOfFill(site: Site, fill: GapFill, { types }: Inquiry): Change {
  const { store, missing } = fill;
  // One default will fill every gap, so it must not be made anew for each.
  const filler = missing.kind === 'nothing' ? undefined : (invariantOf(missing)?.node ?? refuse('fresh-default'));
  if (filler && !literalOf(filler) && !isPath(filler)) refuse('fresh-default');
  const parts = store.kind === 'parallel' ? [store.keys.node, store.values.node] : [store.code.node];
  const isLiteral = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) && node.elements.every((each) => literalOf(each));
  if (!parts.every((node) => isPath(node) || isLiteral(node))) refuse('no-clearer');
  // URLSearchParams, Headers, FormData and most caches have a `get` too.
  if (store.kind === 'map' && types.shapesOf(store.code.node).includes('unknown')) refuse('wrong-container');
  const others =
    store.kind === 'parallel'
      ? parts.map((node): Collection => ({ ...consulted(node), skipsHoles: true }))
      : store.kind === 'function'
        ? []
        : [keyed(store.code.node, store.kind, 'unread')];
  return {
    site,
    others,
    rounds: store.kind === 'function' ? [{ call: parts }] : [],
    hoisted: [
      ...parts.map((node): Hoisted => ({ node, to: 'any' })),
      ...(filler ? [{ node: filler, to: 'any', shares: 'value' } as const] : []),
    ],
    premises: [
      { that: 'same-gaps', fill },
      ...(store.kind === 'parallel' && store.isSearched
        ? [{ that: 'searches-plainly', list: store.keys.node } as const]
        : []),
    ],
    result: { of: 'store', fill },
  };
}

/** A Map that is zipped from two lists, only to be read here. */
const zippedMap: Examiner = (node, inquiry) => {
  const found = filledAt(node, inquiry);
  const name = found?.fill.store.kind === 'map' ? bare(found.fill.store.code.node) : undefined;
  const [constant, binding] = name ? [constantOf(name), bindingOf(name)] : [];
  const [pairs] = (constant && argumentsOfGlobal(bare(constant.initializer), 'Map')) ?? [];
  if (!found || !constant || !binding || !pairs) return undefined;
  if (isPublic(binding) || referencesTo(binding).some((use) => !isWithin(use, node))) refuse('used-elsewhere');
  const walk = indexedWalkOf(pairs, emptyEnv(inquiry));
  const store = walk && !walk.via ? pairedBy(walk) : undefined;
  if (!store) return undefined;
  const carried = { from: constant, code: constant.initializer, to: node, behind: found.walk.cursor.source.node };
  const message = `This zips ${quoted(store.keys.node)} and ${quoted(store.values.node)} into a Map, only to read one value for each entry of ${quoted(found.walk.cursor.source.node)}.`;
  return propose({ ...found, fill: { ...found.fill, store } }, { severity: 'info', message }, inquiry, [carried]);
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
  const found = fillingLoopAt(node, inquiry, (initial) => filledOf(initial) !== undefined);
  const slots = found?.site.kind === 'loop' ? filledOf(found.site.collector.initial) : undefined;
  const store = found && pairedBy(found.walk);
  if (!found || !slots || !store || found.site.kind !== 'loop') return undefined;
  const { site } = found;
  const env = emptyEnv(inquiry);
  const fill: GapFill = { store, missing: evaluate(slots.filler, env), gap: 'absent' };
  const { creation, initial } = site.collector;
  const filling = changeOfFill(site, fill, inquiry);
  const change: Change = {
    ...filling,
    kept: [slots.size],
    carried: [{ from: creation, code: initial, to: site.node }],
    premises: [{ that: 'indices-in-range', node: store.keys.node }],
  };
  return {
    severity: 'hint',
    message: `This loop spreads ${quoted(store.values.node)} over the positions in ${quoted(store.keys.node)}, with a default in the gaps.`,
    span: headlineOf(site),
    rewrites: [{ call: { to: 'densify', domain: { size: sourceOf(slots.size, env) }, fill }, change }],
  };
};

export const densify: Rule = { name: 'densify', examiners: [zippedMap, lookedUp, scattered] };
