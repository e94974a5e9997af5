/** Prints a flow as a function of the element alone. */
import type { Edit } from '../../../engine/edits.js';
import { indentAt } from '../../../engine/lines.js';
import { stepsOf, testsIn, type Arm, type Flow, type Test } from '../forms/flow.js';
import { ELEMENT, readsIn, type Code } from '../forms/value.js';
import { isVariable } from '../facts/effects.js';
import { isSameType, type Type } from '../facts/type.js';
import { declarationOf, typeOf } from '../facts/types.js';
import { typeWritten } from '../facts/written-types.js';
import { refuse } from '../inquiry.js';
import type { ElementFunction } from '../rules/rewrite.js';
import { binderOf, isOverloaded } from '../syntax/scopes.js';
import { is, spanOf, textOf, type Node } from '../syntax/tree.js';
import { parameterOf, printFunction, printLambda, type Lambda } from './lambda.js';
import {
  atLeast,
  Binding,
  closingLineOf,
  copy,
  isBareBlock,
  leadOf,
  linesAbove,
  remarkAfter,
  startsLine,
  type Snippet,
} from './snippet.js';

type Subject = Pick<ElementFunction, 'type' | 'fallback'> & { readonly site: Node };

/** A flow gives the code that it yields, `true` where it yields anything else, and `false` where it skips. */
export function printElementFunction({ flow, type, fallback }: ElementFunction, site: Node): string {
  const subject = { site, type, fallback };
  if (flow.kind === 'match') return printCases(flow.arms, subject);
  const lambda = lambdaOf(flow, [], subject);
  return functionCalledBy(lambda, subject) ?? printLambda(lambda, site);
}

function lambdaOf(flow: Flow, guards: readonly Code[], subject: Subject): Lambda {
  const results = stepsOf(flow).flatMap((step) =>
    step.kind === 'yield' && step.value.kind === 'code' ? [step.value] : [],
  );
  const tests = [...guards, ...testsIn(flow), ...results];
  const uses = tests.flatMap((test) => (test.kind === 'code' ? readsIn(test).map(({ node }) => node) : [test.node]));
  if (tests.length > 1 && tests.some(({ node }) => isBareBlock(node))) refuse('no-clearer');
  return {
    parts: tests.map(({ node }) => node),
    uses,
    names: uses.flatMap((node) => (is(node, 'Term.Name') ? [nameDeclaredFor(node)] : [])),
    fallback: subject.fallback,
    body: (name) => printFlow(flow, name, subject).text,
  };
}

/** As its binder spells it: a use in a pattern has backquotes that the name does not need. */
function nameDeclaredFor(use: Node): string {
  const binder = binderOf(use);
  return textOf(binder && 'name' in binder ? binder.name : use);
}

/** The `p` of `x => p(x)`, where `p` takes exactly the element's type, so that no conversion is lost. */
function functionCalledBy({ parts: [call, another], uses, body }: Lambda, { type }: Subject): string | undefined {
  if (another || !is(call, 'Term.Apply') || !is(call.fun, 'Term.Name')) return undefined;
  if (uses.length !== 1 || body('_') !== `${textOf(call.fun)}(_)`) return undefined;
  const callee = declarationOf(call.fun);
  if (!is(callee, 'Defn.Def')) {
    const declared =
      is(callee, 'Term.Param') && is(callee.decltpe, 'Type.Function') && !isVariable(callee)
        ? typeOf(call.fun)
        : undefined;
    return isSameType(declared?.args[0], type) ? textOf(call.fun) : undefined;
  }
  const [parameter, second] = callee.paramClauseGroups.flatMap(({ paramClauses }) =>
    paramClauses.flatMap(({ values }) => values),
  );
  const isPlain = !second && !isOverloaded(callee) && is(parameter?.decltpe, 'Type.Name', 'Type.Apply');
  return isPlain && isSameType(typeWritten(parameter.decltpe), type) ? textOf(call.fun) : undefined;
}

function printFlow(flow: Flow, name: string, subject: Subject): Snippet {
  if (flow.kind === 'match') return refuse('no-clearer');
  if (flow.kind !== 'branch') {
    if (flow.kind === 'yield' && flow.value.kind === 'code') return printCode(flow.value, name);
    return { text: String(flow.kind === 'yield'), binding: Binding.simple };
  }
  const { test, passed, failed } = flow;
  const isSettled = ({ kind }: Flow): boolean => kind === 'yield' || kind === 'skip';
  if (passed.kind === failed.kind || !(isSettled(passed) || isSettled(failed))) refuse('no-clearer');
  if (isSettled(passed) && isSettled(failed)) return printTest(test, passed.kind === 'yield', name, subject);
  // One side settles the matter, and the other is only reached past it.
  const [settled, rest] = isSettled(passed) ? [passed, failed] : [failed, passed];
  const [operator, binding] = settled.kind === 'yield' ? ['||', Binding.or] : ['&&', Binding.and];
  const first = printTest(test, (settled === passed) === (settled.kind === 'yield'), name, subject);
  return {
    text: `${atLeast(binding, first)} ${operator} ${atLeast(binding, printFlow(rest, name, subject))}`,
    binding,
  };
}

function printTest(test: Test, holds: boolean, name: string, { type }: Subject): Snippet {
  const { node } = test;
  if (test.kind === 'equals') {
    if (is(node, 'Lit.Boolean') && type?.name === 'Boolean') {
      return { text: node.value === holds ? name : `!${name}`, binding: Binding.prefix };
    }
    return { text: `${name} ${holds ? '==' : '!='} ${textOf(node)}`, binding: Binding.comparison };
  }
  if (holds) return printCode(test, name);
  if (is(node, 'Term.ApplyUnary') && node.op.value === '!') return printCode({ ...test, node: node.arg }, name);
  if (is(node, 'Term.ApplyInfix') && /^[=!]=$/.test(node.op.value)) {
    return printCode(test, name, { ...spanOf(node.op), text: node.op.value === '==' ? '!=' : '==' });
  }
  if (isBareBlock(node)) refuse('no-clearer');
  return { text: `!${atLeast(Binding.simple, printCode(test, name))}`, binding: Binding.prefix };
}

function printCode(code: Code, name: string, ...edits: Edit[]): Snippet {
  const renamed = readsIn(code).map(({ node, value }) => {
    if (value !== ELEMENT) refuse(value.kind === 'code' ? 'no-clearer' : 'uses-index');
    // In a pattern, a name without its backquotes would bind instead of compare.
    return { ...spanOf(node), text: textOf(node).startsWith('`') && !name.startsWith('`') ? `\`${name}\`` : name };
  });
  return copy(code.node, [...renamed, ...edits]);
}

function printCases(all: readonly Arm[], subject: Subject): string {
  const arms = simplified(all, subject.type);
  const cases = arms.map(({ pattern, guard, flow, origin }) => {
    const lambda = lambdaOf(flow, guard ? [guard] : [], subject);
    if (pattern && lambda.uses.length > 0) refuse('no-clearer');
    const name = lambda.uses.length > 0 ? parameterOf(lambda) : '_';
    const condition = guard ? ` if ${atLeast(Binding.or, printCode(guard, name))}` : '';
    const head = `case ${pattern ? textOf(pattern) : name}${condition}`;
    return { head, body: lambda.body(name), parts: lambda.parts, origin };
  });
  const [first, second] = cases;
  if (first && !second) return printFunction(first.head, first.body, first.parts);

  const lines = cases.map(
    ({ head, body, parts: [part, another] }) => `${head} =>${part && !another ? leadOf(part) : ' '}${body}`,
  );
  const anchor = first?.origin;
  const spansLines = lines.some((line) => line.includes('\n'));
  if (!anchor || !(spansLines || (is(anchor, 'Case') && startsLine(anchor)))) return `{ ${lines.join('; ')} }`;
  const closing = closingLineOf(anchor);
  const opening = startsLine(anchor)
    ? closing.replace(/[ \t]*$/, indentAt(anchor.source.text, anchor.start))
    : `${closing}  `;
  const placed = cases.map(({ origin }, at) =>
    is(origin, 'Case') && startsLine(origin)
      ? `${linesAbove(origin)}${lines[at] ?? ''}${remarkAfter(origin)}`
      : `${opening}${lines[at] ?? ''}`,
  );
  return `{${placed.join('')}${closing}}`;
}

/** `case p if test => true; case _ => false` needs no guard, and no second case if `p` only takes a tuple apart. */
function simplified(arms: readonly Arm[], type: Type | undefined): readonly Arm[] {
  const [first, rest, third] = arms;
  if (!first || !rest || third || rest.pattern || rest.guard || rest.flow.kind !== 'skip') return arms;
  const { pattern, guard, flow } = first;
  const merged: Arm = {
    pattern,
    origin: first.origin,
    flow: guard ? { kind: 'branch', test: guard, passed: flow, failed: rest.flow } : flow,
  };
  return pattern && isIrrefutable(pattern, type) ? [merged] : [merged, rest];
}

function isIrrefutable(pattern: Node, type: Type | undefined): boolean {
  if (is(pattern, 'Pat.Tuple'))
    return type?.name === 'Tuple' && pattern.args.every((part, at) => isIrrefutable(part, type.args[at]));
  if (is(pattern, 'Pat.Typed'))
    return /^(Int|Long|Double|Char|Boolean)$/.test(textOf(pattern.rhs)) && type?.name === textOf(pattern.rhs);
  return is(pattern, 'Pat.Var', 'Pat.Wildcard');
}
