import ts from 'typescript';
import { literalOf } from '../../syntax/literals.js';
import { isAccess, isBinary, isUnary, keyOfAccess, methodCallOf } from '../../syntax/nodes.js';
import { argumentsOfGlobal } from '../../syntax/scopes.js';
import { operationOf } from '../operation.js';
import { pastLocals, type Flow } from '../symbolic/flow.js';
import { evaluate, project, sameTerm, termsIn, valueOf } from '../symbolic/substitute.js';
import { NOTHING, type Code, type Term } from '../symbolic/term.js';
import { indexedWalkOf } from './chain.js';
import { applyLink } from './links.js';
import type { Walk } from './walk.js';

const { SyntaxKind: Kind } = ts;

export interface Parallel {
  readonly kind: 'parallel';
  readonly keys: Code;
  readonly values: Code;
  readonly duplicates: 'first' | 'last';
  /** The keys are searched by their own `indexOf`, rather than zipped with the values. */
  readonly isSearched?: boolean;
}

/** Where the value for a key comes from. */
export type Store = { readonly kind: 'map' | 'record' | 'function'; readonly code: Code } | Parallel;

/** A value from a store, or a default: `counts.get(key) ?? 0`, `i === -1 ? 0 : values[i]`. */
export interface GapFill {
  readonly store: Store;
  readonly missing: Term;
  /** What the code takes for a gap. `inherited` is an absent key, where the prototype's keys count as present. */
  readonly gap: 'absent' | 'inherited' | 'undefined' | 'nullish' | 'falsy';
}

export function gapFillOf(flow: Flow, key: Term): GapFill | undefined {
  const step = pastLocals(flow);
  if (step.kind === 'yield') {
    const value = codeOf(step.value);
    if (!value) return undefined;
    const { node, env } = value;
    const hasDefault = isBinary(node, Kind.QuestionQuestionToken, Kind.BarBarToken);
    const store = storeReadBy(hasDefault ? evaluate(node.left, env) : value, key);
    if (!hasDefault) return store?.kind === 'parallel' ? { store, missing: NOTHING, gap: 'absent' } : undefined;
    return (
      store && {
        store,
        missing: evaluate(node.right, env),
        gap: node.operatorToken.kind === Kind.BarBarToken ? 'falsy' : 'nullish',
      }
    );
  }
  const presence = step.kind === 'branch' ? presenceTestedBy(step.test, key) : undefined;
  if (step.kind !== 'branch' || !presence) return undefined;
  const [hit, miss] = presence.holds ? [step.yes, step.no] : [step.no, step.yes];
  const store = hit.kind === 'yield' ? storeReadBy(hit.value, key) : undefined;
  const isSameStore = store && presence.isOf(store);
  return isSameStore && miss.kind === 'yield' ? { store, missing: miss.value, gap: presence.gap } : undefined;
}

function codeOf(term: Term): Code | undefined {
  const value = valueOf(term);
  return value.kind === 'code' ? value : undefined;
}

/** Code that is the same for every key. */
export function invariantOf(term: Term): Code | undefined {
  const code = term.kind === 'code' ? term : codeOf(term);
  return code && termsIn(code).length === 1 ? code : undefined;
}

/** `receiver.name(key)`, as the receiver and the name. */
function methodOnKey(term: Term, key: Term): { receiver: Code; name: string } | undefined {
  const code = codeOf(term);
  const method = code && !ts.isOptionalChain(code.node) ? methodCallOf(code.node) : undefined;
  const [only, extra] = method?.args ?? [];
  if (!code || !method || !only || extra) return undefined;
  const receiver = invariantOf(evaluate(method.receiver, code.env));
  return receiver && valueOf(evaluate(only, code.env)) === key ? { receiver, name: method.name } : undefined;
}

function positionOf(term: Term, key: Term): Pick<Parallel, 'keys' | 'duplicates'> | undefined {
  const method = methodOnKey(term, key);
  if (method?.name !== 'indexOf' && method?.name !== 'lastIndexOf') return undefined;
  return { keys: method.receiver, duplicates: method.name === 'indexOf' ? 'first' : 'last' };
}

function storeReadBy(term: Term, key: Term): Store | undefined {
  const method = methodOnKey(term, key);
  if (method?.name === 'get') return { kind: 'map', code: method.receiver };
  const code = codeOf(term);
  if (!code) return undefined;
  const { node, env } = code;
  const isKey = (part: ts.Expression | undefined): boolean =>
    part !== undefined && valueOf(evaluate(part, env)) === key;
  const owner = isAccess(node) || ts.isCallExpression(node) ? invariantOf(evaluate(node.expression, env)) : undefined;
  if (owner && !ts.isOptionalChain(node)) {
    if (ts.isCallExpression(node)) {
      return ts.isIdentifier(owner.node) && node.arguments.length === 1 && isKey(node.arguments[0])
        ? { kind: 'function', code: owner }
        : undefined;
    }
    if (!ts.isElementAccessExpression(node)) return undefined;
    if (isKey(node.argumentExpression)) return { kind: 'record', code: owner };
    const position = positionOf(evaluate(node.argumentExpression, env), key);
    return position && { kind: 'parallel', values: owner, isSearched: true, ...position };
  }
  return isAccess(node) ? firstPairReadBy(node, code, key) : undefined;
}

/** `pairs.filter(([k]) => k === key).map(([, v]) => v)[0]` and `pairs.find(([k]) => k === key)?.[1]`. */
function firstPairReadBy(access: ts.AccessExpression, { env }: Code, key: Term): Parallel | undefined {
  const field = keyOfAccess(access);
  const search = operationOf(access.expression);
  const finds = search?.name === 'find' && access.questionDotToken !== undefined;
  const pairs = field === '0' || finds ? indexedWalkOf(finds ? search.input : access.expression, env) : undefined;
  const walk = pairs && finds ? applyLink(pairs, { ...search, name: 'filter' }, env) : pairs;
  const step = walk && pastLocals(walk.flow);
  if (field === undefined || !walk || step?.kind !== 'branch' || step.yes.kind !== 'yield' || step.no.kind !== 'skip')
    return undefined;
  const test = codeOf(step.test);
  if (!test || !isBinary(test.node, Kind.EqualsEqualsEqualsToken)) return undefined;
  const sides = [test.node.left, test.node.right].map((side) => valueOf(evaluate(side, test.env)));
  const stored = sides.includes(key) ? sides.find((side) => side !== key) : undefined;
  return (
    stored && parallelOf(walk, stored, finds ? project(step.yes.value, field, access, env) : step.yes.value, 'first')
  );
}

/** The two lists that a walk draws this key and this value from, position by position. */
export function parallelOf(
  { cursor }: Walk,
  key: Term,
  value: Term,
  duplicates: Parallel['duplicates'],
): Parallel | undefined {
  const listBehind = (term: Term): Code | undefined => {
    const item = valueOf(term);
    if (item === cursor.element) return invariantOf(cursor.source);
    if (item.kind === 'member') return item.key === cursor.index ? invariantOf(item.object) : undefined;
    if (item.kind !== 'code' || !ts.isElementAccessExpression(item.node) || ts.isOptionalChain(item.node))
      return undefined;
    const isAtIndex = valueOf(evaluate(item.node.argumentExpression, item.env)) === cursor.index;
    return isAtIndex ? invariantOf(evaluate(item.node.expression, item.env)) : undefined;
  };
  const [keys, values] = [listBehind(key), listBehind(value)];
  const walksOne = [key, value].some((term) => valueOf(term) === cursor.element);
  return keys && values && walksOne ? { kind: 'parallel', keys, values, duplicates } : undefined;
}

interface Presence {
  /** Whether the test holds where the key is present. */
  readonly holds: boolean;
  readonly gap: GapFill['gap'];
  readonly isOf: (store: Store) => boolean;
}

const listOrStore = (store: Store): Code => (store.kind === 'parallel' ? store.keys : store.code);

export function presenceTestedBy(test: Term, key: Term): Presence | undefined {
  const inStore = (kind: Store['kind'], tested: Term, holds = true, gap: GapFill['gap'] = 'absent'): Presence => ({
    holds,
    gap,
    isOf: (store) => store.kind === kind && sameTerm(listOrStore(store), tested),
  });
  const method = methodOnKey(test, key);
  const kind = method && KINDS_TESTED.get(method.name);
  if (kind) return inStore(kind, method.receiver);
  const code = codeOf(test);
  if (!code) return undefined;
  const { node, env } = code;
  const part = (each: ts.Expression): Term => evaluate(each, env);

  if (isUnary(node, Kind.ExclamationToken)) {
    const inner = presenceTestedBy(part(node.operand), key);
    return inner && { ...inner, holds: !inner.holds };
  }
  const [owner, own] =
    argumentsOfGlobal(node, 'Object.hasOwn') ?? argumentsOfGlobal(node, 'Object.prototype.hasOwnProperty.call') ?? [];
  if (owner && own) return valueOf(part(own)) === key ? inStore('record', part(owner)) : undefined;
  if (isBinary(node, Kind.InKeyword))
    return valueOf(part(node.left)) === key ? inStore('record', part(node.right), true, 'inherited') : undefined;

  const compared = ts.isBinaryExpression(node) && literalOf(node.right) ? node : undefined;
  const subject = compared ? part(compared.left) : test;
  const comparison = compared ? `${compared.operatorToken.getText()} ${compared.right.getText()}` : '';
  const position = positionOf(subject, key);
  const found = FOUND_WHEN.get(comparison);
  if (position) return found === undefined ? undefined : inStore('parallel', position.keys, found);
  const [read, gap] = [storeReadBy(subject, key), GAPS.get(comparison.replace('!', '='))];
  // A function is called twice unless its result was kept.
  if (!read || !gap || (read.kind === 'function' && subject.kind !== 'variable')) return undefined;
  const { isOf } = inStore(read.kind, listOrStore(read));
  const isSame = (store: Store): boolean =>
    isOf(store) &&
    (store.kind !== 'parallel' ||
      (read.kind === 'parallel' && sameTerm(store.values, read.values) && store.duplicates === read.duplicates));
  return { holds: !comparison.startsWith('='), gap, isOf: isSame };
}

const KINDS_TESTED = new Map<string, Store['kind']>([
  ['has', 'map'],
  ['includes', 'parallel'],
  ['hasOwnProperty', 'record'],
]);

const FOUND_WHEN = new Map([
  ['!== -1', true],
  ['!= -1', true],
  ['> -1', true],
  ['>= 0', true],
  ['=== -1', false],
  ['== -1', false],
  ['<= -1', false],
  ['< 0', false],
]);

const GAPS = new Map<string, GapFill['gap']>([
  ['=== undefined', 'undefined'],
  ['== undefined', 'nullish'],
  ['== null', 'nullish'],
  ['', 'falsy'],
]);
