/** The compiler carries what a test has shown into a function only for a constant, and never out of one. */
import ts from 'typescript';
import { deferralsOf } from '../../facts/escape/exposure.js';
import { isLeftEmpty } from '../../facts/presence.js';
import { isAny } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import { partsOf } from '../../forms/symbolic/substitute.js';
import type { Piece } from '../../forms/symbolic/term.js';
import { isAssignedBefore } from '../../syntax/control-flow.js';
import { isEmptyArray } from '../../syntax/literals.js';
import {
  bare,
  enclosingFunction,
  findAll,
  isAccess,
  isCallback,
  isThis,
  isWithin,
  isWritten,
  quoted,
  rootOf,
} from '../../syntax/nodes.js';
import {
  bindingOf,
  constantOf,
  declarationOf,
  isReassigned,
  isReferenceTo,
  isVar,
  isVariableName,
  referencesTo,
  type Binding,
} from '../../syntax/scopes.js';
import type { Change, Hoisted } from '../change.js';
import { refusal, type Objections } from '../objection.js';
import { precursorsInRound } from '../timing/hoisting.js';
import { replacedBy, type Trial } from '../trial.js';

export function* proveNarrowing(trial: Trial): Objections {
  const { change } = trial;
  const { site, rounds = [], hoisted = [], rewritten = [] } = change;
  const isFunctionAlready = site.kind === 'expression' || enclosingFunction(site.body) !== enclosingFunction(site.node);
  const entering = [...(isFunctionAlready ? [] : rounds.flatMap(({ run = [] }) => run)), ...lazyPartsOf(change)];
  if (entering.length > 0) yield* proveEntering(entering, rewritten, trial);
  for (const each of hoisted) yield* proveLeaving(each, trial);
}

/** What was an argument or a list of its own, and is now named inside the callback. */
const lazyPartsOf = ({ hoisted = [], result, rewritten = [] }: Change): ts.Node[] =>
  hoisted
    .map(({ node }) => node)
    .filter((node) => result.of === 'indices' && rewritten.some((piece) => piece.node === node));

/** A name or a path whose type a test can narrow. */
const isReference = (node: ts.Node): node is ts.Expression =>
  (ts.isIdentifier(node) && isVariableName(node) && !ts.isTypeNode(node.parent)) ||
  (isAccess(node) && (ts.isIdentifier(rootOf(node)) || isThis(rootOf(node))));

/** The first mention of each reference. What it shows cannot come from a test in the same code. */
function firstMentionsIn(roots: readonly ts.Node[]): ts.Expression[] {
  const mentions = roots.flatMap((root) => findAll(root, isReference)).sort((a, b) => a.pos - b.pos);
  const textOf = (node: ts.Node): string => node.getText().replace(/\?\.(?=\[)|[?!]/g, '');
  return [...new Map(mentions.toReversed().map((node) => [textOf(node), node])).values()];
}

function isDeclaredIn(reference: ts.Expression, region: ts.Node): boolean {
  return bindingOf(rootOf(reference))?.declarations.some((name) => isWithin(name, region)) ?? false;
}

/** Code that moves into a callback. */
function* proveEntering(code: readonly ts.Node[], rewritten: readonly Piece[], trial: Trial): Objections {
  const { change, types } = trial;
  const substituted = new Set(rewritten.flatMap(({ node, env }) => partsOf(node, env)).map(({ node }) => node));
  const isOuter = (reference: ts.Expression): boolean =>
    !substituted.has(reference) && !replacedBy(change).some((root) => isDeclaredIn(reference, root));
  for (const reference of firstMentionsIn(code).filter(isOuter)) {
    if (!isWritten(reference) && !staysNarrowed(reference) && isNarrowed(reference, types))
      yield refusal('loses-narrowing', `inside a callback, ${quoted(reference)} would lose the type that it has here`);
  }
  for (const target of code
    .flatMap((root) => findAll(root, isReference))
    .filter(isWritten)
    .filter(isOuter)) {
    const declared = declaredTypeOf(target, types);
    if (declared && (declared.isUnion() || (isAny(declared) && ts.isIdentifier(target))))
      yield refusal('loses-narrowing', `the compiler would no longer see that the loop assigns ${quoted(target)}`);
  }
}

function staysNarrowed(reference: ts.Expression): boolean {
  const binding = bindingOf(reference);
  const declaration = binding?.declarations[0]?.parent;
  if (!binding || !declaration || isReassigned(binding)) return false;
  if (
    ts.isVariableDeclaration(declaration) &&
    !declaration.type &&
    declaration.initializer &&
    isEmptyArray(declaration.initializer)
  )
    return false;
  const owner = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (!ts.isVariableDeclaration(owner)) return !ts.findAncestor(owner, ts.isImportDeclaration);
  return (owner.parent.flags & ts.NodeFlags.Const) !== 0 || (!isVar(owner) && !ts.isSourceFile(binding.scope));
}

/** Code that moves out of its round, or out of the callback altogether. */
function* proveLeaving(hoisted: Hoisted, { change, types }: Trial): Objections {
  const { node, work, to } = hoisted;
  const code = work?.run ?? [node];
  const precursors = precursorsInRound(hoisted, change);
  const tested = namesBehind(precursors.map((each) => each.node));
  // A key is only compared, so its own type does not matter.
  const references = firstMentionsIn(code).filter((each) => to === 'any' || each !== bare(node as ts.Expression));
  for (const reference of references) {
    const root = rootOf(reference);
    if (tested.has(bindingOf(root) ?? root.getText()) && isNarrowed(reference, types))
      yield refusal('conditional-lookup', `${quoted(reference)} would be evaluated without the test before it`);
  }
  if (to !== 'any' || enclosingFunction(node) === enclosingFunction(change.site.node) || work?.call) return;
  // Outside the callback a test or an assignment may narrow it, and with it the result.
  const isNarrowable = (reference: ts.Expression): boolean =>
    !staysNarrowed(reference) &&
    types.typeOf(reference).isUnion() &&
    (ts.isIdentifier(reference) || isMentionedBefore(reference, change.site.node));
  const value = hoisted.shares === 'value' ? references.find(isNarrowable) : undefined;
  if (value) yield refusal('loses-narrowing', `outside the callback, ${quoted(value)} may have a narrower type`);
  for (const name of references.filter(ts.isIdentifier)) {
    const binding = bindingOf(name);
    if (!binding || !isReassigned(binding) || deferralsOf(change.site.node, binding.scope).length > 0) continue;
    const isEmpty =
      binding.declarations.some(({ parent }) => isLeftEmpty(parent)) && !isAssignedBefore(binding, change.site.node);
    const isSetUnseen = referencesTo(binding).some(
      (use) => isWritten(use) && enclosingFunction(use) !== enclosingFunction(change.site.node),
    );
    if (isEmpty || (isSetUnseen && types.typeOf(name).isUnion()))
      yield refusal(
        'loses-narrowing',
        `outside the callback, the compiler would not see that ${quoted(name)} is assigned`,
      );
  }
}

const isMentionedBefore = (reference: ts.Expression, site: ts.Node): boolean =>
  findAll(
    enclosingFunction(site) ?? site.getSourceFile(),
    (node) => node.end <= site.pos && isReferenceTo(reference, node),
  ).length > 0;

/** The variables that a test in this code can narrow: those that it names, or that its constants are made from or with. */
function namesBehind(code: readonly ts.Node[]): Set<Binding | string> {
  const names = new Set<Binding | string>();
  const roots = new Set(code);
  for (const root of roots) {
    for (const name of findAll(root, (node) => isThis(node) || (ts.isIdentifier(node) && isVariableName(node)))) {
      names.add(bindingOf(name) ?? name.getText());
      const declaration = declarationOf(name);
      if (declaration && ts.isBindingElement(declaration)) roots.add(ts.walkUpBindingElementsAndPatterns(declaration));
      const value = constantOf(name)?.initializer;
      if (value && !isCallback(value)) roots.add(value);
    }
  }
  return names;
}

function declaredTypeOf(reference: ts.Expression, types: Types): ts.Type | undefined {
  const { checker } = types;
  const symbol = ts.isShorthandPropertyAssignment(reference.parent)
    ? checker.getShorthandAssignmentValueSymbol(reference.parent)
    : checker.getSymbolAtLocation(reference);
  // A method has one type, in which `this` is filled in only at its use.
  if (symbol && symbol.flags & ts.SymbolFlags.Method && !(symbol.flags & ts.SymbolFlags.Optional)) return undefined;
  if (!isAccess(reference) || (symbol && symbol.flags & ts.SymbolFlags.PropertyOrAccessor))
    return symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.PropertyOrAccessor | ts.SymbolFlags.Alias)
      ? checker.getTypeOfSymbol(symbol)
      : undefined;
  const [held, other] = types.heldBy(types.typeOf(reference.expression));
  const declared = other ? undefined : held;
  return declared && types.strictness().checksIndices
    ? checker.getNullableType(declared, ts.TypeFlags.Undefined)
    : declared;
}

/** Whether a test or an assignment has given the reference a narrower type than it is declared with. */
function isNarrowed(reference: ts.Expression, types: Types): boolean {
  const [declared, here] = [declaredTypeOf(reference, types), types.typeOf(reference)];
  if (!declared || declared === here) return false;
  const elements = [declared, here].map((type) => type.getNumberIndexType());
  const wasAny = (was: ts.Type | undefined, now: ts.Type | undefined): boolean =>
    !!was && !!now && isAny(was) && !isAny(now);
  return (
    wasAny(declared, here) || wasAny(elements[0], elements[1]) || !types.checker.isTypeAssignableTo(declared, here)
  );
}
