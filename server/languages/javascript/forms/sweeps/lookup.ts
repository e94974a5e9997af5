import ts from 'typescript';
import { bare, findAll, isBinary, isCallback, isWithin, keyOfName, visit } from '../../syntax/nodes.js';
import { bindingOf, isVariableName } from '../../syntax/scopes.js';
import type { Inquiry } from '../inquiry.js';
import { isOperation, operationOf, type Operation } from '../operation.js';
import { resultOf } from '../symbolic/callback.js';
import { localsOf, pastLocals, yields, type Flow } from '../symbolic/flow.js';
import { dependenciesOf, evaluate, project, termsIn } from '../symbolic/substitute.js';
import { Cursor, emptyEnv, type Term } from '../symbolic/term.js';
import { sourceOf } from '../walks/walk.js';
import type { Sweep } from './sweep.js';

/** A search, inside a sweep, for the rows whose key equals the entry's: `rows.find((row) => row.day === day)`. */
export interface Lookup {
  readonly operation: Operation;
  /** The search, and each repetition of it. */
  readonly calls: readonly ts.Expression[];
  readonly cursor: Cursor;
  /** Holds the locals that `rowKey` needs. */
  readonly flow: Flow;
  readonly rowKey: Term;
  readonly entryKey: ts.Expression;
}

/** The calls of this method in the sweep's own body, outer first. Those in nested functions may run at any time. */
export function searchesIn({ body }: Sweep, method: 'find' | 'filter'): Operation[] {
  const searches: Operation[] = [];
  visit(body, (node) => {
    const operation = ts.isCallExpression(node) ? operationOf(node) : undefined;
    if (operation?.name === method && operation.args.length === 1) searches.push(operation);
    return (ts.isFunctionLike(node) || ts.isClassLike(node)) && 'skip';
  });
  return searches;
}

/** The names in the code whose value differs from one entry to the next. */
export function varyingNamesIn(root: ts.Node, { frame, position }: Sweep, except: ts.Node = root): ts.Identifier[] {
  return findAll(root, ts.isIdentifier).filter((name) => {
    const binding = isVariableName(name) ? bindingOf(name) : undefined;
    const isDeclaredIn = (node: ts.Node): boolean =>
      binding?.declarations.some((each) => isWithin(each, node)) ?? false;
    return (
      binding !== undefined &&
      (isDeclaredIn(frame) || binding === (position && bindingOf(position))) &&
      !isDeclaredIn(except)
    );
  });
}

export function lookupOf(operation: Operation, sweep: Sweep, inquiry: Inquiry): Lookup | undefined {
  const {
    input,
    args: [argument],
    dialect,
    node,
  } = operation;
  if (isOperation(input) || !argument || varyingNamesIn(input, sweep).length > 0) return undefined;
  if (dialect === 'lodash' && isWithin(input, (node as ts.CallExpression).expression)) return undefined;
  const cursor = new Cursor(sourceOf(input, emptyEnv(inquiry)));
  const predicate = bare(argument);
  const match = isCallback(predicate)
    ? equalityIn(predicate, cursor, sweep, inquiry)
    : dialect === 'lodash'
      ? matchedBy(predicate, cursor, inquiry)
      : undefined;
  if (!match || varyingNamesIn(match.entryKey, sweep).length === 0) return undefined;

  const isRepetition = (other: Operation): boolean =>
    other.node.getText() === node.getText() &&
    sameBindings(varyingNamesIn(other.node, sweep), varyingNamesIn(node, sweep));
  // Each `filter` makes an array of its own, so only a `find` can stand for its repetitions.
  const calls =
    operation.name === 'find'
      ? searchesIn(sweep, 'find')
          .filter(isRepetition)
          .map((each) => each.node)
      : [node];
  return { operation, calls, cursor, ...match };
}

const sameBindings = (a: readonly ts.Node[], b: readonly ts.Node[]): boolean =>
  a.length === b.length && a.map(bindingOf).every((binding, at) => binding === b.map(bindingOf)[at]);

type Match = Pick<Lookup, 'flow' | 'rowKey' | 'entryKey'>;

function equalityIn(
  predicate: ts.ArrowFunction | ts.FunctionExpression,
  cursor: Cursor,
  sweep: Sweep,
  inquiry: Inquiry,
): Match | undefined {
  if (!/==/.test(predicate.getText())) return undefined;
  const flow = resultOf(predicate, [cursor.element], 'native', emptyEnv(inquiry), 'test');
  const result = pastLocals(flow);
  const test = result.kind === 'yield' && result.value.kind === 'code' ? result.value : undefined;
  const comparison = test && bare(test.node);
  if (!comparison || !isBinary(comparison, ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.EqualsEqualsToken))
    return undefined;

  const { left, right } = comparison;
  const [rowSide, entryKey] = dependenciesOf(evaluate(left, test.env)).has(cursor.element)
    ? [left, right]
    : [right, left];
  const rowKey = evaluate(rowSide, test.env);
  const needed = dependenciesOf(rowKey);
  const varies = [...needed].some(
    (term) => term.kind === 'code' && varyingNamesIn(term.node, sweep, predicate).length > 0,
  );
  const entrySide = evaluate(entryKey, test.env);
  if (varies || !needed.has(cursor.element) || entrySide.kind !== 'code' || termsIn(entrySide).length > 1)
    return undefined;
  if (localsOf(flow).some((local) => local.value.kind !== 'member' && !needed.has(local))) return undefined;
  if (comparison.operatorToken.kind === ts.SyntaxKind.EqualsEqualsToken)
    inquiry.supposed.push({ that: 'compares-strictly', keys: [rowSide, entryKey], by: '==' });
  return { flow, rowKey, entryKey };
}

/** lodash's `{ day }`, which compares objects deeply. */
function matchedBy(shorthand: ts.Expression, cursor: Cursor, inquiry: Inquiry): Match | undefined {
  const [only, extra] = ts.isObjectLiteralExpression(shorthand) ? shorthand.properties : [];
  const key = only?.name && keyOfName(only.name);
  const entryKey =
    only &&
    (ts.isPropertyAssignment(only) ? only.initializer : ts.isShorthandPropertyAssignment(only) ? only.name : undefined);
  if (key === undefined || !entryKey || extra) return undefined;
  inquiry.supposed.push({ that: 'compares-strictly', keys: [entryKey], by: 'lodash' });
  const rowKey = project(cursor.element, key, shorthand, emptyEnv(inquiry));
  return { flow: yields(rowKey), rowKey, entryKey };
}
