import ts from 'typescript';
import type { Work } from '../../facts/survey.js';
import { isEmptyArray } from '../../syntax/literals.js';
import {
  bare,
  enclosingFunction,
  findAll,
  isCallback,
  isCallee,
  isSuspending,
  isWithin,
  isWritten,
  methodCallOf,
  statementsOf,
  type Callback,
} from '../../syntax/nodes.js';
import { bindingOf, declarationOf, isVariableName, referencesTo, samePlace } from '../../syntax/scopes.js';
import { collectorOf } from '../collector.js';
import { countOfFilledSlots, countOfSlots, measuredBy } from '../counts.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { loopAt, mayReturnFalse, variablesOf, type Loop } from '../loop.js';
import { isOperation, operationOf, type Operation } from '../operation.js';
import type { Site } from '../site.js';
import { isUsed } from '../symbolic/execute.js';
import { emptyEnv, type Declaration } from '../symbolic/term.js';
import type { Reading } from '../walks/walk.js';

export type Domain = { readonly list: ts.Expression; readonly reading: Reading } | { readonly count: ts.Expression };

/** Code that makes one value for each entry of a domain. Its body is not evaluated, and so can hold anything. */
export interface Sweep {
  readonly site: Site;
  /** What is declared inside this node differs from one entry to the next. */
  readonly frame: ts.Node;
  readonly body: ts.ConciseBody | ts.Statement;
  readonly callback?: Callback;
  readonly domain: Domain;
  /** The name or pattern for the entry, and for its position. */
  readonly entry?: Declaration;
  readonly position?: ts.BindingName;
  /** The callback's third parameter, where it is used. */
  readonly whole?: ts.BindingName;
  /** Each `days[i]` of a counting loop. */
  readonly subscripts: readonly ts.Node[];
  /** The statements of a loop that hand over the value, and their values. */
  readonly pushes: ReadonlyMap<ts.Node, ts.Expression>;
  readonly flattens: boolean;
}

/** A sweep whose body sees no more of the domain than one entry and its position. */
export function sweepAt(node: ts.Node, inquiry: Inquiry): Sweep | undefined {
  const sweep = anySweepAt(node, inquiry);
  return sweep?.whole ? undefined : sweep;
}

export function anySweepAt(node: ts.Node, inquiry: Inquiry): Sweep | undefined {
  const loop = loopAt(node);
  if (loop) return sweepOfLoop(loop, inquiry);
  const operation = ts.isCallExpression(node) ? operationOf(node) : undefined;
  const [argument, extra] = operation?.args ?? [];
  const callback = argument && bare(argument);
  if (!operation || !callback || extra || !isCallback(callback) || !['map', 'flatMap', 'from'].includes(operation.name))
    return undefined;
  const header = headerOfCallback(operation, callback);
  return (
    header && {
      ...header,
      site: { kind: 'expression', node: operation.node },
      frame: callback,
      body: callback.body,
      callback,
      pushes: new Map(),
      flattens: operation.name === 'flatMap',
    }
  );
}

/** What the sweep runs for one entry, apart from collecting the value. */
export function roundOfSweep({ site, callback, body, entry, pushes }: Sweep): Work {
  if (site.kind === 'expression' && callback) return { call: [callback] };
  const heading = callback?.parameters ?? (entry && !isWithin(entry, body) ? [entry.name] : []);
  return { run: [...heading, body, ...pushes.values()], except: [...pushes.keys()], frame: callback ?? site.node };
}

/** The value that the body ends by giving, and the statements before that. */
export function resultOfSweep({ body, pushes }: Sweep): { before: ts.Node[]; value: ts.Expression } | undefined {
  const before: ts.Node[] = ts.isBlock(body) ? [...body.statements] : [body];
  const last = before.pop();
  if (!last) return undefined;
  const value = pushes.get(last) ?? (ts.isReturnStatement(last) ? last.expression : ts.isExpression(last) && last);
  return value ? { before, value } : undefined;
}

/** The value, where the body does nothing else and gives it at once and whole. */
export function soleValueOf(sweep: Sweep): ts.Expression | undefined {
  const result = sweep.flattens || (sweep.callback && isSuspending(sweep.callback)) ? undefined : resultOfSweep(sweep);
  return result?.before.length === 0 ? bare(result.value) : undefined;
}

/** Whether the body uses a name or any name of a pattern, outside the parts that a rewrite takes away. */
export const usesName = ({ body }: Sweep, name: ts.Node, gone: readonly ts.Node[]): boolean =>
  findAll(name, ts.isIdentifier)
    .flatMap((each) => (isVariableName(each) ? (bindingOf(each) ?? []) : []))
    .flatMap(referencesTo)
    .some((use) => isWithin(use, body) && !gone.some((node) => isWithin(use, node)));

type Header = Pick<Sweep, 'domain' | 'entry' | 'position' | 'whole' | 'subscripts'>;

function headerOfCallback(
  { name, input, dialect, node }: Operation,
  { parameters, body }: Callback,
): Header | undefined {
  const [first, second, third] = parameters;
  const isInLodashChain =
    dialect === 'lodash' && !isOperation(input) && isWithin(input, (node as ts.CallExpression).expression);
  const seesAllArguments =
    parameters.some(
      ({ dotDotDotToken, initializer, name }) => dotDotDotToken ?? initializer ?? name.getText() === 'this',
    ) || /\barguments\b/.test(body.getText());
  if (isOperation(input) || isInLodashChain || seesAllArguments || (dialect === 'ramda' && second)) return undefined;
  const count = name === 'from' ? countOfSlots(input) : countOfFilledSlots(input);
  const whole = isUsed(third) ? third?.name : undefined;
  if (whole && (count ?? name === 'from')) return undefined;
  if (count) return isUsed(first) ? undefined : { domain: { count }, entry: second, subscripts: [] };
  const reading = dialect !== 'native' ? 'toolkit' : name === 'from' ? 'iteration' : 'method';
  return { domain: { list: input, reading }, entry: first, position: second?.name, whole, subscripts: [] };
}

function sweepOfLoop(loop: Loop, inquiry: Inquiry): Sweep | undefined {
  const { statement, body } = loop;
  const pushes = pushesEnding(body);
  const [first] = pushes ?? [];
  const collector = first && collectorOf(statement, first);
  if (!pushes || !collector || !isEmptyArray(collector.initial)) return undefined;
  const calls = pushes.map(
    (push) => methodCallOf(ts.isExpressionStatement(push) ? push.expression : push) ?? refuse('not-this-idiom'),
  );
  const leaves = (node: ts.Node): boolean =>
    (ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node)) &&
    enclosingFunction(node) === enclosingFunction(first);
  if (calls.some(({ receiver }) => !samePlace(receiver, collector.place)) || findAll(body, leaves).length > 0)
    return undefined;

  const header = headerOfLoop(loop, inquiry);
  const additions = new Set(calls.map(({ receiver }) => bare(receiver)));
  return (
    header && {
      ...header,
      site: { kind: 'loop', node: statement, body, collector, additions, variables: variablesOf(loop) },
      frame: loop.kind === 'forEach' ? loop.callback : statement,
      body,
      callback: loop.kind === 'forEach' ? loop.callback : undefined,
      pushes: new Map(pushes.map((push, at) => [push, calls[at]?.args[0] ?? refuse('not-this-idiom')])),
      flattens: false,
    }
  );
}

/** The `push` of one value with which each path through the body ends. */
function pushesEnding(node: ts.Node | undefined): ts.Node[] | undefined {
  if (!node) return undefined;
  if (ts.isBlock(node)) return pushesEnding(node.statements.at(-1));
  if (ts.isIfStatement(node)) {
    const [yes, no] = [pushesEnding(node.thenStatement), pushesEnding(node.elseStatement)];
    return yes && no && [...yes, ...no];
  }
  const method = methodCallOf(ts.isExpressionStatement(node) ? node.expression : node);
  return method?.name === 'push' && method.args.length === 1 && !method.args.some(ts.isSpreadElement)
    ? [node]
    : undefined;
}

function headerOfLoop(loop: Loop, inquiry: Inquiry): Header | undefined {
  if (loop.kind === 'of')
    return { domain: { list: loop.items, reading: 'iteration' }, entry: loop.item, subscripts: [] };
  if (loop.kind === 'forEach') {
    const isUsable =
      !isSuspending(loop.callback) && !(loop.operation.dialect === 'lodash' && mayReturnFalse(loop.callback));
    return isUsable ? headerOfCallback(loop.operation, loop.callback) : undefined;
  }
  const { counter, limit, body } = loop;
  const uses = findAll(body, (node) => ts.isIdentifier(node) && bindingOf(node) === bindingOf(counter));
  if (loop.from > 0 || loop.isInclusive || uses.some(isWritten)) return undefined;
  const list = measuredBy(limit, emptyEnv(inquiry))?.node;
  if (!list) {
    const entry = declarationOf(counter);
    const isOwn = entry && ts.isVariableDeclaration(entry) && isWithin(entry, loop.statement);
    return isOwn ? { domain: { count: limit }, entry, subscripts: [] } : undefined;
  }
  if (!samePlace(list, list)) return undefined;
  const subscripts = uses
    .map(({ parent }) => parent)
    .filter(
      (access) =>
        ts.isElementAccessExpression(access) &&
        samePlace(access.expression, list) &&
        !isWritten(access) &&
        !isCallee(access),
    );
  const [opening] = statementsOf(body);
  const [declaration] = opening && ts.isVariableStatement(opening) ? opening.declarationList.declarations : [];
  const namesEntry = declaration?.initializer && subscripts.length === 1 && subscripts[0] === declaration.initializer;
  return {
    domain: { list, reading: 'length' },
    entry: namesEntry ? declaration : undefined,
    position: counter,
    subscripts,
  };
}
