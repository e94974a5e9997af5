import ts from 'typescript';
import { constant, literalOf, type Literal, type Primitive } from '../../syntax/literals.js';
import { toolkitFunctionOf } from '../../syntax/modules.js';
import { bare, isBinary, isUnary } from '../../syntax/nodes.js';
import { globalNameOf, originOf } from '../../syntax/scopes.js';
import type { Flow } from './flow.js';
import { evaluate, termsIn, valueOf } from './substitute.js';
import { isIndex, type Code, type Term } from './term.js';

/** What is known of a value without running the code. An index is any whole number from 0 up. */
export type Known = Literal | { readonly is: 'index' | 'object' | 'falsy' };

/** Values to suppose for some variables, to ask what a test would then give. */
export type Supposing = ReadonlyMap<Term, Known>;

const { SyntaxKind: Kind } = ts;

/** Takes the path that the test must take, or branches. A test that is partly known sheds that part. */
export function decide(test: Term, yes: () => Flow, no: () => Flow): Flow {
  const truth = truthOf(test);
  if (truth !== undefined) return truth ? yes() : no();
  if (test.kind === 'code' && operandsOf(test).some((operand) => truthOf(operand) !== undefined)) {
    const { node, env } = test;
    if (isUnary(node, Kind.ExclamationToken)) return decide(evaluate(node.operand, env), no, yes);
    if (ts.isBinaryExpression(node)) {
      const right = (): Flow => decide(evaluate(node.right, env), yes, no);
      const isAnd = isBinary(node, Kind.AmpersandAmpersandToken);
      return decide(evaluate(node.left, env), isAnd ? right : yes, isAnd ? no : right);
    }
  }
  return { kind: 'branch', test, yes: yes(), no: no() };
}

/** The tests that `!`, `&&` and `||` combine. */
export function operandsOf(test: Term): Term[] {
  if (test.kind !== 'code') return [test];
  const { node, env } = test;
  if (isUnary(node, Kind.ExclamationToken)) return operandsOf(evaluate(node.operand, env));
  if (!isBinary(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken)) return [test];
  return [node.left, node.right].flatMap((side) => operandsOf(evaluate(side, env)));
}

export function truthOf(test: Term, supposing?: Supposing): boolean | undefined {
  if (valueOf(test).kind === 'falsy') return false;
  // `DEBUG && …` is the user's to keep, though its value is known today.
  const isOwnConstant = test.kind === 'code' && !supposing && !literalOf(test.node) && termsIn(test).length === 1;
  const known = isOwnConstant ? undefined : knownOf(test, supposing);
  if (known?.is === 'constant') return Boolean(known.value);
  return known === undefined || known.is === 'index' ? undefined : known.is === 'object';
}

export function knownOf(given: Term, supposing?: Supposing): Known | undefined {
  const term = valueOf(given);
  const supposed = supposing?.get(term);
  if (supposed) return supposed;
  if (isIndex(term)) return { is: 'index' };
  if (term.kind === 'nothing') return constant(undefined);
  if (term.kind === 'struct') return { is: 'object' };
  if (term.kind === 'falsy') return falsyValueOf(term.test);
  if (term.kind === 'call') return knownOfCall(term.callee.node, term.args, supposing);
  return term.kind === 'code' ? knownOfCode(term, supposing) : undefined;
}

function knownOfCode({ node, env }: Code, supposing: Supposing | undefined): Known | undefined {
  const literal = literalOf(node) ?? sentinelNamedBy(node);
  if (literal) return literal;
  const part = (each: ts.Expression): Term => evaluate(each, env);
  const fromTruth = (truth: boolean | undefined): Known | undefined =>
    truth === undefined ? undefined : constant(truth);

  if (ts.isCallExpression(node)) return knownOfCall(node.expression, node.arguments.map(part), supposing);
  if (ts.isTypeOfExpression(node)) return typeNameOf(knownOf(part(node.expression), supposing));
  if (isUnary(node, Kind.ExclamationToken)) {
    const truth = truthOf(part(node.operand), supposing);
    return fromTruth(truth === undefined ? undefined : !truth);
  }
  if (isUnary(node, Kind.TildeToken)) {
    const operand = knownOf(part(node.operand), supposing);
    // Only its truth counts: `~i` is the old way to write `i !== -1`.
    return operand?.is === 'index'
      ? { is: 'object' }
      : operand?.is === 'constant'
        ? constant(~Number(operand.value))
        : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  if (isBinary(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken)) {
    const decisive = node.operatorToken.kind === Kind.BarBarToken;
    const left = truthOf(part(node.left), supposing);
    if (left !== undefined) return knownOf(part(left === decisive ? node.left : node.right), supposing);
    // A supposition asks only for the outcome, so the left side need not run.
    return supposing && truthOf(part(node.right), supposing) === decisive ? constant(decisive) : undefined;
  }
  const left = knownOf(part(node.left), supposing);
  const right = left && knownOf(part(node.right), supposing);
  return left && right && combine(left, node.operatorToken.getText(), right);
}

/** `NOT_FOUND`, where that is a constant for a value that only a sentinel would have. */
function sentinelNamedBy(node: ts.Expression): Known | undefined {
  const literal = ts.isIdentifier(node) ? literalOf(originOf(node)) : undefined;
  return literal && (literal.value == null || literal.value === -1) ? literal : undefined;
}

function falsyValueOf(test: Term): Known {
  if (test.kind === 'code' && !isBoolean(test.node)) {
    const { inquiry } = test.env;
    const shapes = inquiry.types.shapesOf(test.node);
    if (shapes.includes('unknown')) inquiry.supposed.push({ that: 'boolean', node: test.node });
    else if (shapes.some((shape) => shape !== 'boolean')) return { is: 'falsy' };
  }
  return test.kind === 'code' ? constant(false) : { is: 'falsy' };
}

function isBoolean(expression: ts.Expression): boolean {
  const node = bare(expression);
  if (isBinary(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken))
    return isBoolean(node.left) && isBoolean(node.right);
  if (ts.isBinaryExpression(node)) return /^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operatorToken.getText());
  return isUnary(node, Kind.ExclamationToken);
}

function typeNameOf(known: Known | undefined): Known | undefined {
  if (known?.is === 'constant') return constant(typeof known.value);
  return known?.is === 'index' ? constant('number') : undefined;
}

/** Tests of one value, each of which gives the same answer for every index. */
const TESTS: Readonly<Record<string, (value: unknown) => unknown>> = {
  String: (value) => String(value) !== '',
  isNaN: (value) => isNaN(value as number),
  isFinite: (value) => isFinite(value as number),
  'Number.isNaN': Number.isNaN,
  'Number.isFinite': Number.isFinite,
  'Number.isInteger': Number.isInteger,
  'Number.isSafeInteger': Number.isSafeInteger,
  '_.isFinite': Number.isFinite,
  '_.isInteger': Number.isInteger,
  '_.isNumber': (value) => typeof value === 'number',
  '_.isNil': (value) => value == null,
  '_.isNotNil': (value) => value != null,
  '_.isNull': (value) => value === null,
  '_.isUndefined': (value) => value === undefined,
};

/** The name of a global, or `_.name` for lodash and ramda. */
export function standardNameOf(callee: ts.Expression): string {
  const toolkit = toolkitFunctionOf(callee);
  return toolkit ? `_.${toolkit.name}` : (globalNameOf(callee) ?? '');
}

function knownOfCall(
  callee: ts.Expression,
  args: readonly Term[],
  supposing: Supposing | undefined,
): Known | undefined {
  const [only, extra] = args;
  if (!only || extra) return undefined;
  const name = standardNameOf(callee);
  const truth = name === 'Boolean' ? truthOf(only, supposing) : undefined;
  if (truth !== undefined) return constant(truth);
  // `String` is a test only as `filter(String)`: elsewhere its text may be compared.
  if (!Object.hasOwn(TESTS, name) || (name === 'String' && (callee.parent as ts.CallExpression).expression === callee))
    return undefined;
  const known = knownOf(only, supposing);
  const sample = known?.is === 'constant' ? known.value : 1;
  return known?.is === 'constant' || known?.is === 'index' ? constant(Boolean(TESTS[name]?.(sample))) : undefined;
}

const OPERATORS: Readonly<Record<string, (a: number, b: number) => Primitive>> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
};

function combine(left: Known, operator: string, right: Known): Known | undefined {
  const apply = OPERATORS[operator];
  const fixed = [left, right].find((side) => side.is === 'constant');
  if (!apply || !fixed || left.is === 'falsy' || right.is === 'falsy') return undefined;
  const at = (sample: unknown): Primitive =>
    apply(...([left, right].map((side) => (side.is === 'constant' ? side.value : sample)) as [number, number]));
  if (left.is === 'constant' && right.is === 'constant') return constant(at(undefined));
  if (!/[=<>]/.test(operator)) return undefined;
  if (left.is === 'object' || right.is === 'object')
    return fixed.value == null && /^[=!]/.test(operator) ? constant(at({})) : undefined;
  // A comparison with one value changes its answer only around that value.
  const pivot = Math.max(0, Math.floor(Number(fixed.value)) || 0);
  const answers = new Set([0, pivot, pivot + 1].map(at));
  return answers.size === 1 && Number.isFinite(pivot) ? constant(at(0)) : undefined;
}
