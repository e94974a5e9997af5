/** What running some code does and depends on, including the functions that it calls, where they can be seen. */
import type ts from 'typescript';
import type { Value } from './types.js';

/** Some part of an object. `contents` are a collection's, `any` is any property, and `deep` all that lies below. */
export type Part = 'contents' | 'time' | 'any' | 'deep' | `.${string}`;

export interface Touch {
  readonly object: Value;
  readonly part: Part;
}

/** A way in which the code could throw. Whether it can is a question for the types, which is put only when needed. */
export type Risk =
  | { readonly unless: 'present'; readonly node: Value }
  | { readonly unless: 'as-declared'; readonly node: ts.Expression }
  | { readonly unless: 'never'; readonly node: ts.Node };

export interface Effects {
  /** Outer variables that it assigns, and outer objects that it changes. */
  readonly assigns: ts.Identifier[];
  readonly changes: Touch[];
  /** The objects of its own making that it changes, which matters only to the order of its own parts. */
  readonly ownChanges: ts.Node[];
  /** Prints and random numbers: nothing changes, but their order and count show. */
  readonly noticeable: ts.Node[];
  /** Code that cannot be seen, or is of no known kind. It could do anything. */
  readonly opaque: ts.Node[];
  /** Outer variables that it reads, and outer objects that it looks into. */
  readonly reads: ts.Identifier[];
  readonly inspects: Touch[];
  readonly risks: Risk[];
  /** The functions that it runs. */
  readonly followed: Set<ts.Node>;
}

export const noEffects = (): Effects => ({
  assigns: [],
  changes: [],
  ownChanges: [],
  noticeable: [],
  opaque: [],
  reads: [],
  inspects: [],
  risks: [],
  followed: new Set(),
});

export const visibleEffectOf = ({ assigns, changes, noticeable }: Effects): ts.Node | undefined =>
  assigns[0] ?? changes[0]?.object ?? noticeable[0];

export const isPure = (effects: Effects): boolean => !visibleEffectOf(effects) && effects.opaque.length === 0;

export const partNamed = (key: string | undefined): Part =>
  key === undefined ? 'any' : /^(\d+|length|size)$/.test(key) ? 'contents' : `.${key}`;

export const overlaps = (a: Part, b: Part): boolean =>
  a === b || b === 'deep' || ((a === 'any' || b === 'any') && a !== 'time' && b !== 'time');
