import type ts from 'typescript';
import type { EntryKey } from '../forms/sweeps/entry-key.js';
import type { Lookup } from '../forms/sweeps/lookup.js';
import type { Filled, Row, UniformRow } from '../forms/sweeps/row.js';
import type { Running } from '../forms/sweeps/running.js';
import type { Sweep } from '../forms/sweeps/sweep.js';
import type { Code, Env, Term } from '../forms/symbolic/term.js';
import type { GapFill } from '../forms/walks/gap-fill.js';
import type { Walk } from '../forms/walks/walk.js';

/** What takes a site's place, in terms of its normal form. */
export type Call =
  | { readonly to: 'indicesWhere'; readonly walk: Walk; readonly lastLink?: LastLink }
  | { readonly to: 'densify'; readonly domain: Code | { readonly size: Code }; readonly fill: GapFill }
  | KeyedCall
  | { readonly to: 'mapKeys'; readonly walk: Walk; readonly key: Term }
  | MatrixCall
  | { readonly to: 'transpose'; readonly matrix: Code }
  /** The step is one round of a running value, or the function that the user gave to `reduce`. */
  | {
      readonly to: 'scan';
      readonly sweep: Sweep;
      readonly list: Code;
      readonly step: Running | Code;
      readonly seed?: Code;
    }
  | { readonly to: 'Array.from'; readonly matrix: Filled };

/** A link that stays after the call, and has the bare index in place of its pair. */
export interface LastLink {
  readonly name: string;
  readonly callback: ts.ArrowFunction;
  readonly env: Env;
}

export interface KeyedCall {
  readonly to: 'densifyBy' | 'densifyGroups';
  readonly sweep: Sweep;
  readonly lookup: Lookup;
  readonly key: EntryKey;
}

export interface MatrixCall {
  readonly to: 'makeMatrix';
  readonly height: ts.Expression;
  readonly row: Row | UniformRow;
  /** What the cells call the row's index. */
  readonly rowIndex?: ts.BindingName;
}
