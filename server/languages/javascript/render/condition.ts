import ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import type { Flow } from '../forms/symbolic/flow.js';
import { evaluate } from '../forms/symbolic/substitute.js';
import type { Term } from '../forms/symbolic/term.js';
import { isUnary, spanOf } from '../syntax/nodes.js';
import type { Printer } from './printer.js';
import { asArgument, atom, fitted, operation, Precedence, type Snippet } from './snippet.js';

/** When a flow yields. Only its truth counts, not its value. */
export type Condition =
  | boolean
  | { readonly kind: 'holds' | 'fails'; readonly test: Term }
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Condition[] }
  | { readonly kind: 'either'; readonly test: Term; readonly yes: Condition; readonly no: Condition };

export function conditionOf(flow: Flow): Condition {
  if ('rest' in flow) return conditionOf(flow.rest);
  if (flow.kind !== 'branch') return flow.kind === 'yield';
  const { test } = flow;
  const [yes, no] = [conditionOf(flow.yes), conditionOf(flow.no)];
  if (yes === no) refuse('no-clearer');
  if (no === false) return join('all', { kind: 'holds', test }, yes);
  if (yes === false) return join('all', { kind: 'fails', test }, no);
  if (yes === true) return join('any', { kind: 'holds', test }, no);
  if (no === true) return join('any', { kind: 'fails', test }, yes);
  return { kind: 'either', test, yes, no };
}

function join(kind: 'all' | 'any', first: Condition, rest: Condition): Condition {
  if (typeof rest === 'boolean') return first;
  return { kind, parts: [first, ...(rest.kind === kind ? rest.parts : [rest])] };
}

/** The parts that `&&` joins, each ready to stand there. */
export function printConjuncts(condition: Condition, printer: Printer): string[] {
  if (typeof condition === 'boolean' || condition.kind !== 'all')
    return [asArgument(printCondition(condition, printer))];
  return condition.parts.map((part) => fitted(printCondition(part, printer), Precedence.And));
}

export function printCondition(condition: Condition, printer: Printer): Snippet {
  if (typeof condition === 'boolean') return { text: String(condition), precedence: Precedence.Member };
  const print = (part: Condition): Snippet => printCondition(part, printer);
  switch (condition.kind) {
    case 'holds':
      return printer.term(condition.test);
    case 'fails':
      return negation(condition.test, printer);
    case 'all':
      return { text: printConjuncts(condition, printer).join(' && '), precedence: Precedence.And };
    case 'any':
      return {
        text: condition.parts.map((part) => fitted(print(part), Precedence.Or)).join(' || '),
        precedence: Precedence.Or,
      };
    case 'either': {
      const [test, yes, no] = [printer.term(condition.test), print(condition.yes), print(condition.no)];
      return {
        text: `(${fitted(test, Precedence.Coalesce)} ? ${asArgument(yes)} : ${asArgument(no)})`,
        precedence: Precedence.Member,
      };
    }
  }
}

/** `<` has no opposite here: both `a < b` and `a >= b` are false for NaN. */
const OPPOSITES = new Map([
  ['===', '!=='],
  ['!==', '==='],
  ['==', '!='],
  ['!=', '=='],
]);

function negation(given: Term, printer: Printer): Snippet {
  const inlined = given.kind === 'variable' ? printer.variables.get(given) : undefined;
  const test = typeof inlined === 'object' ? inlined : given;
  if (test.kind === 'comparison' && typeof test.right === 'number') {
    const [operator, right] = test.operator === '>' ? ['===', 0] : ['<', test.right];
    return operation(printer.term(test.left), operator, atom(String(right)));
  }
  if (test.kind === 'code') {
    const { node, env } = test;
    if (isUnary(node, ts.SyntaxKind.ExclamationToken)) return printer.term(evaluate(node.operand, env));
    const opposite = ts.isBinaryExpression(node) ? OPPOSITES.get(node.operatorToken.getText()) : undefined;
    if (opposite !== undefined) {
      return printer.code(test, [{ ...spanOf((node as ts.BinaryExpression).operatorToken), text: opposite }]);
    }
  }
  return { text: `!${fitted(printer.term(test), Precedence.Unary)}`, precedence: Precedence.Unary };
}
