import { operandsOf, pairOf } from '../syntax/calls.js';
import { binderOf, isReference, type Binder } from '../syntax/scopes.js';
import { is, pathOf, unwrapped, type Node } from '../syntax/tree.js';

/** The user's own code, with the meaning that its names had where it stood. */
export interface Code {
  readonly kind: 'code';
  readonly node: Node;
  readonly env: Env;
}

/**
 * What an expression comes to for one element. The companion is its index. In a Map, the key plays the element and its
 * value the companion. A pair or an option that the user wrote out keeps that code.
 */
export type Value =
  | { readonly kind: 'element' | 'companion' }
  | { readonly kind: 'pair'; readonly parts: readonly [Value, Value]; readonly written?: Code }
  | { readonly kind: 'option'; readonly content?: Value; readonly written?: Code }
  | Code;

export const ELEMENT: Value = { kind: 'element' };
export const COMPANION: Value = { kind: 'companion' };
export const pair = (first: Value, second: Value): Value => ({ kind: 'pair', parts: [first, second] });
export const code = (node: Node, env: Env): Code => ({ kind: 'code', node, env });

export interface Env {
  readonly bound: ReadonlyMap<Binder, Value>;
  readonly companion: 'index' | 'value';
  /** The `xs` for which `xs(i)` is the element. */
  readonly indexed?: Node;
}

export const binding = (env: Env, binder: Binder, value: Value): Env => ({
  ...env,
  bound: new Map([...env.bound, [binder, value]]),
});

export function evaluate(expression: Node, env: Env): Value {
  const node = unwrapped(expression);
  const [first, second] = pairOf(node);
  const written = code(node, env);
  if (first && second) return { kind: 'pair', parts: [evaluate(first, env), evaluate(second, env)], written };
  const [content, extra] = is(node, 'Term.Apply') && isStandard(node.fun, WRAPPERS) ? node.argClause.values : [];
  if (content && !extra) return { kind: 'option', content: evaluate(content, env), written };
  return isEmptyOption(node) ? { kind: 'option', written } : (readBy(node, env) ?? written);
}

const WRAPPERS = /^(Some|Option|List|Seq|Vector)$/;

export const isStandard = (node: Node, names: RegExp): boolean => names.test(pathOf(node)) && !binderOf(node);

function isEmptyOption(node: Node): boolean {
  if (is(node, 'Term.Apply')) return node.argClause.values.length === 0 && isStandard(node.fun, WRAPPERS);
  const [companion] = operandsOf(is(node, 'Term.ApplyType') ? node.fun : node, 0, 'empty');
  return companion ? isStandard(companion, WRAPPERS) : isStandard(node, /^(None|Nil)$/);
}

/** What `x`, `pair._1` or `xs(i)` reads of the element. */
function readBy(node: Node, env: Env): Value | undefined {
  const binder = binderOf(node);
  if (binder) return env.bound.get(binder);
  if (is(node, 'Term.Select')) {
    const whole = readBy(node.qual, env);
    if (whole?.kind !== 'pair') return undefined;
    const [first, second] = whole.parts;
    return new Map(Object.entries({ _1: first, _2: second, swap: pair(second, first) })).get(node.name.value);
  }
  if (!env.indexed || !is(node, 'Term.Apply')) return undefined;
  const [index, extra] = node.argClause.values;
  const target = operandsOf(node, 1, 'apply', 'charAt')[0] ?? node.fun;
  return index && !extra && isSamePath(target, env.indexed) && readBy(index, env) === COMPANION ? ELEMENT : undefined;
}

/** Whether both are the same name or the same `a.b.c`. */
export function isSamePath(a: Node, b: Node): boolean {
  if (is(a, 'Term.Select') && is(b, 'Term.Select')) return a.name.value === b.name.value && isSamePath(a.qual, b.qual);
  if (is(a, 'Term.This')) return pathOf(a) === pathOf(b);
  if (is(a, 'Term.Apply') && is(b, 'Term.Apply')) {
    const [ours, theirs] = [a.argClause.values, b.argClause.values];
    return (
      isSamePath(a.fun, b.fun) &&
      ours.length === theirs.length &&
      ours.every((each, at) => theirs[at] && isSamePath(each, theirs[at]))
    );
  }
  if (is(a, 'Lit.Int') && is(b, 'Lit.Int')) return a.value === b.value;
  return isReference(a) && isReference(b) && a.value === b.value && binderOf(a) === binderOf(b);
}

export interface Read {
  readonly node: Node;
  readonly value: Value;
}

/** The largest parts of the code that only read the element, its companion, or something made of them. */
export function readsIn({ node, env }: Code): Read[] {
  const value = readBy(node, env);
  return value ? [{ node, value }] : node.children.flatMap((child) => readsIn(code(child, env)));
}
