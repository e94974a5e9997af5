import ts from 'typescript';
import { mentionsToolkit, toolkitFunctionOf } from '../syntax/modules.js';
import { bare, dottedNameOf, methodCallOf } from '../syntax/nodes.js';
import { globalNameOf, originOf } from '../syntax/scopes.js';

/** One link of a chain, however it is called: `xs.map(f)`, `_.map(xs, f)`, `R.map(f, xs)`, a step of `R.pipe`. */
export interface Operation {
  readonly name: string;
  readonly input: Input;
  readonly args: readonly ts.Expression[];
  /** Ramda's callbacks get no index, unless it is added. */
  readonly dialect: 'native' | 'lodash' | 'ramda' | 'ramda-indexed';
  readonly node: ts.Expression;
}

/** A step of a pipe has no expression of its own for its input. */
export type Input = ts.Expression | Operation;

export const isOperation = (input: Input): input is Operation => 'dialect' in input;

export function operationOf(input: Input): Operation | undefined {
  if (isOperation(input)) return input;
  const node = bare(input);
  if (ts.isArrayLiteralExpression(node)) {
    const [only, extra] = node.elements;
    const spreads = only && !extra && ts.isSpreadElement(only);
    return spreads ? { name: 'from', input: only.expression, args: [], dialect: 'native', node } : undefined;
  }
  if (!ts.isCallExpression(node) || node.arguments.some(ts.isSpreadElement)) return undefined;
  const [first, ...others] = node.arguments;
  const global = dottedNameOf(node.expression) ?? '';
  if (first && Object.hasOwn(GLOBAL_OPERATIONS, global) && globalNameOf(node.expression)) {
    return { name: GLOBAL_OPERATIONS[global] ?? global, input: first, args: others, dialect: 'native', node };
  }
  const method = methodCallOf(node);
  if (!mentionsToolkit(node.getSourceFile()))
    return method && { name: method.name, input: method.receiver, args: method.args, dialect: 'native', node };
  const toolkit = toolkitFunctionOf(node.expression);
  if (toolkit?.toolkit === 'lodash') {
    const name = toolkit.name === '_' ? 'chain' : toolkit.name;
    return first && { name: name === 'each' ? 'forEach' : name, input: first, args: others, dialect: 'lodash', node };
  }
  const data = node.arguments.at(-1);
  const piped = data && ramdaStep(node.expression, node.arguments.slice(0, -1), data, node);
  if (piped ?? toolkit ?? !method) return piped;
  return {
    name: method.name,
    input: method.receiver,
    args: method.args,
    dialect: isWrapped(method.receiver) ? 'lodash' : 'native',
    node,
  };
}

const GLOBAL_OPERATIONS: Readonly<Record<string, string>> = {
  'Array.from': 'from',
  'Object.keys': 'ownKeys',
  'Object.entries': 'ownEntries',
};

/** Whether the expression is a lodash chain that is still open. */
function isWrapped(node: ts.Expression): boolean {
  const operation = operationOf(node);
  if (operation?.dialect !== 'lodash' || operation.name === 'value') return false;
  return (
    operation.name === 'chain' || toolkitFunctionOf((operation.node as ts.CallExpression).expression) === undefined
  );
}

/** A ramda function, with some arguments given already, applied to its data. */
function ramdaStep(
  callee: ts.Expression,
  args: readonly ts.Expression[],
  input: Input,
  node: ts.Expression,
): Operation | undefined {
  const ramdaName = (each: ts.Expression | undefined): string | undefined => {
    const toolkit = each && toolkitFunctionOf(each);
    return toolkit?.toolkit === 'ramda' ? toolkit.name : undefined;
  };
  const name = ramdaName(callee);
  if (name !== undefined) return { name: name === 'chain' ? 'flatMap' : name, input, args, dialect: 'ramda', node };

  const partial = originOf(callee);
  if (!ts.isCallExpression(partial)) return undefined;
  const outer = ramdaName(partial.expression);
  if (outer === 'addIndex') {
    const indexed = ramdaName(partial.arguments[0]);
    return indexed === undefined ? undefined : { name: indexed, input, args, dialect: 'ramda-indexed', node };
  }
  // Only `addIndex` holds no code of the user's, and so can stand elsewhere.
  if (partial !== bare(callee)) return undefined;
  if (outer !== 'pipe' && outer !== 'compose')
    return ramdaStep(partial.expression, [...partial.arguments, ...args], input, node);
  const steps = outer === 'pipe' ? [...partial.arguments] : partial.arguments.toReversed();
  const last = steps.reduce<Input | undefined>((data, step) => data && ramdaStep(step, [], data, node), input);
  return last && isOperation(last) && args.length === 0 ? last : undefined;
}
