/** Bindings: every name means what it did, and a throw leaves the same partial results behind. */
import ts from 'typescript';
import { namesIn } from '../../forms/symbolic/substitute.js';
import { remembered } from '../../syntax/remembered.js';
import { findAll, isWithin, quoted, suspensionsIn, usesCallContext, type Callback } from '../../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, isVariableName, referencesTo, resolve } from '../../syntax/scopes.js';
import type { Change } from '../change.js';
import { doubt, refusal, type Objections } from '../objection.js';
import { callbacksOf, type Trial } from '../trial.js';
import { proveUnobserved } from './collector.js';
import { proveLoopVariable } from './loop-variables.js';

export function* proveBindings(trial: Trial): Objections {
  const { change } = trial;
  const { site } = change;
  for (const callback of callbacksOf(change)) yield* proveCallback(callback, change);
  yield* proveNames(change);
  const scope = ts.findAncestor(site.node.parent, ts.isFunctionLike) ?? site.node.getSourceFile();
  const dynamic = dynamicCodeIn(scope);
  if (dynamic) yield doubt('name-captured', `${quoted(dynamic)} may use any name`);
  if (site.kind === 'expression') return;
  if (suspensionsIn(site.node).length > 0)
    yield refusal('suspends', 'the loop waits or yields, which a callback cannot');
  yield* proveUnobserved(site, trial);
  for (const variable of site.variables) yield* proveLoopVariable(variable, site);
}

const hidesNames = (node: ts.Node): boolean =>
  ts.isWithStatement(node) || argumentsOfGlobal(node, 'eval') !== undefined;

/** The callback gets other parameters, and some of its code leaves it. */
function* proveCallback(callback: Callback, { hoisted = [] }: Change): Objections {
  if (callback.asteriskToken) yield refusal('suspends', 'the callback is a generator, whose body runs later');
  if (ts.isArrowFunction(callback)) return;
  const own = callback.name && bindingOf(callback.name);
  if (own && referencesTo(own).length > 0)
    yield refusal('callback-context', `\`${own.name}\` calls itself, and would get other parameters`);
  const leaving = hoisted.flatMap((each) => [each.node, ...(each.work?.run ?? [])]);
  const user = leaving.find((node) => isWithin(node, callback) && usesCallContext(node));
  if (user) yield refusal('callback-context', `${quoted(user)} uses the \`this\` of a function that it would leave`);
}

/** Code that is written anew at the site must find there each name that it keeps. */
function* proveNames({ site, source, carried = [], rewritten = [], result }: Change): Objections {
  // A chain's constants dissolve into the rewritten code. Any other carried code is copied whole.
  const copied = [
    ...(source ? [source.node] : []),
    ...(result.of === 'indices' || result.of === 'entries' ? [] : carried.map(({ code }) => code)),
  ];
  const kept = [...copied, ...rewritten.map(({ node }) => node)];
  const names = [
    ...rewritten.flatMap(namesIn),
    ...copied.flatMap((node) => findAll(node, ts.isIdentifier).filter(isVariableName)),
  ];
  for (const name of names) {
    const binding = bindingOf(name);
    const isInner = binding?.declarations.some((each) => kept.some((node) => isWithin(each, node)));
    const goes = site.kind === 'loop' && site.variables.some((each) => each === binding);
    if (!isInner && (goes || resolve(name.text, site.node.parent) !== binding))
      yield refusal('name-captured', `${quoted(name)} would mean something else where the call stands`);
  }
}

const dynamicCodeIn = remembered((scope: ts.Node) =>
  /\b(eval|with)\s*\(/.test(scope.getText()) ? findAll(scope, hidesNames)[0] : undefined,
);
