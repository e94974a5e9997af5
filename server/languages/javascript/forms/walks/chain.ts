import ts from 'typescript';
import { implementationOf } from '../../facts/callees.js';
import { soleUseOf } from '../../syntax/modules.js';
import { bare, isPath, isSuspending } from '../../syntax/nodes.js';
import { bindingOf, functionOf } from '../../syntax/scopes.js';
import { countOfFilledSlots, countOfRange, countOfSlots, measuredBy, walkOfCount } from '../counts.js';
import { refuse } from '../inquiry.js';
import { isOperation, operationOf, type Input, type Operation } from '../operation.js';
import { isUsed } from '../symbolic/execute.js';
import { yieldedBy } from '../symbolic/flow.js';
import { evaluate, sameTerm } from '../symbolic/substitute.js';
import { extend, tuple, type Cursor, type Env, type Term } from '../symbolic/term.js';
import { applyLink, isLink, yieldsMatchingIndices } from './links.js';
import { isCount, sourceOf, startWalk, type Walk } from './walk.js';

/**
 * Lowers a chain to its normal form, from the link that first brings in the index. What comes before that link is the
 * source. An expression that never brings in the index has no walk.
 */
export function indexedWalkOf(input: Input, env: Env): Walk | undefined {
  if (!isOperation(input)) {
    const count = countOfRange(input);
    // `range(n).filter(…)` is as short as it gets, unless it goes along a list.
    if (count) return startWalk(measuredBy(count, env) ?? refuse('no-clearer'), 'length', ({ index }) => index);
  }
  const operation = operationOf(input);
  const walk = operation ? walkOfOperation(operation, env) : undefined;
  if (walk && operation) env.inquiry.covered.push(operation.node);
  return walk ?? (isOperation(input) ? undefined : (walkOfConstant(input, env) ?? walkOfHelper(input, env)));
}

function walkOfOperation(operation: Operation, env: Env): Walk | undefined {
  const { name, input, args, dialect } = operation;
  if (name === 'zip' && dialect !== 'native')
    return walkOfZip(dialect === 'lodash' ? [input, ...args] : [...args, input], env);
  if (dialect === 'native' && args.length === 0 && !isOperation(input)) {
    const positions = walkOfPositions(name, input, env);
    if (positions) return positions;
  }
  const container = CONTAINERS.get(`${dialect} ${name}`);
  if (container && args.length === 0) {
    const walk = indexedWalkOf(input, env);
    return walk && { ...walk, container };
  }
  if (!isLink(operation)) return undefined;
  // A filter goes on with the index that it is given. Any other link that asks for a position starts over.
  const asks = usesPosition(operation);
  const earlier = !asks || name === 'filter' ? indexedWalkOf(input, env) : undefined;
  if (earlier) return applyLink({ ...earlier, snapshot: true }, operation, env);
  return asks && name !== 'filter' ? applyLink(walkEntering(operation, env), operation, env) : undefined;
}

/** A struct without fields: code that looks at it is refused. */
const EMPTY_SLOT = tuple();

const CONTAINERS = new Map<string, Walk['container']>([
  ['native from', 'array'],
  ['native toArray', 'array'],
  ['lodash value', 'array'],
  ['lodash chain', 'lodash-chain'],
]);

export function usesPosition({ name, args: [callback], dialect }: Operation): boolean {
  const parameters = callback && dialect !== 'ramda' ? functionOf(callback)?.parameters : undefined;
  return isUsed(parameters?.[name === 'reduce' ? 2 : 1]);
}

/** The walk over a link's input, before the link has done anything. */
export function walkEntering({ name, input, args: [callback], dialect }: Operation, env: Env): Walk {
  if (isOperation(input)) refuse('unsupported-syntax');
  const count = name === 'from' ? countOfSlots(input) : countOfFilledSlots(input);
  if (count) return walkOfCount(count, 'slots', env, () => EMPTY_SLOT);
  const opening = operationOf(input);
  if (opening?.name === 'chain' && opening.dialect === 'lodash') {
    return { ...startWalk(sourceOf(opening.input as ts.Expression, env), 'toolkit'), container: 'lodash-chain' };
  }
  // The middle of a lodash chain is no collection that the library could be given.
  if (dialect === 'lodash' && opening?.dialect === 'lodash' && ts.isPropertyAccessExpression(input.parent))
    refuse('no-clearer');
  const reading =
    dialect !== 'native' ? 'toolkit' : name === 'from' ? 'iteration' : name === 'forEach' ? 'forEach' : 'method';
  const live = callback && (reading === 'method' || reading === 'forEach') ? bare(callback) : undefined;
  return { ...startWalk(sourceOf(input, env), reading), live };
}

function walkOfPositions(name: string, input: ts.Expression, env: Env): Walk | undefined {
  const count = name === 'keys' ? (countOfSlots(input) ?? countOfFilledSlots(input)) : undefined;
  const iterator = (walk: Walk): Walk => ({ ...walk, container: 'iterator' });
  if (count) return iterator(walkOfCount(count, 'slots', env, ({ index }) => index));
  switch (name) {
    case 'keys':
      return iterator(startWalk(sourceOf(input, env), 'positions', ({ index }) => index));
    case 'entries':
      return iterator(startWalk(sourceOf(input, env), 'positions', ({ index, element }) => tuple(index, element)));
    case 'ownKeys':
      return startWalk(sourceOf(input, env), 'own-keys', ({ indexText }) => indexText);
    case 'ownEntries':
      return startWalk(sourceOf(input, env), 'own-keys', ({ indexText, element }) => tuple(indexText, element));
    default:
      return undefined;
  }
}

/** `zip(xs, range(xs.length))`, and `zip(keys, values)`. The lists are taken to be equally long. */
function walkOfZip(inputs: readonly Input[], env: Env): Walk | undefined {
  const lists = inputs.map((each) => (isOperation(each) ? refuse('unsupported-syntax') : each));
  const walks = lists.map((list) => indexedWalkOf(list, env));
  const counter = walks.find((walk) => walk?.flow.kind === 'yield' && yieldedBy(walk.flow)[0] === walk.cursor.index);
  const [first] = lists;
  if (!first || walks.some((walk) => walk && (walk !== counter || isCount(walk.reading)))) return undefined;
  const itemOf =
    (cursor: Cursor) =>
    (list: ts.Expression, position: number): Term => {
      if (walks[position]) return cursor.index;
      const term = sourceOf(list, env);
      if (sameTerm(term, cursor.source)) return cursor.element;
      // The list was evaluated once, and will now be named for each element.
      if (!isPath(term.node)) refuse('no-clearer');
      return { kind: 'member', object: term, key: cursor.index };
    };
  const walk = startWalk(counter?.cursor.source ?? sourceOf(first, env), 'length', (cursor) =>
    tuple(...lists.map(itemOf(cursor))),
  );
  return { ...walk, snapshot: true, via: counter?.via };
}

/** A chain that goes on from a constant, which has no other use. */
function walkOfConstant(input: ts.Expression, env: Env): Walk | undefined {
  const name = bare(input);
  const constant = env.bindings.size === 0 ? soleUseOf(name) : undefined;
  const walk = constant && indexedWalkOf(constant.initializer, env);
  if (!walk || (yieldsMatchingIndices(walk) && walk.container === 'array')) return undefined;
  return { ...walk, via: [...(walk.via ?? []), { constant, use: name }] };
}

/** `zipWithIndex(xs)`, by what the user's function does rather than by its name. */
function walkOfHelper(input: ts.Expression, env: Env): Walk | undefined {
  const call = bare(input);
  if (!ts.isCallExpression(call) || call.arguments.length !== 1 || env.bindings.size > 0) return undefined;
  const [argument] = call.arguments;
  const mayBeImported = ts.isIdentifier(call.expression) && /with_?ind|^indexed|^enumerate/i.test(call.expression.text);
  const helper =
    functionOf(call.expression) ?? (mayBeImported ? implementationOf(call.expression, env.inquiry.types) : undefined);
  const [parameter, extra] = helper?.parameters ?? [];
  const binding =
    parameter && !extra && !parameter.dotDotDotToken && !parameter.initializer ? bindingOf(parameter.name) : undefined;
  const result = helper && !isSuspending(helper) ? soleResultOf(helper.body) : undefined;
  if (!binding || !argument || !result) return undefined;
  const source = evaluate(argument, env);
  const walk = indexedWalkOf(result, extend(env, binding, source));
  // Only a helper that pairs up is worth opening: one that tests has a name for its test.
  if (walk?.flow.kind !== 'yield' || walk.cursor.source !== source) return undefined;
  walk.cursor.element.typedBy = undefined;
  const module = result.getSourceFile();
  if (module !== call.getSourceFile())
    env.inquiry.supposed.push({ that: 'module-does-nothing', node: call.expression, module });
  return { ...walk, snapshot: true };
}

function soleResultOf(body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, extra] = body.statements;
  return only && !extra && ts.isReturnStatement(only) ? only.expression : undefined;
}
