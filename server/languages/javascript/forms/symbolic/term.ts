import type ts from 'typescript';
import type { Inquiry } from '../inquiry.js';
import type { Binding } from '../../syntax/scopes.js';

/** A value that the evaluator knows by where it comes from, without running anything. */
export type Term = Variable | Code | Member | Struct | Call | Comparison | Falsy | Nothing;

/** A name in the rewritten code. Two variables are the same only if they are one object. */
export type Variable = {
  readonly kind: 'variable';
  /** What the user called it, the earliest name first. */
  readonly names: string[];
  /** The declaration that gave it a type, by an annotation or in JavaScript by a comment. */
  typedBy?: Declaration;
} & (
  | { readonly role: 'element' | 'whole' }
  /** `index-text` is an array's index as `Object.keys` gives it, and `key` is the key of an object or a Map. */
  | { readonly role: 'index' | 'index-text' | 'key'; readonly of: Cursor }
  | { readonly role: 'local'; readonly value: Term; readonly origin: ts.Node }
);

export type Declaration = ts.ParameterDeclaration | ts.VariableDeclaration;

export type Local = Extract<Variable, { role: 'local' }>;

/** The user's code, in which some names stand for other terms. */
export interface Piece {
  readonly node: ts.Node;
  readonly env: Env;
}

export interface Code extends Piece {
  readonly kind: 'code';
  readonly node: ts.Expression;
}

export interface Member {
  readonly kind: 'member';
  readonly object: Term;
  readonly key: string | Term;
}

/** An array or object literal that only carries values from one link of a chain to the next. */
export interface Struct {
  readonly kind: 'struct';
  readonly list: boolean;
  readonly fields: ReadonlyMap<string, Term>;
  /** `task` in `{ ...task, index }`. */
  readonly rest?: Term;
}

/** A call that the user implied, as in `filter(isOpen)`. */
export interface Call {
  readonly kind: 'call';
  readonly callee: Code;
  readonly args: readonly Term[];
}

/** A comparison that the user implied, as in `indexOf(wanted)` or by a loop that starts from 1. */
export interface Comparison {
  readonly kind: 'comparison';
  readonly left: Term;
  readonly operator: '===' | '>' | '>=';
  readonly right: Term | number;
}

/** The value of `test && i` where the test fails. */
export interface Falsy {
  readonly kind: 'falsy';
  readonly test: Term;
}

/** What a function gives when it returns nothing. */
export interface Nothing {
  readonly kind: 'nothing';
}

export const NOTHING: Nothing = { kind: 'nothing' };

export interface Env {
  readonly inquiry: Inquiry;
  readonly bindings: ReadonlyMap<Binding, Term>;
}

export const emptyEnv = (inquiry: Inquiry): Env => ({ inquiry, bindings: new Map() });

export const extend = (env: Env, binding: Binding, term: Term): Env => ({
  ...env,
  bindings: new Map(env.bindings).set(binding, term),
});

export const tuple = (...items: Term[]): Struct => ({
  kind: 'struct',
  list: true,
  fields: new Map(items.map((item, position) => [String(position), item])),
});

/** One position in a collection, and the variables that stand for it. */
export class Cursor {
  readonly element: Variable = { kind: 'variable', role: 'element', names: [] };
  readonly index: Variable = { kind: 'variable', role: 'index', names: [], of: this };
  readonly indexText: Variable = { kind: 'variable', role: 'index-text', names: [], of: this };
  readonly key: Variable = { kind: 'variable', role: 'key', names: [], of: this };
  readonly whole: Variable = { kind: 'variable', role: 'whole', names: [] };
  /** The code reads `source[index]`, and the element now stands for that. */
  subscripted = false;

  constructor(readonly source: Code) {}
}

export const isIndex = (term: Term | undefined): term is Extract<Variable, { of: Cursor }> =>
  term?.kind === 'variable' && term.role === 'index';
