import ts from 'typescript';
import { bare, isUnary } from './nodes.js';
import { argumentsOfGlobal, globalNameOf } from './scopes.js';

const { SyntaxKind: Kind } = ts;

export type Primitive = string | number | boolean | null | undefined;

export interface Literal {
  readonly is: 'constant';
  readonly value: Primitive;
}

export const constant = (value: Primitive): Literal => ({ is: 'constant', value });

export function literalOf(expression: ts.Expression): Literal | undefined {
  const node = bare(expression);
  if (ts.isNumericLiteral(node)) return constant(Number(node.text));
  if (ts.isStringLiteralLike(node)) return constant(node.text);
  if (isUnary(node, Kind.MinusToken) && ts.isNumericLiteral(node.operand)) return constant(-Number(node.operand.text));
  if (node.kind === Kind.TrueKeyword) return constant(true);
  if (node.kind === Kind.FalseKeyword) return constant(false);
  if (node.kind === Kind.NullKeyword) return constant(null);
  if (ts.isVoidExpression(node) && ts.isNumericLiteral(node.expression)) return constant(undefined);
  const global = ts.isIdentifier(node) && /^(undefined|NaN)$/.test(node.text) ? globalNameOf(node) : undefined;
  return global === undefined ? undefined : constant(global === 'NaN' ? NaN : undefined);
}

export function isEmptyArray(expression: ts.Expression): boolean {
  const node = bare(expression);
  return (ts.isArrayLiteralExpression(node) ? node.elements : argumentsOfGlobal(node, 'Array'))?.length === 0;
}
