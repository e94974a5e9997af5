import type ts from 'typescript';
import { isEmptyArray, literalOf } from '../../syntax/literals.js';
import { bare, isCallback, type FunctionWithBody } from '../../syntax/nodes.js';
import { bindingOf, referencesTo } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import type { Operation } from '../operation.js';
import { Accumulator, addAll, outcomeOf, type Growth } from '../symbolic/accumulate.js';
import { resultOf } from '../symbolic/callback.js';
import { decide, knownOf } from '../symbolic/decide.js';
import { invoke } from '../symbolic/execute.js';
import { andThen, SKIP, skips, stepsOf, testsOf, yieldedBy, yields, type Flow } from '../symbolic/flow.js';
import { project, valueOf } from '../symbolic/substitute.js';
import { isIndex, NOTHING, type Env, type Term } from '../symbolic/term.js';
import { isCount, type Walk } from './walk.js';

/** What one link makes of one element, given the arguments that its callback would get. */
type Link = (operation: Operation, args: readonly [Term, ...Term[]], env: Env) => Flow;

const map: Link = ({ args: [callback], dialect }, args, env) => resultOf(callback, args, dialect, env);

const select =
  (keep: boolean): Link =>
  ({ args: [callback], dialect }, args, env) => {
    const [kept, dropped] = [(): Flow => yields(args[0]), (): Flow => SKIP];
    const verdict = callback ? resultOf(callback, args, dialect, env, 'test') : yields(args[0]);
    return andThen(verdict, (test) => (keep ? decide(test, kept, dropped) : decide(test, dropped, kept)));
  };

const flatMap: Link = ({ args: [callback] }, args, env) =>
  invoke(inlineCallback(callback), args, env, {
    finish: (result, frame) => addAll(result ?? refuse('not-this-idiom'), frame, outcomeOf),
  });

/** What a reducer adds to its accumulator for one element. */
export function foldOf(
  callback: ts.Expression | undefined,
  growth: Growth,
  args: readonly Term[],
  env: Env,
): { flow: Flow; accumulator: Accumulator } {
  const reducer = inlineCallback(callback);
  const name = reducer.parameters[0]?.name;
  const binding = (name && bindingOf(name)) ?? refuse('not-this-idiom');
  const accumulator = new Accumulator(name as ts.Identifier, growth);
  const flow = invoke(reducer, [undefined, ...args], env, {
    perform: accumulator.perform,
    finish: (result, frame) => accumulator.extend(result ?? refuse('not-this-idiom'), frame, outcomeOf),
  });
  if (referencesTo(binding).some((use) => !accumulator.additions.has(use))) refuse('reads-accumulator');
  return { flow, accumulator };
}

const reduce: Link = ({ args: [callback, seed] }, args, env) => {
  if (!seed || !isEmptyArray(seed)) refuse('not-this-idiom');
  return foldOf(callback, 'append', args, env).flow;
};

/** `flat()` after a `map` that gave `[i]` or `[]`. */
const flat: Link = (_, [value]) => {
  if (value.kind === 'struct' && value.list && value.fields.size <= 1)
    return value.fields.size === 0 ? SKIP : yields(value.fields.get('0') ?? NOTHING);
  return isIndex(value) ? yields(value) : refuse('not-this-idiom');
};

const without: Link = ({ args: [unwanted] }, [value]) => {
  const [sentinel, known] = [unwanted && literalOf(unwanted), knownOf(value)];
  if (!sentinel || (sentinel.value != null && sentinel.value !== -1 && sentinel.value !== false))
    refuse('not-this-idiom');
  if (known?.is !== 'index' && known?.is !== 'constant') refuse('not-this-idiom');
  return known.is === 'constant' && known.value === sentinel.value ? SKIP : yields(value);
};

const pluck: Link = ({ args: [key] }, [value], env) =>
  yields(key ? project(value, String(literalOf(key)?.value ?? refuse('not-this-idiom')), key, env) : NOTHING);

/** Each link by name, with the number of arguments that it may have. One more would be a `this` for its callback. */
const LINKS: Readonly<Record<string, readonly [Link, arity: number, only?: 'toolkits']>> = {
  map: [map, 1],
  from: [map, 1],
  filter: [select(true), 1],
  flatMap: [flatMap, 1],
  reduce: [reduce, 2],
  flat: [flat, 0],
  reject: [select(false), 1, 'toolkits'],
  compact: [select(true), 0, 'toolkits'],
  flatten: [flat, 0, 'toolkits'],
  without: [without, 1, 'toolkits'],
  pluck: [pluck, 1, 'toolkits'],
};

function linkFor({ name, args, dialect }: Operation): Link | undefined {
  const [link, arity, only] = (Object.hasOwn(LINKS, name) ? LINKS[name] : undefined) ?? [];
  return args.length === arity && (!only || dialect !== 'native') ? link : undefined;
}

export const isLink = (operation: Operation): boolean => linkFor(operation) !== undefined;

export function applyLink(walk: Walk, operation: Operation, env: Env): Walk {
  const link = linkFor(operation) ?? refuse('not-this-idiom');
  const flow = andThen(walk.flow, (value) => link(operation, argumentsFor(value, walk, operation), env));
  const [before, after] = [yieldedBy(walk.flow), yieldedBy(flow)];
  // Once the indices are there, what follows is the user's own business.
  const changesNothing = (): boolean =>
    stepsOf(flow).length === stepsOf(walk.flow).length && after.every((value, at) => valueOf(value) === before[at]);
  if (yieldsMatchingIndices(walk) && walk.container === 'array' && !changesNothing()) refuse('not-this-idiom');

  const dropsSentinel = before.some((value) => !isIndex(valueOf(value)) && !after.includes(value));
  const testsTruth = (): boolean =>
    testsOf(flow).some((test) => isIndex(valueOf(test)) && !testsOf(walk.flow).includes(test));
  return {
    ...walk,
    flow,
    container: ['from', 'reduce'].includes(operation.name) && walk.container === 'iterator' ? 'array' : walk.container,
    truthFilter: dropsSentinel && testsTruth() ? operation.node : walk.truthFilter,
  };
}

/** Whether the walk gives the bare index of some elements and nothing for the rest. */
export const yieldsMatchingIndices = ({ flow, cursor }: Walk): boolean =>
  yieldedBy(flow).every((value) => valueOf(value) === cursor.index) && yieldedBy(flow).length > 0 && skips(flow);

/** After a filter, a position is no longer the index, and after any link the third argument is not the source. */
function argumentsFor(
  value: Term,
  { flow, cursor, snapshot, reading }: Walk,
  { dialect, name }: Operation,
): [Term, ...Term[]] {
  if (dialect === 'ramda' || skips(flow)) return [value];
  return snapshot || name === 'from' || reading === 'length' || isCount(reading)
    ? [value, cursor.index]
    : [value, cursor.index, cursor.whole];
}

function inlineCallback(callback: ts.Expression | undefined): FunctionWithBody {
  const node = callback && bare(callback);
  return node && isCallback(node) ? node : refuse('not-this-idiom');
}
