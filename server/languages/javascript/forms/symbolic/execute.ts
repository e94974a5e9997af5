import ts from 'typescript';
import { jumpsOutOf } from '../../syntax/control-flow.js';
import { isSuspending, siblingsOf, statementsOf, usesCallContext, type FunctionWithBody } from '../../syntax/nodes.js';
import { bindingOf, referencesTo } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import { bind } from './bind.js';
import { decide } from './decide.js';
import { testsOf, yieldedBy, type Flow } from './flow.js';
import { evaluate } from './substitute.js';
import type { Env, Term } from './term.js';

/** The state of one path through a body. */
export interface Frame {
  readonly env: Env;
  /** What this path has added to the accumulator so far. */
  readonly collected: readonly Term[];
}

export type Next = (frame: Frame) => Flow;

/** What the statements that are not plain control flow mean in one kind of body. Any other is refused. */
export interface Body {
  /** Reached by `return`, and by the end of the body. */
  readonly finish: (result: ts.Expression | undefined, frame: Frame) => Flow;
  /** Runs an expression statement. */
  readonly perform?: (expression: ts.Expression, frame: Frame, next: Next) => Flow;
  /** Whether the statement has no part in the outcome, so that it can stay as it is. */
  readonly isBystander?: (statement: ts.Statement) => boolean;
}

/** Each `if` doubles the paths through what follows it. */
const MAX_STATEMENTS_RUN = 200;

/** Follows every path through a callback's or a loop's body. */
export function execute(root: ts.Statement, frame: Frame, body: Body, kind: 'function' | 'loop'): Flow {
  let budget = MAX_STATEMENTS_RUN;
  const end: Next = (last) => body.finish(undefined, last);

  const run = (statements: readonly ts.Statement[], current: Frame, next: Next): Flow => {
    const [statement, ...others] = statements;
    if (!statement) return next(current);
    if (budget-- === 0) refuse('no-clearer');
    const rest: Next = (after) => run(others, after, next);

    if (ts.isBlock(statement) || ts.isEmptyStatement(statement))
      return run(ts.isBlock(statement) ? statement.statements : [], current, rest);
    if (body.isBystander?.(statement)) return keep(statement, current, rest);
    if (ts.isVariableStatement(statement)) return declare(statement.declarationList, 0, current, rest);
    if (ts.isExpressionStatement(statement) && body.perform) return body.perform(statement.expression, current, rest);
    if (ts.isReturnStatement(statement) && kind === 'function') return body.finish(statement.expression, current);
    if (ts.isContinueStatement(statement) && !statement.label) return end(current);
    if (!ts.isIfStatement(statement)) refuse('unsupported-syntax');
    const { expression, thenStatement, elseStatement } = statement;
    return decide(
      evaluate(expression, current.env),
      () => run([thenStatement], current, rest),
      () => run(elseStatement ? [elseStatement] : [], current, rest),
    );
  };
  return run(statementsOf(root), frame, end);
}

/** A statement stays where a test is still to come, or where a guard goes on to leave the round. */
function keep(statement: ts.Statement, frame: Frame, next: Next): Flow {
  const rest = next(frame);
  const last = siblingsOf(statement)?.at(-1);
  const leaves = last !== undefined && jumpsOutOf(last).includes(last) && yieldedBy(rest).length === 0;
  if (frame.collected.length > 0 || (testsOf(rest).length === 0 && !leaves)) refuse('not-this-idiom');
  return { kind: 'do', statement: { node: statement, env: frame.env }, rest };
}

function declare(list: ts.VariableDeclarationList, position: number, frame: Frame, next: Next): Flow {
  const declaration = list.declarations[position];
  if (!declaration) return next(frame);
  if (!declaration.initializer || list.flags & ts.NodeFlags.Using) refuse('unsupported-syntax');
  const value = evaluate(declaration.initializer, frame.env);
  return bind(declaration, value, frame.env, (env) => declare(list, position + 1, { ...frame, env }, next));
}

/** Runs a function on symbolic arguments. An undefined argument leaves its parameter to the body to interpret. */
export function invoke(callback: FunctionWithBody, args: readonly (Term | undefined)[], env: Env, body: Body): Flow {
  expectPlainFunction(callback);
  const bindFrom = (position: number, current: Env): Flow => {
    const parameter = callback.parameters[position];
    if (!parameter) {
      const frame = { env: current, collected: [] };
      return ts.isBlock(callback.body)
        ? execute(callback.body, frame, body, 'function')
        : body.finish(callback.body, frame);
    }
    if (position >= args.length && isUsed(parameter)) refuse('unsupported-syntax');
    const value = args[position];
    return value
      ? bind(parameter, value, current, (next) => bindFrom(position + 1, next))
      : bindFrom(position + 1, current);
  };
  return bindFrom(0, env);
}

/** The body must mean the same once it is lifted out of its function. */
function expectPlainFunction(callback: FunctionWithBody): void {
  if (isSuspending(callback)) refuse('suspends');
  if (ts.isArrowFunction(callback)) return;
  const ownName = ts.isFunctionExpression(callback) && callback.name && bindingOf(callback.name);
  const declaresThis = callback.parameters[0]?.name.getText() === 'this';
  if (declaresThis || usesCallContext(callback.body) || (ownName && referencesTo(ownName).length > 0))
    refuse('callback-context');
}

export function isUsed(parameter: ts.ParameterDeclaration | undefined): boolean {
  if (!parameter) return false;
  const binding = bindingOf(parameter.name);
  return !binding || parameter.initializer !== undefined || referencesTo(binding).length > 0;
}
