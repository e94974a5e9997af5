import ts from 'typescript';
import { refuse, type Inquiry } from '../inquiry.js';
import {
  bare,
  declaredWith,
  dressed,
  enclosingFunction,
  hasModifier,
  isAccess,
  isCallee,
  isLoop,
  isWithin,
  isWritten,
  keyOfAccess,
  quoted,
  siblingsOf,
} from '../syntax/nodes.js';
import { isGlobal } from '../syntax/modules.js';
import {
  bindingOf,
  constantOf,
  declarationOf,
  isReassigned,
  originOf,
  referencesTo,
  type Constant,
} from '../syntax/scopes.js';
import { CHANGE_KEYED, CHANGE_LISTS } from './built-ins.js';
import {
  effectsOf,
  elementsEnteredBy,
  hasVisibleEffect,
  isFresh,
  isPure,
  type Effects,
  type Mutation,
} from './effects.js';
import { isNullish, type Shape } from './shape.js';

/** Refuses if the code shows that `effects` can change the collection or its name, and doubts if it cannot tell. */
export function expectUnchanged(collection: ts.Expression, effects: Effects, inquiry: Inquiry): void {
  const named = effectsOf({ run: [collection] }, inquiry.types);
  const reader = { ...named, inspects: [...named.inspects, collection] };
  if (visiblyChanges(effects, reader, inquiry)) refuse('source-changes');
  const [callee] = effects.opaque;
  if (callee && !isOutOfReach(collection))
    inquiry.doubt('source-changes', `${quoted(callee)} may change ${quoted(collection)}`);
}

/** The same for two pieces of code that the rewrite runs in another order, or another number of times. */
export function expectIndependent(a: Effects, b: Effects, inquiry: Inquiry): void {
  if ((hasVisibleEffect(a) && hasVisibleEffect(b)) || visiblyChanges(a, b, inquiry) || visiblyChanges(b, a, inquiry)) {
    refuse('order-matters');
  }
  for (const [writer, reader] of [
    [a, b],
    [b, a],
  ] as const) {
    const [callee] = writer.opaque;
    if (callee && (!isPure(reader) || dependsOnState(reader))) {
      inquiry.doubt('order-matters', `${quoted(callee)} may have effects, and the order of evaluation changes`);
    }
    const [element] = hasVisibleEffect(writer) ? elementsEnteredBy(reader) : [];
    if (element) inquiry.doubt('order-matters', `if ${quoted(element)} is missing, it will throw at another point`);
  }
}

/** For code that the rewrite runs fewer times, or more. */
export function expectPure(effects: Effects, inquiry: Inquiry): void {
  if (hasVisibleEffect(effects)) refuse('order-matters');
  const [callee] = effects.opaque;
  if (callee)
    inquiry.doubt('order-matters', `${quoted(callee)} may have effects, and is called a different number of times`);
}

function dependsOnState({ inspects, reads, properties }: Effects): boolean {
  return (
    inspects.length + properties.size > 0 ||
    reads.some((name) => {
      const binding = bindingOf(name);
      return binding !== undefined && isReassigned(binding);
    })
  );
}

function visiblyChanges(writer: Effects, reader: Effects, inquiry: Inquiry): boolean {
  const isRead = (name: ts.Identifier): boolean =>
    reader.reads.some((read) => read.text === name.text && bindingOf(read) === bindingOf(name));
  return writer.assigns.some(isRead) || writer.mutations.some((mutation) => reaches(mutation, reader, inquiry));
}

const IMMUTABLE: readonly Shape[] = ['string', 'number', 'boolean'];

function reaches({ target, part }: Mutation, reader: Effects, { types }: Inquiry): boolean {
  if (typeof part === 'object') return reader.properties.has(part.property) || reader.inspects.some(isReadWhole);
  return reader.inspects.some((object) => {
    if (areDistinct(target, object) || areDistinct(object, target)) return false;
    return types.shapesOf(object).some((shape) => {
      if (IMMUTABLE.includes(shape) || isNullish(shape)) return false;
      if (part === 'anything' || shape === 'unknown') return true;
      return (shape === 'map' || shape === 'set') === (part === 'entries') && shape !== 'record';
    });
  });
}

/** `row` in `row[name]`, `{ ...row }` or `JSON.stringify(row)`: any of its properties may be the one that counts. */
function isReadWhole(object: ts.Expression): boolean {
  const { parent } = object;
  if (ts.isElementAccessExpression(parent)) return keyOfAccess(parent) === undefined;
  return (
    ts.isSpreadAssignment(parent) ||
    ts.isForInStatement(parent) ||
    (ts.isCallExpression(parent) && parent.expression !== object)
  );
}

/** Whether `made` names a new object that `other` cannot be. */
function areDistinct(made: ts.Expression, other: ts.Expression): boolean {
  const [origin, otherOrigin] = [originOf(made), originOf(other)];
  if (!isFresh(origin) || origin === otherOrigin) return false;
  if (isFresh(otherOrigin)) return true;
  const constant = constantOf(bare(made));
  if (!constant) return true;
  const [binding, otherBinding] = [bindingOf(constant.name), bindingOf(otherOrigin)];
  const parameter = declarationOf(otherOrigin);
  // An argument is older than anything that the function makes.
  const isOlder =
    parameter &&
    ts.isParameter(parameter) &&
    otherBinding &&
    !isReassigned(otherBinding) &&
    isWithin(constant, parameter.parent);
  if (isOlder) return true;
  if (!binding || bindingOf(bare(other)) === binding || isExported(constant)) return false;
  return referencesTo(binding).every((use) => staysPut(use) || isReturnedBy(use, enclosingFunction(constant)));
}

function isReturnedBy(use: ts.Node, owner: ts.Node | undefined): boolean {
  let value = dressed(use);
  while (
    ts.isArrayLiteralExpression(value.parent) ||
    ts.isObjectLiteralExpression(value.parent) ||
    ts.isObjectLiteralElement(value.parent)
  ) {
    value = dressed(value.parent);
  }
  return ts.isReturnStatement(value.parent) && enclosingFunction(value) === owner;
}

/** Whether this use leaves no second reference to the object behind. */
function staysPut(use: ts.Node): boolean {
  const outer = dressed(use);
  const { parent } = outer;
  if (isAccess(parent))
    return parent.expression === outer && !['sort', 'reverse', 'fill'].includes(keyOfAccess(parent) ?? '');
  return ts.isSpreadElement(parent) || ts.isForOfStatement(parent);
}

/** Whether the collection is made here, and is neither handed out nor changed by any function but its owner. */
function isOutOfReach(collection: ts.Expression): boolean {
  const node = bare(collection);
  const constant = constantOf(node);
  const binding = bindingOf(node);
  if (!constant || !binding) return isFresh(node);
  const owner = enclosingFunction(constant);
  const changes = (use: ts.Node): boolean => {
    const access = dressed(use).parent;
    const key = isAccess(access) ? (keyOfAccess(access) ?? '') : '';
    return isWritten(access) || (isCallee(access) && (CHANGE_LISTS.has(key) || CHANGE_KEYED.has(key)));
  };
  return (
    isFresh(constant.initializer) &&
    !isExported(constant) &&
    referencesTo(binding).every((use) => staysPut(use) && (enclosingFunction(use) === owner || !changes(use)))
  );
}

export const isExported = (declaration: ts.VariableDeclaration): boolean =>
  hasModifier(declaration.parent.parent, ts.SyntaxKind.ExportKeyword);

export interface Gap {
  /** The code that runs after the first place and before the second. */
  readonly run: ts.Node[];
  /** Whether the second place may not be reached at all. */
  readonly conditional: boolean;
}

/** What runs between a declarator or statement and a later node. There is no telling across a loop or a function. */
export function gapBetween(earlier: ts.Node, later: ts.Node): Gap | undefined {
  const statement = ts.isVariableDeclaration(earlier) ? earlier.parent.parent : earlier;
  if (!siblingsOf(statement) || !isWithin(later, statement.parent) || later.pos < earlier.end) return undefined;
  const run: ts.Node[] = ts.isVariableDeclaration(earlier)
    ? declaredWith(earlier).filter((each) => each.pos >= earlier.end && each.end <= later.pos)
    : [];
  let conditional = false;
  for (let node = later; node !== statement.parent; node = node.parent) {
    const { parent } = node;
    const repeats = isLoop(parent) && !(ts.isForOfStatement(parent) && parent.expression === node);
    if (parent !== statement.parent && (ts.isFunctionLike(parent) || ts.isClassLike(parent) || repeats))
      return undefined;
    conditional ||= parent !== statement.parent && isBranch(node);
    ts.forEachChild(parent, (sibling) => {
      if (sibling.pos >= earlier.end && sibling.end <= node.pos && !run.includes(sibling)) run.push(sibling);
    });
  }
  return { run, conditional: conditional || run.some((node) => ts.isStatement(node) && !ts.isVariableStatement(node)) };
}

/** Whether the node's parent can run without running it. */
export function isBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && /^(&&|\|\||\?\?)=?$/.test(parent.operatorToken.getText());
  if (ts.isOptionalChain(parent)) return parent.expression !== node;
  if (ts.isBindingElement(parent)) return parent.initializer === node;
  return ts.isCaseBlock(parent) || ts.isTryStatement(parent) || isLoop(parent);
}

/** Moves a constant's initialiser to its only use, and behind the argument that comes `first` there, if that changes nothing. */
export function absorb(constant: Constant, use: ts.Node, inquiry: Inquiry, first?: ts.Expression): void {
  const gap = gapBetween(constant, use) ?? refuse('order-matters');
  // What was absorbed into this constant moves on with it.
  const except = inquiry.absorbed;
  const carried = [...except, constant].flatMap(({ initializer }) => initializer ?? []);
  const moved = effectsOf({ run: carried }, inquiry.types);
  if (gap.conditional) expectPure(moved, inquiry);
  expectIndependent(moved, effectsOf({ run: first ? [...gap.run, first] : gap.run, except }, inquiry.types), inquiry);
  inquiry.shiftsTypes ||= constant.type !== undefined;
  inquiry.absorbed.push(constant);
}

/** The constant that this name is the only use of. */
export function soleUseOf(name: ts.Node): Constant | undefined {
  const constant = constantOf(name);
  const binding = bindingOf(name);
  const isSole = constant && binding && referencesTo(binding).length === 1 && !isExported(constant);
  return isSole && !isGlobal(binding) ? constant : undefined;
}
