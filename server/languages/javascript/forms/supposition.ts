import type ts from 'typescript';

/** Something that must be true for a normal form to mean what its code does. */
export type Supposition =
  /** In `{ index, ...task }`, the task has no `index`. */
  | {
      readonly that: 'spread-overrides-nothing';
      readonly spread: ts.SpreadAssignment;
      readonly keys: readonly string[];
    }
  /** A property that is read from a spread copy was copied. */
  | { readonly that: 'spread-copied'; readonly node: ts.Node }
  /** What the pattern takes from an iterator can be read by index. */
  | { readonly that: 'indexable'; readonly pattern: ts.ArrayBindingPattern }
  /** The test in `test && i` gives `false` when it fails. */
  | { readonly that: 'boolean'; readonly node: ts.Expression }
  /** A callback that is given by name looks at its first argument alone. */
  | { readonly that: 'takes-one-argument'; readonly node: ts.Expression }
  /** A function that was opened comes from a module that nothing will miss. */
  | { readonly that: 'module-does-nothing'; readonly node: ts.Expression; readonly module: ts.SourceFile }
  /** Keys that `==` or lodash compared are equal just when `===` says so. */
  | { readonly that: 'compares-strictly'; readonly keys: readonly ts.Expression[]; readonly by: '==' | 'lodash' }
  /** A list is as long as it was measured before this code ran. */
  | { readonly that: 'still-as-long'; readonly list: ts.Expression; readonly since: readonly ts.Node[] };
