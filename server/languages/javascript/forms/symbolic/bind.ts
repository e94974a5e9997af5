import ts from 'typescript';
import { literalOf } from '../../syntax/literals.js';
import { bare, isBinary, isTyped, keyOfName } from '../../syntax/nodes.js';
import { bindingOf, isReassigned } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import { decide } from './decide.js';
import type { Flow } from './flow.js';
import { evaluate, project, valueOf } from './substitute.js';
import { extend, isIndex, type Declaration, type Env, type Local, type Term } from './term.js';

/** Gives a parameter or variable its value, taking patterns apart. Of a pattern's names, only the wanted are bound. */
export function bind(
  declaration: Declaration | ts.BindingElement,
  value: Term,
  env: Env,
  next: (env: Env) => Flow,
  isWanted: (name: ts.BindingName) => boolean = () => true,
): Flow {
  if (!ts.isVariableDeclaration(declaration) && (declaration.initializer ?? declaration.dotDotDotToken))
    refuse('unsupported-syntax');
  const { name } = declaration;
  const typedBy = !ts.isBindingElement(declaration) && isTyped(declaration) ? declaration : undefined;
  if (typedBy && ts.isParameter(typedBy) && value.kind === 'variable' && value.role === 'element')
    value.typedBy ??= typedBy;

  if (ts.isIdentifier(name)) {
    const binding = bindingOf(name) ?? refuse('unsupported-syntax');
    const isOwnVar = ts.isVariableDeclaration(declaration) && env.inquiry.loopVariables.has(binding);
    if (!isOwnVar && isReassigned(binding)) refuse('variable-reassigned');
    if (value.kind === 'variable' && !name.text.startsWith('_')) value.names.push(name.text);
    const isAlias = value.kind === 'struct' || (value.kind === 'variable' && (!typedBy || isIndex(value)));
    if (ts.isParameter(declaration) || isAlias) return next(extend(env, binding, value));
    return hold(name.text, value, declaration, (local) => {
      local.typedBy = typedBy;
      return next(extend(env, binding, local));
    });
  }
  if (value.kind === 'code')
    return hold('value', value, declaration, (local) => bind(declaration, local, env, next, isWanted));
  if (ts.isArrayBindingPattern(name) && value.kind !== 'struct' && isWanted(name))
    env.inquiry.supposed.push({ that: 'indexable', pattern: name });
  const bindFrom = (position: number, current: Env): Flow => {
    const element = name.elements[position];
    if (!element) return next(current);
    if (ts.isOmittedExpression(element) || !isWanted(element.name)) return bindFrom(position + 1, current);
    const key = ts.isArrayBindingPattern(name) ? String(position) : keyOfName(element.propertyName ?? element.name);
    const part = project(value, key ?? refuse('unsupported-syntax'), element, env);
    return bind(element, part, current, (extended) => bindFrom(position + 1, extended), isWanted);
  };
  return bindFrom(0, env);
}

/** Computes the value here and once, as the user's code did. */
function hold(name: string, value: Term, origin: ts.Node, next: (local: Local) => Flow): Flow {
  const local: Local = { kind: 'variable', role: 'local', names: [name], value, origin };
  return { kind: 'let', local, rest: next(local) };
}

/** Takes a result apart into the cases that it can be, and its literals into structs. */
export function settle(value: Term, next: (value: Term) => Flow): Flow {
  if (value.kind !== 'code') return next(value);
  const { env } = value;
  const node = bare(value.node);
  const settled = (part: ts.Expression) => (): Flow => settle(evaluate(part, env), next);
  const isComposite = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);

  if (ts.isConditionalExpression(node))
    return decide(evaluate(node.condition, env), settled(node.whenTrue), settled(node.whenFalse));
  if (isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) && isPayload(evaluate(node.right, env))) {
    const test = evaluate(node.left, env);
    return decide(test, settled(node.right), () => next({ kind: 'falsy', test }));
  }
  return isComposite ? settleLiteral(node, env, next) : next(value);
}

function isPayload(term: Term): boolean {
  const value = valueOf(term);
  return (
    isIndex(value) ||
    (value.kind === 'code' && (ts.isObjectLiteralExpression(value.node) || ts.isArrayLiteralExpression(value.node)))
  );
}

function settleLiteral(
  literal: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression,
  env: Env,
  next: (value: Term) => Flow,
): Flow {
  const list = ts.isArrayLiteralExpression(literal);
  const members: readonly ts.Node[] = list ? literal.elements : literal.properties;
  const settleFrom = (position: number, fields: ReadonlyMap<string, Term>, rest?: Term): Flow => {
    const member = members[position];
    if (!member) return next({ kind: 'struct', list, fields, rest });
    if (ts.isSpreadAssignment(member)) {
      const spread = evaluate(member.expression, env);
      if (rest || spread.kind !== 'variable') refuse('unsupported-syntax');
      if (fields.size > 0)
        env.inquiry.supposed.push({ that: 'spread-overrides-nothing', spread: member, keys: [...fields.keys()] });
      return settleFrom(position + 1, fields, spread);
    }
    const [key, expression] = list ? [String(position), member as ts.Expression] : fieldOf(member);
    if (key === undefined || !expression || ts.isSpreadElement(member) || ts.isOmittedExpression(member))
      refuse('unsupported-syntax');
    const field = evaluate(expression, env);
    const onward = (term: Term): Flow => settleFrom(position + 1, new Map(fields).set(key, term), rest);
    const isTrivial = field.kind !== 'code' || literalOf(field.node) !== undefined;
    if (isTrivial) return onward(field);
    return isIndex(valueOf(field)) ? onward(valueOf(field)) : hold(list ? '' : key, field, member, onward);
  };
  return settleFrom(0, new Map());
}

function fieldOf(member: ts.Node): [key: string | undefined, value: ts.Expression | undefined] {
  if (ts.isShorthandPropertyAssignment(member)) return [member.name.text, member.name];
  return ts.isPropertyAssignment(member) ? [keyOfName(member.name), member.initializer] : [undefined, undefined];
}
