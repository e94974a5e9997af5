import ts from 'typescript';
import { accessorsBehind } from '../../facts/callees.js';
import { overlaps, partNamed } from '../../facts/effects.js';
import { deferralsOf } from '../../facts/escape/exposure.js';
import { isTakenOnTrust } from '../../facts/presence.js';
import type { Work } from '../../facts/survey.js';
import { tableOf } from '../../forms/collector.js';
import type { LoopSite } from '../../forms/site.js';
import { gapBetween, isInTry, jumpsOutOf } from '../../syntax/control-flow.js';
import { isGlobal, isPublic } from '../../syntax/modules.js';
import { enclosingFunction, findAll, isAccess, isWithin, keyOfAccess, quoted } from '../../syntax/nodes.js';
import { bindingOf, isReferenceTo, isVar, referencesTo, type Binding } from '../../syntax/scopes.js';
import { doubt, refusal, type Objections } from '../objection.js';
import { doubtOf } from '../timing/inertia.js';
import { workOf, type Trial } from '../trial.js';

/** The collection will be made in one go where the loop stood, so nothing may see it empty or half full. */
export function* proveUnobserved(site: LoopSite, trial: Trial): Objections {
  const { node: loop, collector, additions, variables } = site;
  const { place, creation } = collector;
  const isRead = refusal('reads-accumulator', `${quoted(place)} is read before the loop has filled it`);
  const gap = gapBetween(creation, loop);
  if (!gap) return yield isRead;
  const isMention = (node: ts.Node): boolean => isReferenceTo(place, node) && !additions.has(node);
  if ([...gap.run, loop].some((root) => findAll(root, isMention).length > 0)) yield isRead;

  const table = tableOf(place);
  if (table) {
    const subscript = bindingOf((place as ts.ElementAccessExpression).argumentExpression);
    if (variables.some((own) => own === subscript))
      yield refusal('shared-variable', `${quoted(place)} differs from round to round`);
    if (findAll(loop, (node) => isReferenceTo(table, node) && !additions.has(node.parent)).length > 0) yield isRead;
    yield doubt('reads-accumulator', `the loop may read ${quoted(table)} under another name`);
  }

  const binding = bindingOf(place);
  const uses = binding && !isPublic(binding) ? referencesTo(binding).filter((use) => !additions.has(use)) : undefined;
  const isOwn =
    uses !== undefined && binding !== undefined && enclosingFunction(loop) === functionAround(binding.scope);
  const isInClosure = (use: ts.Node): boolean =>
    deferralsOf(use, loop).some((each) => each.pos < loop.end || ts.isFunctionDeclaration(each));
  const isDeclaredHere =
    ts.isVariableDeclaration(creation) && (!isVar(creation) || uses?.every((use) => isWithin(use, loop.parent)));
  // After a throw or an early exit, a `var` or an assigned place still shows what was collected.
  if (!isDeclaredHere && !ts.isVariableDeclaration(creation) && gap.run.some((node) => jumpsOutOf(node).length > 0))
    yield refusal('used-elsewhere', `${quoted(place)} would not be emptied where the loop is not reached`);
  if (!isDeclaredHere && ts.isVariableDeclaration(creation) && gap.conditional)
    yield refusal('used-elsewhere', `${quoted(place)} would have no value where the loop is not reached`);
  const outlivesThrow = !isDeclaredHere && (!isOwn || isInTry(loop, binding.scope) || uses.some(isInClosure));
  if (
    !outlivesThrow &&
    (uses ? !uses.some(isInClosure) : ts.isVariableDeclaration(creation) && !isReadEarly(binding, loop))
  )
    return;

  const { source, rounds = [], hoisted = [] } = trial.change;
  const before: Work = { run: [...gap.run, ...(source ? [source.node] : [])] };
  const written = trial.effectsOf({ run: isAccess(place) ? [place.expression] : [] });
  for (const effects of [before, ...rounds, ...hoisted.map(workOf)].map((work) => trial.effectsOf(work))) {
    const part = isAccess(place) ? partNamed(keyOfAccess(place)) : undefined;
    const reads = part
      ? effects.inspects.some((each) => !table && overlaps(part, each.part))
      : effects.reads.some((name) => bindingOf(name) === binding);
    const replaces = part
      ? effects.changes.some((each) => !table && overlaps(part, each.part))
      : effects.assigns.some((name) => bindingOf(name) === binding);
    if (reads || replaces || trial.escape.disturbanceOf(written, effects)?.evidence === 'seen') yield isRead;
    const [callee] = effects.opaque;
    if (callee)
      yield doubt('reads-accumulator', `${quoted(callee)} may read ${quoted(place)} before the loop has filled it`);
    const thrown = outlivesThrow ? trial.throwOf(effects) : undefined;
    if (thrown) yield doubtOf(thrown, `then ${quoted(place)} is no longer left half full`);
  }
  if (outlivesThrow && source && !trial.kept.orEmpty.has(source.node) && isTakenOnTrust(source.node, trial.types))
    yield doubt(
      'partial-result',
      `${quoted(source.node)} may be missing, and then ${quoted(place)} is no longer left empty`,
    );
  const setter = isAccess(place) && accessorsBehind(place.expression, keyOfAccess(place) ?? '', trial.types)[0];
  if (setter)
    yield refusal('reads-accumulator', `${quoted(place)} is an accessor, which would see the whole list at once`);
}

const functionAround = (scope: ts.Node): ts.Node | undefined => ts.findAncestor(scope, ts.isFunctionLike);

/** Other files run only once this one has, so a public constant is seen early by this file's functions alone. */
const isReadEarly = (binding: Binding | undefined, loop: ts.Node): boolean =>
  !binding || isGlobal(binding) || referencesTo(binding).some((use) => deferralsOf(use, loop).length > 0);
