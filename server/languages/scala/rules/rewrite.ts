/** What a rule wants written, as parts of the user's code. It holds no text: names and layout are for `render`. */
import type { Type } from '../facts/type.js';
import type { Flow } from '../forms/flow.js';
import type { Sweep } from '../forms/sweep.js';
import type { Binder } from '../syntax/scopes.js';
import type { Node } from '../syntax/tree.js';

export const METHODS = [
  'indicesWhere',
  'densify',
  'densifyMap',
  'densifyFn',
  'densifyBy',
  'densifyWith',
  'mapKeys',
] as const;
export type Method = (typeof METHODS)[number];

export const isMethod = (name: string): name is Method => METHODS.some((method) => method === name);

/** `receiver.before.method(…)(…).after`, in place of the site. */
export interface Rewrite {
  readonly receiver: Node;
  readonly before?: 'toList' | 'toVector' | 'iterator';
  readonly method: Method;
  readonly lists: readonly (readonly Argument[])[];
  readonly after?: 'toIndexedSeq';
  /** A definition that goes, since the call takes its place. */
  readonly absorbed?: Node;
}

export type Argument = { readonly kind: 'code'; readonly node: Node } | ElementFunction | KeyFunction | OutcomeFunction;

/** A flow as a function of the element alone. */
export interface ElementFunction {
  readonly kind: 'element-function';
  readonly flow: Flow;
  readonly type: Type | undefined;
  /** What to call the element if it needs a name and has none. */
  readonly fallback: string;
}

/** One side of a search's comparison, as a function of the row or the entry that it reads. */
export interface KeyFunction {
  readonly kind: 'key-function';
  readonly parameter: Binder;
  readonly key: Node;
}

/** The body of a sweep, as a function of what its search found. */
export interface OutcomeFunction {
  readonly kind: 'outcome-function';
  readonly sweep: Sweep;
  readonly find: Node;
  /** A parameter for the entry, which comes first. It has a name only if the body uses it. */
  readonly entry?: { readonly name: Node | undefined };
}

export const asWritten = (node: Node): Argument => ({ kind: 'code', node });
