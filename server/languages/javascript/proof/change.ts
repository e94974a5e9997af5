/** What a rule says of its rewrite: which code it moves, where to, and what the call gives. It says nothing of safety. */
import type ts from 'typescript';
import type { Shape } from '../facts/shape.js';
import type { Work } from '../facts/survey.js';
import type { Site } from '../forms/site.js';
import type { Supposition } from '../forms/supposition.js';
import type { Lookup } from '../forms/sweeps/lookup.js';
import type { Filled, Row, UniformRow } from '../forms/sweeps/row.js';
import type { Sweep } from '../forms/sweeps/sweep.js';
import type { Piece, Term } from '../forms/symbolic/term.js';
import type { Keyed } from '../forms/walks/entries.js';
import type { GapFill } from '../forms/walks/gap-fill.js';
import type { Callback } from '../syntax/nodes.js';

export interface Change {
  readonly site: Site;
  /** What the call goes through, one round for each element. */
  readonly source?: Collection;
  /** The other collections that it is handed. */
  readonly others?: readonly Collection[];
  /** The user's code that runs in each round, in one part for each pass that the original made over the source. */
  readonly rounds?: readonly Work[];
  /** The only pass was made by an array method on the source itself, just as the call makes it. */
  readonly isLive?: boolean;
  /** The user's code that stays as it is, beside the rounds. */
  readonly kept?: readonly ts.Node[];
  readonly hoisted?: readonly Hoisted[];
  readonly carried?: readonly Carried[];
  /** The code that is written anew, with other names for the element, the index and the pairs. */
  readonly rewritten?: readonly Piece[];
  /** The callback of the original, where it stays one, and gets other parameters. */
  readonly callback?: Callback;
  readonly premises?: readonly Premise[];
  readonly result: Result;
  /** The repair of a bug is meant to change this. */
  readonly repairs?: string;
}

export interface Collection {
  readonly node: ts.Expression;
  /** The kinds of value that the call treats as the original did. */
  readonly accepted: readonly Shape[];
  /** Completes "`xs` may not be …". */
  readonly called: string;
  /** The original skips a hole, or meets it at another time than the call would. */
  readonly skipsHoles?: boolean;
  /** Given null or undefined, the original throws as the call does, or takes it for empty, or may never look at it. */
  readonly ifMissing: 'throws' | 'empty' | 'unread';
  /** The original evaluates it again in each round. */
  readonly isReread?: boolean;
  /** The search is lodash's, by a pattern, and so may look anywhere inside the elements. */
  readonly isMatchedDeeply?: boolean;
  /** The calls of `find` or `filter` on it that the rewrite replaces. */
  readonly searches?: readonly ts.Expression[];
}

/** Code that the original evaluates some number of times, at some points of the rounds, and the rewrite does not. */
export interface Hoisted {
  readonly node: ts.Node;
  /** What evaluating it runs, if that is not the node alone. */
  readonly work?: Work;
  /** It may now run at `any` time, or else at the start of its own round, where it ran up to this node. */
  readonly to: 'any' | { readonly roundOf: ts.Node };
  /** It ran before the first round too, so what it throws is thrown as before. */
  readonly ranFirst?: boolean;
  /** One `value` now serves where there was one for each evaluation, or one set of `elements`. */
  readonly shares?: 'value' | 'elements';
}

/** Code from an earlier statement that moves down to the site, and `behind` an argument that comes first there. */
export interface Carried {
  readonly from: ts.VariableDeclaration | ts.Statement;
  readonly code: ts.Expression;
  readonly to: ts.Node;
  readonly behind?: ts.Expression;
}

/** What must be true of the values for the call to give what the original did. */
export type Premise =
  | Supposition
  /** The original takes for a gap just what the call does. */
  | { readonly that: 'same-gaps'; readonly fill: GapFill }
  /** `indexOf` on this list compares as a Map does. */
  | { readonly that: 'searches-plainly'; readonly list: ts.Expression }
  | { readonly that: 'whole-number' | 'matrix-size' | 'primitive'; readonly node: ts.Expression }
  | { readonly that: 'unchanged-by-rounds'; readonly lists: readonly ts.Expression[] }
  /** The new key is never `__proto__`. */
  | { readonly that: 'not-proto'; readonly key: Term }
  | {
      readonly that: 'inherits-no-keys' | 'rectangular' | 'indices-in-range' | 'sums-from-zero';
      readonly node: ts.Expression;
    };

/** What the elements of the call's result are, from which its type follows. */
export type Result =
  /** `uses` are the places where a link that stays after the call now has the bare index. */
  | { readonly of: 'indices'; readonly uses?: readonly ts.Node[] }
  /** Whatever the sweep's own body gives, in which a search stands for what it found. */
  | { readonly of: 'sweep'; readonly sweep: Sweep; readonly lookup: Lookup }
  | { readonly of: 'store'; readonly fill: GapFill }
  | { readonly of: 'entries'; readonly kind: Keyed; readonly key: Term }
  | { readonly of: 'cells'; readonly row: Row | UniformRow }
  | { readonly of: 'columns' }
  /** Each running value is the seed's successor. Without a seed the first is 0. */
  | {
      readonly of: 'steps';
      readonly seed?: ts.Expression;
      readonly next: readonly ts.Expression[];
      readonly declared?: ts.TypeNode;
    }
  /** The rows that the original made, with no help from the library. */
  | { readonly of: 'own-rows'; readonly matrix: Filled };
