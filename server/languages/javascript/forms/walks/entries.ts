import ts from 'typescript';
import { soleUseOf } from '../../syntax/modules.js';
import { bare } from '../../syntax/nodes.js';
import { argumentsOfGlobal } from '../../syntax/scopes.js';
import { collectorOf } from '../collector.js';
import type { Inquiry } from '../inquiry.js';
import { loopAt, roundOf, type Loop } from '../loop.js';
import { operationOf, type Input } from '../operation.js';
import { Accumulator, type Growth } from '../symbolic/accumulate.js';
import { andThen, pastLocals, type Flow } from '../symbolic/flow.js';
import { emptyEnv, tuple, type Cursor, type Env, type Term } from '../symbolic/term.js';
import { presenceTestedBy } from './gap-fill.js';
import { applyLink, foldOf, isLink } from './links.js';
import { chainOf, loopOf, type Recognised } from './recognise.js';
import { sourceOf, startWalk, type Walk } from './walk.js';

export type Keyed = 'record' | 'map';

/** Code that walks the entries of an object or a Map, and builds another from the pairs that it yields. */
export interface Rebuilt extends Recognised {
  readonly kind: Keyed;
  /** Whether the keys are assigned, so that `__proto__` sets the prototype. */
  readonly assignsKeys: boolean;
  /** Whether the walk meets inherited keys too, as `for…in` does. */
  readonly inherits?: boolean;
}

const GROWTH: Readonly<Record<Keyed, Growth>> = { record: 'subscript', map: 'set' };

const pairAt = ({ key, element }: Cursor): Term => tuple(key, element);

export function rebuiltAt(node: ts.Node, inquiry: Inquiry): Rebuilt | undefined {
  return ts.isCallOrNewExpression(node)
    ? (constructedAt(node, inquiry) ?? reducedAt(node, inquiry))
    : filledAt(node, inquiry);
}

/** `Object.fromEntries(pairs)` and `new Map(pairs)`. */
function constructedAt(node: ts.CallExpression | ts.NewExpression, inquiry: Inquiry): Rebuilt | undefined {
  const inMap = ts.isNewExpression(node) ? argumentsOfGlobal(node, 'Map') : undefined;
  const [pairs, extra] = inMap ?? argumentsOfGlobal(node, 'Object.fromEntries') ?? [];
  const kind = inMap ? 'map' : 'record';
  const constant = pairs && soleUseOf(pairs);
  const list = constant?.initializer ?? pairs;
  const walk = list && !extra && operationOf(list) ? walkOfEntries(list, kind, emptyEnv(inquiry)) : undefined;
  const via = constant && [{ constant, use: pairs }];
  return walk && { ...chainOf({ ...walk, via }, node), kind, assignsKeys: false };
}

function reducedAt(node: ts.Expression, inquiry: Inquiry): Rebuilt | undefined {
  const operation = operationOf(node);
  const [callback, seed, extra] = operation?.name === 'reduce' && operation.dialect === 'native' ? operation.args : [];
  const kind = seed && !extra ? kindOfEmpty(seed) : undefined;
  const env = emptyEnv(inquiry);
  const entries = kind && operation && operationOf(operation.input) && walkOfEntries(operation.input, kind, env);
  const first = entries && pastLocals(entries.flow);
  if (!callback || !entries || first?.kind !== 'yield') return undefined;
  const { flow, accumulator } = foldOf(callback, GROWTH[kind], [first.value], env);
  const walk = { ...entries, flow: andThen(entries.flow, () => flow), live: bare(callback) };
  return { ...chainOf(walk, node), kind, assignsKeys: accumulator.assignsKeys };
}

function filledAt(node: ts.Node, inquiry: Inquiry): Rebuilt | undefined {
  const loop = ts.isForInStatement(node) ? keyLoopOf(node) : loopAt(node);
  const collector = loop && loop.kind !== 'count' ? collectorOf(loop.statement, loop.body) : undefined;
  const kind = collector && kindOfEmpty(collector.initial);
  if (!loop || !kind) return undefined;
  const env = emptyEnv(inquiry);
  const accumulator = new Accumulator(collector.place, GROWTH[kind]);
  const entries = walkEnteredBy(loop, kind, env);
  if (!entries) return undefined;

  const round = roundOf(loop, accumulator, env);
  const { cursor } = entries;
  const flow = andThen(entries.flow, (item) => (item === cursor.element ? round(item, cursor.key) : round(item)));
  const own = ts.isForInStatement(node) ? pastOwnTest(flow, cursor) : undefined;
  // The library reads all entries first, as `Object.entries` does. A loop over the Map itself sees later changes.
  const live = entries.reading === 'own-keys' && !ts.isForInStatement(node) ? loop.body : undefined;
  return {
    ...loopOf({ ...entries, flow: own ?? flow, live }, loop, collector, accumulator),
    kind,
    assignsKeys: accumulator.assignsKeys,
    inherits: ts.isForInStatement(node) && !own,
  };
}

/** `for (const key in object)` binds its item as `for…of` does. */
function keyLoopOf(statement: ts.ForInStatement): Loop | undefined {
  const [item] = ts.isVariableDeclarationList(statement.initializer) ? statement.initializer.declarations : [];
  return item && { kind: 'of', statement, body: statement.statement, item, items: statement.expression };
}

function walkEnteredBy(loop: Loop, kind: Keyed, env: Env): Walk | undefined {
  if (loop.kind === 'of' && ts.isForInStatement(loop.statement))
    return kind === 'record' ? startWalk(sourceOf(loop.items, env), 'own-keys', ({ key }) => key) : undefined;
  if (loop.kind === 'of') return walkOfEntries(loop.items, kind, env);
  if (loop.kind !== 'forEach' || loop.operation.dialect !== 'native') return undefined;
  const { input } = loop.operation;
  const isOnMap = kind === 'map' && !operationOf(input);
  return isOnMap ? startWalk(sourceOf(input as ts.Expression, env), 'forEach') : walkOfEntries(input, kind, env);
}

/** The rest of a flow that begins by skipping inherited keys. */
function pastOwnTest(flow: Flow, { key, source }: Cursor): Flow | undefined {
  const presence = flow.kind === 'branch' ? presenceTestedBy(flow.test, key) : undefined;
  if (flow.kind !== 'branch' || presence?.gap !== 'absent' || !presence.isOf({ kind: 'record', code: source }))
    return undefined;
  const [own, inherited] = presence.holds ? [flow.yes, flow.no] : [flow.no, flow.yes];
  return inherited.kind === 'skip' ? own : undefined;
}

/** A list of an object's keys or entries, or of a Map's entries, through any number of `map`s. */
function walkOfEntries(input: Input, kind: Keyed, env: Env): Walk | undefined {
  const operation = operationOf(input);
  const over = (source: Input, reading: Walk['reading'], first = pairAt): Walk =>
    startWalk(sourceOf(source as ts.Expression, env), reading, first);
  if (!operation) return kind === 'map' ? over(input, 'iteration') : undefined;
  const { name, args, dialect } = operation;
  if (dialect !== 'native') return undefined;
  if (args.length === 0) {
    if (name === 'from') return walkOfEntries(operation.input, kind, env);
    if (kind === 'map') return name === 'entries' ? over(operation.input, 'positions') : undefined;
    if (name === 'ownKeys') return over(operation.input, 'own-keys', ({ key }) => key);
    return name === 'ownEntries' ? over(operation.input, 'own-keys') : undefined;
  }
  // A Map has no `map`, so what has one is a list of pairs already.
  const maps = isLink(operation) && (name === 'from' || (name === 'map' && operationOf(operation.input)));
  const earlier = maps ? walkOfEntries(operation.input, kind, env) : undefined;
  if (!earlier) return undefined;
  const isCopied = name === 'map' && operationOf(operation.input)?.name !== 'entries';
  const live = isCopied || kind === 'record' ? args[0] && bare(args[0]) : undefined;
  return { ...applyLink({ ...earlier, snapshot: true }, operation, env), live };
}

function kindOfEmpty(expression: ts.Expression): Keyed | undefined {
  const node = bare(expression);
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0 ? 'record' : undefined;
  return ts.isNewExpression(node) && argumentsOfGlobal(node, 'Map')?.length === 0 ? 'map' : undefined;
}
