import ts from 'typescript';
import { bare, isCallback, isCast, methodCallOf, withoutParentheses } from '../syntax/nodes.js';
import { bindingOf, constantOf, declarationOf, globalNameOf, originOf } from '../syntax/scopes.js';

const TYPED_ARRAYS = [
  'Int8Array',
  'Int16Array',
  'Int32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Uint16Array',
  'Uint32Array',
] as const;

/** What kind of value something is, as far as the rules care. */
export type Shape =
  | (typeof TYPED_ARRAYS)[number]
  | 'array'
  | 'array-like'
  | 'map'
  | 'set'
  | 'record'
  | 'date'
  | 'regexp'
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'function'
  | 'null'
  | 'undefined'
  | 'other'
  | 'unknown';

export const TYPED: readonly Shape[] = TYPED_ARRAYS;
export const INDEXABLE: readonly Shape[] = ['array', 'array-like', 'string', ...TYPED];

export const isNullish = (shape: Shape): boolean => shape === 'null' || shape === 'undefined';

export const withoutNullish = (shapes: readonly Shape[]): Shape[] => shapes.filter((shape) => !isNullish(shape));

export const isPrimitive = (shape: Shape): boolean =>
  isNullish(shape) || /^(string|number|boolean|bigint)$/.test(shape);

const BUILT_IN_SHAPES = new Map<string, Shape>([
  ...TYPED_ARRAYS.map((name): [string, Shape] => [name, name]),
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
]);

export const shapeNamed = (name: string | undefined): Shape | undefined => BUILT_IN_SHAPES.get(name ?? '');

const MAKE_ARRAYS = new Set(['Array', 'Array.from', 'Array.of', 'Object.keys', 'Object.values', 'Object.entries']);
const KEEP_ARRAYS = new Set([
  'map',
  'filter',
  'slice',
  'concat',
  'flat',
  'flatMap',
  'fill',
  'sort',
  'reverse',
  'toSorted',
  'toReversed',
]);

/** The shape that the file's own syntax shows, which spares the type checker. */
export function evidentShape(expression: ts.Expression, depth = 0): Shape | undefined {
  const node = withoutParentheses(expression);
  if (depth > 20 || ts.isOptionalChain(node)) return undefined;
  if (isCast(node))
    return evidentShape(node.expression, depth + 1) ?? ('type' in node ? shapeOfAnnotation(node.type) : undefined);
  if (ts.isArrayLiteralExpression(node)) return 'array';
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return 'string';
  if (ts.isNumericLiteral(node)) return 'number';
  if (isCallback(node)) return 'function';
  if (ts.isRegularExpressionLiteral(node)) return 'regexp';
  if (ts.isNewExpression(node)) return shapeNamed(globalNameOf(node.expression));
  if (ts.isCallExpression(node)) {
    if (MAKE_ARRAYS.has(globalNameOf(node.expression) ?? '')) return 'array';
    const method = methodCallOf(node);
    const receiver = method && evidentShape(method.receiver, depth + 1);
    const gives =
      receiver === 'array' ? KEEP_ARRAYS.has(method?.name ?? '') : receiver === 'string' && method?.name === 'split';
    return gives ? 'array' : undefined;
  }
  const declaration = declarationOf(node);
  if (declaration && (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) {
    if (ts.isParameter(declaration) && declaration.dotDotDotToken) return 'array';
    if (declaration.type)
      return 'questionToken' in declaration && declaration.questionToken
        ? undefined
        : shapeOfAnnotation(declaration.type);
  }
  const constant = constantOf(node);
  return constant && evidentShape(constant.initializer, depth + 1);
}

function shapeOfAnnotation(type: ts.TypeNode): Shape | undefined {
  if (ts.isArrayTypeNode(type) || ts.isTupleTypeNode(type)) return 'array';
  if (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword) return 'array';
  if (type.kind === ts.SyntaxKind.StringKeyword) return 'string';
  if (type.kind === ts.SyntaxKind.NumberKeyword) return 'number';
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return undefined;
  return bindingOf(type.typeName) ? undefined : shapeNamed(type.typeName.text);
}

/** `$('li')`, `$rows` and `clicks$` are jQuery objects and streams by convention, typed or not. */
export function isForeignByName(expression: ts.Expression): boolean {
  const isForeign = (node: ts.Expression): boolean => {
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    if (ts.isIdentifier(name)) return /^\$|\$$|^jQuery$/.test(name.text);
    const method = methodCallOf(node);
    if (method) return !['get', 'toArray'].includes(method.name) && isForeign(bare(method.receiver));
    return ts.isCallExpression(node) && isForeign(bare(node.expression));
  };
  return isForeign(bare(expression)) || isForeign(originOf(expression));
}
