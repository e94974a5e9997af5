import ts from 'typescript';
import { jumpsOutOf } from '../syntax/control-flow.js';
import { literalOf } from '../syntax/literals.js';
import {
  bare,
  findAll,
  isBinary,
  isCallback,
  isUnary,
  isWithin,
  isWritten,
  methodCallOf,
  type Callback,
} from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { bindingOf, isReferenceTo, isVariableName, referencesTo, samePlace, type Binding } from '../syntax/scopes.js';
import { walkOfCount } from './counts.js';
import { refuse } from './inquiry.js';
import { operationOf, type Operation } from './operation.js';
import { outcomeOf, type Accumulator } from './symbolic/accumulate.js';
import { bind } from './symbolic/bind.js';
import { execute, invoke, isUsed, type Body } from './symbolic/execute.js';
import { andThen, SKIP, skips, type Flow } from './symbolic/flow.js';
import { extend, type Env, type Term } from './symbolic/term.js';
import { indexedWalkOf, walkEntering } from './walks/chain.js';
import { sourceOf, startWalk, type Walk } from './walks/walk.js';

const { SyntaxKind: Kind } = ts;

/** A statement that runs a body once for each element, in order. */
export type Loop = { readonly statement: ts.Statement } & (
  | {
      readonly kind: 'count';
      readonly body: ts.Statement;
      readonly counter: ts.Identifier;
      readonly from: number;
      readonly limit: ts.Expression;
      /** The counter reaches the limit. */
      readonly isInclusive: boolean;
    }
  | {
      readonly kind: 'of';
      readonly body: ts.Statement;
      readonly item: ts.VariableDeclaration;
      readonly items: ts.Expression;
    }
  | {
      readonly kind: 'forEach';
      readonly body: ts.ConciseBody;
      readonly callback: Callback;
      readonly operation: Operation;
    }
);

export const loopAt = remembered((statement: ts.Node): Loop | undefined => {
  if (ts.isForStatement(statement)) return countingLoop(statement);
  if (
    ts.isForOfStatement(statement) &&
    !statement.awaitModifier &&
    ts.isVariableDeclarationList(statement.initializer)
  ) {
    const [item] = statement.initializer.declarations;
    const disposes = (statement.initializer.flags & ts.NodeFlags.Using) !== 0;
    return item && !disposes
      ? { kind: 'of', statement, body: statement.statement, item, items: statement.expression }
      : undefined;
  }
  if (!ts.isExpressionStatement(statement)) return undefined;
  const operation = operationOf(statement.expression);
  const [callback, extra] = operation?.args ?? [];
  // A `map` whose result is dropped is a `forEach`.
  const runs = operation?.name === 'forEach' || (operation?.name === 'map' && operation.dialect === 'native');
  if (!runs || !callback || extra || !isCallback(callback)) return undefined;
  return { kind: 'forEach', statement, body: callback.body, callback, operation };
});

/** `for (let i = 0; i < limit; i++)`, or from a later number, perhaps with the limit in a variable of its own. */
function countingLoop(statement: ts.ForStatement): Loop | undefined {
  const { initializer, condition, incrementor } = statement;
  const test = condition && bare(condition);
  if (!initializer || !incrementor || !test || !ts.isBinaryExpression(test)) return undefined;
  const [counter, operator, bound] =
    test.operatorToken.kind === Kind.GreaterThanToken
      ? [test.right, Kind.LessThanToken, test.left]
      : [test.left, test.operatorToken.kind, test.right];
  const lessOne = bare(bound);
  const inclusive =
    operator === Kind.LessThanEqualsToken &&
    isBinary(lessOne, Kind.MinusToken) &&
    literalOf(lessOne.right)?.value === 1;
  if (
    !ts.isIdentifier(counter) ||
    !countsUp(incrementor, counter) ||
    (operator !== Kind.LessThanToken && operator !== Kind.LessThanEqualsToken)
  )
    return undefined;

  const written = inclusive ? lessOne.left : bound;
  const starts = startingValuesOf(initializer);
  const startOf = (name: ts.Expression): ts.Expression | undefined =>
    starts.find(([each]) => each && samePlace(each, name))?.[1];
  const [first, cached] = [startOf(counter), startOf(written)];
  const from = first && literalOf(first)?.value;
  const isPlain =
    typeof from === 'number' &&
    Number.isInteger(from) &&
    from >= 0 &&
    starts.filter(([name, value]) => !name || value).length === (cached ? 2 : 1);
  return isPlain
    ? {
        kind: 'count',
        statement,
        body: statement.statement,
        counter,
        from,
        limit: cached ?? written,
        isInclusive: operator === Kind.LessThanEqualsToken && !inclusive,
      }
    : undefined;
}

type Start = readonly [name?: ts.Identifier, value?: ts.Expression];

function startingValuesOf(initializer: ts.ForInitializer): Start[] {
  if (ts.isVariableDeclarationList(initializer)) {
    return initializer.declarations.map(({ name, initializer: value }) => (ts.isIdentifier(name) ? [name, value] : []));
  }
  if (isBinary(initializer, Kind.CommaToken)) return [initializer.left, initializer.right].flatMap(startingValuesOf);
  return [
    isBinary(initializer, Kind.EqualsToken) && ts.isIdentifier(initializer.left)
      ? [initializer.left, initializer.right]
      : [],
  ];
}

function countsUp(step: ts.Expression, counter: ts.Identifier): boolean {
  if (
    isUnary(step, Kind.PlusPlusToken) ||
    (ts.isPostfixUnaryExpression(step) && step.operator === Kind.PlusPlusToken)
  ) {
    return samePlace(step.operand, counter);
  }
  if (!isBinary(step, Kind.PlusEqualsToken, Kind.EqualsToken) || !samePlace(step.left, counter)) return false;
  if (step.operatorToken.kind === Kind.PlusEqualsToken) return literalOf(step.right)?.value === 1;
  return (
    isBinary(step.right, Kind.PlusToken) &&
    samePlace(step.right.left, counter) &&
    literalOf(step.right.right)?.value === 1
  );
}

/** The variables that the loop declares, and those that its header sets. */
export function variablesOf({ statement, body }: Loop): Binding[] {
  const isOwn = (node: ts.Node): boolean => {
    const declares =
      (ts.isVariableDeclaration(node.parent) || ts.isBindingElement(node.parent)) && node.parent.name === node;
    return (
      ts.isIdentifier(node) && (declares || (ts.isForStatement(statement) && !isWithin(node, body) && isWritten(node)))
    );
  };
  return [...new Set(findAll(statement, isOwn).map((name) => bindingOf(name) ?? refuse('used-elsewhere')))];
}

/** What one round of the loop adds to the accumulator, given its counter, its item or its callback's arguments. */
export function roundOf(loop: Loop, accumulator: Accumulator, env: Env): (...args: [Term, ...Term[]]) => Flow {
  for (const binding of variablesOf(loop)) {
    const isSteady = !referencesTo(binding).some((use) => isWithin(use, loop.body) && isWritten(use));
    const declaredOnce = binding.declarations.filter((name) => isWithin(name, loop.statement)).length <= 1;
    if (isSteady && declaredOnce) env.inquiry.loopVariables.add(binding);
  }
  const body: Body = {
    perform: accumulator.perform,
    isBystander: (statement) => accumulator.growth === 'append' && isBystander(statement, loop, accumulator),
    finish: (result, frame) => (result ? accumulator.perform(result, frame, outcomeOf) : outcomeOf(frame)),
  };
  if (loop.kind === 'forEach') {
    if (loop.operation.dialect === 'lodash' && mayReturnFalse(loop.callback)) refuse('not-this-idiom');
    return (...args) => invoke(loop.callback, args, env, body);
  }
  const run = (inner: Env): Flow => execute(loop.body, { env: inner, collected: [] }, body, 'loop');
  if (loop.kind === 'of') return (item) => bind(loop.item, item, env, run);
  const counter = bindingOf(loop.counter) ?? refuse('used-elsewhere');
  if (!env.inquiry.loopVariables.has(counter)) refuse('variable-reassigned');
  return (index) => run(extend(env, counter, index));
}

/** A statement that neither collects, in this list or another, nor leaves the round. A plain constant is a local. */
function isBystander(statement: ts.Statement, { body }: Loop, { place }: Accumulator): boolean {
  const takesPart = (node: ts.Node): boolean => methodCallOf(node)?.name === 'push' || isReferenceTo(place, node);
  if (findAll(statement, takesPart).length + jumpsOutOf(statement).length > 0) return false;
  if (!ts.isVariableStatement(statement)) return !ts.isDeclarationStatement(statement) && !isIdle(statement);
  const isPlain = ({ name, initializer }: ts.VariableDeclaration): boolean =>
    initializer !== undefined &&
    findAll(name, ts.isBindingElement).every((each) => !each.initializer && !each.dotDotDotToken) &&
    findAll(name, ts.isIdentifier).every((each) => !isVariableName(each) || !isAssignedIn(body, each));
  // Blocks are flattened, which would let the names of two of them meet.
  return statement.parent === body && !statement.declarationList.declarations.every(isPlain);
}

const isIdle = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) && literalOf(statement.expression) !== undefined;

function isAssignedIn(body: ts.Node, name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  return binding !== undefined && referencesTo(binding).some((use) => isWithin(use, body) && isWritten(use));
}

/** Lowers a loop to the same form as a chain: what it adds to the accumulator is what it yields. */
export function walkOfLoop(loop: Loop, accumulator: Accumulator, env: Env): Walk {
  const round = roundOf(loop, accumulator, env);
  const continuing = (walk: Walk, next: (value: Term) => Flow): Walk => ({
    ...walk,
    container: 'array',
    flow: andThen(walk.flow, next),
  });

  switch (loop.kind) {
    case 'count': {
      const walk = loop.isInclusive
        ? startWalk(sourceOf(loop.limit, env), 'through')
        : walkOfCount(loop.limit, 'count', env, ({ index }) => index);
      const { source, index } = walk.cursor;
      // The condition evaluates the source anew each time round.
      if (walk.reading === 'length' && !samePlace(source.node, source.node)) refuse('source-changes');
      index.names.push(loop.counter.text);
      const [operator, right] = loop.from === 1 ? (['>', 0] as const) : (['>=', loop.from] as const);
      const hasStarted: Term = { kind: 'comparison', left: index, operator, right };
      return continuing(walk, () =>
        loop.from === 0 ? round(index) : { kind: 'branch', test: hasStarted, yes: round(index), no: SKIP },
      );
    }
    case 'of': {
      const walk = indexedWalkOf(loop.items, env) ?? startWalk(sourceOf(loop.items, env), 'iteration');
      return continuing(walk, round);
    }
    case 'forEach': {
      const { callback, operation } = loop;
      const earlier = isUsed(callback.parameters[1]) ? undefined : indexedWalkOf(operation.input, env);
      const walk = earlier ?? walkEntering(operation, env);
      const further =
        earlier || skips(walk.flow) || operation.dialect === 'ramda'
          ? []
          : [walk.cursor.index, ...(walk.live ? [walk.cursor.whole] : [])];
      return continuing(walk, (value) => round(value, ...further));
    }
  }
}

/** lodash's `forEach` stops at a callback that returns false. */
export const mayReturnFalse = ({ body }: Callback): boolean =>
  ts.isBlock(body)
    ? findAll(body, ts.isReturnStatement).some(({ expression }) => expression)
    : !ts.isCallExpression(body);
