import ts from 'typescript';
import { isEmptyArray, literalOf } from '../../syntax/literals.js';
import { bare, isBinary, isWithin, methodCallOf, siblingsOf, statementsOf } from '../../syntax/nodes.js';
import { bindingOf, referencesTo, samePlace } from '../../syntax/scopes.js';
import { collectorOf } from '../collector.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { Accumulator, outcomeOf } from '../symbolic/accumulate.js';
import { execute } from '../symbolic/execute.js';
import { SKIP } from '../symbolic/flow.js';
import { evaluate } from '../symbolic/substitute.js';
import { emptyEnv, extend, type Term } from '../symbolic/term.js';
import type { Recognised } from './recognise.js';
import { sourceOf, startWalk } from './walk.js';

const { SyntaxKind: Kind } = ts;

/** A loop that calls `indexOf` again from just after each hit. */
interface SearchLoop {
  readonly statement: ts.Statement;
  /** The one statement that does something with the hit. */
  readonly body: ts.Statement;
  readonly position: ts.Identifier;
  readonly source: ts.Expression;
  readonly wanted: ts.Expression;
  /** The declaration before the loop that gives `position` its first value. */
  readonly start?: ts.VariableDeclaration;
}

export interface Searching extends Recognised {
  readonly wanted: ts.Expression;
  readonly start?: ts.VariableDeclaration;
}

/** Lowers a search loop to the walk that tests each element for being the wanted one. */
export function searchingLoopAt(node: ts.Node, inquiry: Inquiry): Searching | undefined {
  const loop = searchLoopAt(node);
  const collector = loop && collectorOf(loop.statement, loop.body);
  const position = loop && bindingOf(loop.position);
  if (!collector || !position || !isEmptyArray(collector.initial)) return undefined;
  const { statement, source, wanted, start } = loop;
  const env = emptyEnv(inquiry);
  const walk = startWalk(sourceOf(source, env), 'length');
  const { element, index } = walk.cursor;
  const accumulator = new Accumulator(collector.place);
  const frame = { env: extend(env, position, index), collected: [] };
  const hit = execute(loop.body, frame, { perform: accumulator.perform, finish: (_, last) => outcomeOf(last) }, 'loop');
  if (hit.kind !== 'yield') refuse('no-clearer');
  if (referencesTo(position).some((use) => !isWithin(use, statement))) refuse('used-elsewhere');
  const test: Term = { kind: 'comparison', left: element, operator: '===', right: evaluate(wanted, env) };
  const { additions } = accumulator;
  return {
    walk: { ...walk, flow: { kind: 'branch', test, yes: hit, no: SKIP } },
    site: { kind: 'loop', node: statement, body: loop.body, collector, additions, variables: [position] },
    wanted,
    start,
  };
}

interface Search {
  readonly source: ts.Expression;
  readonly wanted: ts.Expression;
  readonly from?: ts.Expression;
}

/**
 *     let i = xs.indexOf(v); while (i !== -1) { …; i = xs.indexOf(v, i + 1); }
 *     let i = -1; while ((i = xs.indexOf(v, i + 1)) !== -1) …
 *     for (let i = xs.indexOf(v); i !== -1; i = xs.indexOf(v, i + 1)) …
 */
function searchLoopAt(statement: ts.Node): SearchLoop | undefined {
  if (!ts.isWhileStatement(statement) && !ts.isForStatement(statement)) return undefined;
  const header = ts.isForStatement(statement) ? statement : undefined;
  const tested = testedForHit(ts.isWhileStatement(statement) ? statement.expression : statement.condition);
  if (!tested) return undefined;

  const [body, ...after] = statementsOf(statement.statement);
  const searchesInTest = isBinary(tested, Kind.EqualsToken);
  const steps = [
    searchesInTest ? tested : undefined,
    header?.incrementor,
    ...after.map((each) => (ts.isExpressionStatement(each) ? each.expression : each)),
  ].filter((each) => each !== undefined);
  const [step, extra] = steps;
  if (!body || !step || extra || !isBinary(step, Kind.EqualsToken) || !ts.isIdentifier(step.left)) return undefined;
  const position = step.left;
  const next = searchOf(step.right);
  if (!next?.from || !isSuccessor(next.from, position) || !(searchesInTest || samePlace(tested, position)))
    return undefined;

  const start = declarationOfPosition(statement, position);
  const first = start?.initializer && searchOf(start.initializer);
  const startsAtZero = searchesInTest
    ? start?.initializer && literalOf(start.initializer)?.value === -1
    : first && isSameSearch(first, next) && (!first.from || literalOf(first.from)?.value === 0);
  if (!startsAtZero || !isSameSearch(next, next)) return undefined;
  return {
    statement,
    body,
    position,
    source: next.source,
    wanted: next.wanted,
    start: header?.initializer ? undefined : start,
  };
}

/** `i` in `i !== -1`, `i > -1` and `i >= 0`. */
function testedForHit(condition: ts.Expression | undefined): ts.Expression | undefined {
  const test = condition && bare(condition);
  if (!test || !ts.isBinaryExpression(test)) return undefined;
  const comparison = `${test.operatorToken.getText()} ${String(literalOf(test.right)?.value)}`;
  return ['!== -1', '!= -1', '> -1', '>= 0'].includes(comparison) ? bare(test.left) : undefined;
}

function searchOf(expression: ts.Expression): Search | undefined {
  const method = methodCallOf(bare(expression));
  const [wanted, from] = method?.args ?? [];
  return method?.name === 'indexOf' && wanted ? { source: method.receiver, wanted, from } : undefined;
}

const isSameSearch = (a: Search, b: Search): boolean =>
  samePlace(a.source, b.source) &&
  (samePlace(a.wanted, b.wanted) || (literalOf(a.wanted) !== undefined && a.wanted.getText() === b.wanted.getText()));

function isSuccessor(expression: ts.Expression, position: ts.Identifier): boolean {
  const node = bare(expression);
  return isBinary(node, Kind.PlusToken) && samePlace(node.left, position) && literalOf(node.right)?.value === 1;
}

function declarationOfPosition(loop: ts.Statement, position: ts.Identifier): ts.VariableDeclaration | undefined {
  const initializer = ts.isForStatement(loop) ? loop.initializer : undefined;
  if (initializer && (!ts.isVariableDeclarationList(initializer) || initializer.declarations.length > 1))
    return undefined;
  const earlier =
    siblingsOf(loop)
      ?.filter(ts.isVariableStatement)
      .filter(({ end }) => end <= loop.pos) ?? [];
  return (initializer ? [initializer] : earlier.map(({ declarationList }) => declarationList))
    .flatMap(({ declarations }) => [...declarations])
    .findLast(({ name }) => ts.isIdentifier(name) && samePlace(name, position));
}
