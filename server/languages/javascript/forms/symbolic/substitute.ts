import ts from 'typescript';
import { isNullish } from '../../facts/shape.js';
import {
  bare,
  isAccess,
  isCallee,
  isCast,
  isUnary,
  isWritten,
  keyOfAccess,
  visit,
  withoutParentheses,
  type Access,
  type Cast,
} from '../../syntax/nodes.js';
import { bindingOf, globalNameOf, isVariableName, samePlace } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import { isIndex, type Cursor, type Env, type Piece, type Term, type Variable } from './term.js';

export function evaluate(expression: ts.Expression, env: Env): Term {
  const node = withoutParentheses(expression);
  return substitute(node, env) ?? { kind: 'code', node, env };
}

/** The term that this very expression stands for: `pair[0]` is the element, and so is `xs[i]`. */
function substitute(node: ts.Node, env: Env): Term | undefined {
  if (env.bindings.size === 0) return undefined;
  if (ts.isIdentifier(node)) {
    const binding = isVariableName(node) ? bindingOf(node) : undefined;
    return binding && env.bindings.get(binding);
  }
  if (isCast(node)) return substituteCast(node, env);
  if (ts.isParenthesizedExpression(node)) return substitute(node.expression, env);
  if (isAccess(node)) return substituteAccess(node, env);
  const parsed = numberParsedBy(node);
  const text = parsed && substitute(bare(parsed), env);
  return text?.kind === 'variable' && text.role === 'index-text' ? indexFor(text.of, text) : undefined;
}

export function indexFor(cursor: Cursor, text: Variable): Variable {
  if (cursor.index.names.length === 0) cursor.index.names.push(...text.names);
  return cursor.index;
}

function numberParsedBy(node: ts.Node): ts.Expression | undefined {
  if (isUnary(node, ts.SyntaxKind.PlusToken)) return node.operand;
  if (!ts.isCallExpression(node) || (node.arguments[1]?.getText() ?? '10') !== '10') return undefined;
  return /^(Number|(Number\.)?parseInt)$/.test(globalNameOf(node.expression) ?? '') ? node.arguments[0] : undefined;
}

function substituteAccess(access: Access, env: Env): Term | undefined {
  const object = substitute(bare(access.expression), env);
  // A method called on its object would lose its `this`.
  const isPlainRead = !isCallee(access) && !isWritten(access);
  if (object?.kind === 'struct') {
    const key = keyOfAccess(access);
    return key !== undefined && isPlainRead ? project(object, key, access, env) : refuse('pair-escapes');
  }
  const index =
    ts.isElementAccessExpression(access) && isPlainRead ? substitute(bare(access.argumentExpression), env) : undefined;
  if (index?.kind !== 'variable' || !('of' in index)) return undefined;
  const cursor = index.of;
  if (object !== cursor.whole && !sameTerm(evaluate(bare(access.expression), env), cursor.source)) return undefined;
  // `(xs as Row[])[i]` says something of the element that would be lost.
  if (
    withoutParentheses(access.expression) !== bare(access.expression) &&
    access.expression.getText() !== cursor.source.node.getText()
  )
    return undefined;
  cursor.subscripted = true;
  return cursor.element;
}

/** Drops a cast that only made up for what a tuple or a subscript had lost. */
function substituteCast(cast: Cast, env: Env): Term | undefined {
  const inner = substitute(cast.expression, env);
  const type = 'type' in cast ? cast.type : undefined;
  if (inner?.kind === 'struct') return inner;
  if (ts.isParenthesizedExpression(cast)) return undefined;
  if (isIndex(inner)) return !type || type.kind === ts.SyntaxKind.NumberKeyword ? inner : undefined;
  const source = [...env.bindings.values()].flatMap(cursorsIn).find(({ element }) => element === inner)?.source.node;
  if (!source) return undefined;
  const { types } = env.inquiry;
  const addsNothing = type
    ? types.typeOf(source).getNumberIndexType() === types.checker.getTypeFromTypeNode(type)
    : !types.contentsOf(source).some((shape) => isNullish(shape) || shape === 'unknown');
  return addsNothing ? inner : undefined;
}

function cursorsIn(term: Term): Cursor[] {
  if (term.kind === 'struct') return [...term.fields.values()].flatMap(cursorsIn);
  return term.kind === 'variable' && 'of' in term ? [term.of] : [];
}

export function project(object: Term, key: string, origin: ts.Node, env: Env): Term {
  if (object.kind !== 'struct') return { kind: 'member', object, key };
  const field = object.fields.get(key);
  if (field) return field;
  if (!object.rest) refuse('pair-escapes');
  env.inquiry.supposed.push({ that: 'spread-copied', node: origin });
  return project(object.rest, key, origin, env);
}

export interface Part {
  readonly node: ts.Node;
  readonly term: Term;
}

/** The outermost pieces of some code that stand for other terms, in order. */
export function partsOf(root: ts.Node, env: Env): Part[] {
  const parts: Part[] = [];
  visit(root, (node) => {
    const term = substitute(node, env);
    if (term) parts.push({ node, term });
    return term && 'skip';
  });
  return parts;
}

/** The variable names that the code keeps as they are. */
export function namesIn({ node: root, env }: Piece): ts.Identifier[] {
  const substituted = new Set(partsOf(root, env).map(({ node }) => node));
  const names: ts.Identifier[] = [];
  visit(root, (node) => {
    if (substituted.has(node)) return 'skip';
    return ts.isIdentifier(node) && isVariableName(node) && names.push(node);
  });
  return names;
}

/** The term and every term written inside it. A local's value is not inside it. */
export function termsIn(term: Term): Term[] {
  return [term, ...childrenOf(term).flatMap(termsIn)];
}

function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'code':
      return partsOf(term.node, term.env).map((part) => part.term);
    case 'member':
      return typeof term.key === 'string' ? [term.object] : [term.object, term.key];
    case 'struct':
      return [...term.fields.values(), ...(term.rest ? [term.rest] : [])];
    case 'call':
      return [term.callee, ...term.args];
    case 'comparison':
      return typeof term.right === 'number' ? [term.left] : [term.left, term.right];
    case 'falsy':
      return [term.test];
    case 'variable':
    case 'nothing':
      return [];
  }
}

/** The terms that this one is computed from, through its locals. */
export function dependenciesOf(term: Term, found = new Set<Term>()): Set<Term> {
  for (const each of termsIn(term)) {
    if (!found.has(each) && each.kind === 'variable' && each.role === 'local') dependenciesOf(each.value, found);
    found.add(each);
  }
  return found;
}

/** The term as it runs: through locals and casts. */
export function valueOf(term: Term): Term {
  if (term.kind === 'variable' && term.role === 'local') return valueOf(term.value);
  return term.kind === 'code' && isCast(term.node) ? valueOf(evaluate(term.node.expression, term.env)) : term;
}

/** Whether two terms are one variable, or read the same place. */
export function sameTerm(left: Term, right: Term): boolean {
  const [a, b] = [valueOf(left), valueOf(right)];
  return a === b || (a.kind === 'code' && b.kind === 'code' && samePlace(a.node, b.node));
}
