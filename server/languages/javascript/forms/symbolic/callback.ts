import ts from 'typescript';
import { literalOf } from '../../syntax/literals.js';
import { bare, isCallback, isUnary, type FunctionWithBody } from '../../syntax/nodes.js';
import { argumentsOfGlobal, functionOf } from '../../syntax/scopes.js';
import { refuse, unlessRefused } from '../inquiry.js';
import type { Operation } from '../operation.js';
import { settle } from './bind.js';
import { knownOf, standardNameOf, truthOf } from './decide.js';
import { invoke, isUsed, type Body } from './execute.js';
import { localsOf, testsOf, yieldedBy, yields, type Flow } from './flow.js';
import { evaluate, indexFor, project, valueOf } from './substitute.js';
import { isIndex, NOTHING, type Env, type Term } from './term.js';

const valueBody: Body = { finish: (result, { env }) => settle(result ? evaluate(result, env) : NOTHING, yields) };

/** `i => Boolean(i)` and `i => !!i` test `i`. Any other test stays whole, as the user wrote it. */
const testBody: Body = {
  finish: (result, { env }) => {
    if (!result) return yields(NOTHING);
    const tested = evaluate(withoutCoercion(result), env);
    return yields(isIndex(valueOf(tested)) ? tested : evaluate(result, env));
  },
};

function withoutCoercion(expression: ts.Expression): ts.Expression {
  const node = bare(expression);
  const not = ts.SyntaxKind.ExclamationToken;
  if (isUnary(node, not) && isUnary(node.operand, not)) return node.operand.operand;
  return argumentsOfGlobal(node, 'Boolean')?.[0] ?? node;
}

/** What a callback gives for these arguments, whether it is written in place, named, or a lodash shorthand. */
export function resultOf(
  callback: ts.Expression | undefined,
  args: readonly [Term, ...Term[]],
  dialect: Operation['dialect'],
  env: Env,
  use: 'test' | 'value' = 'value',
): Flow {
  const node = bare(callback ?? refuse('not-this-idiom'));
  const body = use === 'test' ? testBody : valueBody;
  if (isCallback(node)) return invoke(node, args, env, body);
  const [value] = args;
  const key = shorthandKeyOf(node, dialect);
  if (key !== undefined) return yields(project(value, key, node, env));
  const name = standardNameOf(node);
  if (name === '_.identity' || (use === 'test' && name === 'Boolean')) return yields(value);
  if (name === 'Number' && value.kind === 'variable' && value.role === 'index-text')
    return yields(indexFor(value.of, value));
  if (name === 'Number' && use === 'test' && (isIndex(value) || truthOf(value) === false)) return yields(value);
  if (!ts.isIdentifier(node) && !name.includes('.')) refuse('unsupported-syntax');

  const call: Term = { kind: 'call', callee: { kind: 'code', node, env }, args: [value] };
  if (knownOf(call)) return yields(call);
  const named = functionOf(node);
  const opened = named && transparentResultOf(named, args, env, body);
  if (opened) return opened;
  if (named && usesFurtherArguments(named)) refuse('unsupported-syntax');
  if (!named && dialect !== 'ramda') env.inquiry.supposed.push({ that: 'takes-one-argument', node });
  return yields(call);
}

export const usesFurtherArguments = ({ parameters, body }: FunctionWithBody): boolean =>
  parameters.slice(1).some(isUsed) ||
  parameters[0]?.dotDotDotToken !== undefined ||
  /\barguments\b/.test(body.getText());

/** `'index'` for lodash, and `R.prop('index')`, `R.nth(1)` and `R.head` for ramda. */
function shorthandKeyOf(node: ts.Expression, dialect: Operation['dialect']): string | undefined {
  if (dialect === 'native') return undefined;
  const picks =
    ts.isCallExpression(node) && /^_\.(prop|nth)$/.test(standardNameOf(node.expression)) && node.arguments.length === 1;
  const literal = picks ? node.arguments[0] : dialect === 'lodash' ? node : undefined;
  const key = standardNameOf(node) === '_.head' ? 0 : literal && literalOf(literal)?.value;
  return (typeof key === 'string' || typeof key === 'number') && /^\w+$/.test(String(key)) ? String(key) : undefined;
}

/** A named function such as `isDefined` or `toPair` is opened if none of its code would have to be copied. */
function transparentResultOf(named: FunctionWithBody, args: readonly Term[], env: Env, body: Body): Flow | undefined {
  const flow = unlessRefused(() => invoke(named, args, env, body));
  const isBare = (value: Term): boolean =>
    value.kind === 'struct' || value.kind === 'variable' || knownOf(value) !== undefined;
  return flow && testsOf(flow).length + localsOf(flow).length === 0 && yieldedBy(flow).every(isBare) ? flow : undefined;
}
