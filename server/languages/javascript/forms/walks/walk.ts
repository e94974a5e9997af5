import type ts from 'typescript';
import { refuse } from '../inquiry.js';
import type { Constant } from '../../syntax/scopes.js';
import { yields, type Flow } from '../symbolic/flow.js';
import { evaluate, valueOf } from '../symbolic/substitute.js';
import { Cursor, type Code, type Env, type Term } from '../symbolic/term.js';

/** The normal form of every chain and loop: a source, and what becomes of each of its elements. */
export interface Walk {
  readonly cursor: Cursor;
  readonly reading: Reading;
  readonly flow: Flow;
  /** What holds the results so far. */
  readonly container: 'array' | 'iterator' | 'lodash-chain';
  /** The filter that threw out a sentinel by testing for truth, and index 0 with it. */
  readonly truthFilter?: ts.Node;
  /** Whether a link reads what an earlier link made, rather than the source itself. */
  readonly snapshot?: boolean;
  /** The callback that an array method runs on the source itself, just as the library would. */
  readonly live?: ts.Node;
  /** The constants that the chain passes through, in order. */
  readonly via?: readonly { readonly constant: Constant; readonly use: ts.Node }[];
}

/** How the code gets at the source. It decides which containers will do, and what a hole or a change does. */
export type Reading =
  /** `map`, `filter`, `flatMap`, `reduce` */
  | 'method'
  | 'forEach'
  /** `keys()`, `entries()` */
  | 'positions'
  /** `for…of`, `Array.from` */
  | 'iteration'
  /** Counting up to its `length`. */
  | 'length'
  /** The source is a number, which a loop counts up to. */
  | 'count'
  /** The same, where the loop takes that number in. */
  | 'through'
  /** The source is a number, which `Array` or `Array.from` takes for a length. */
  | 'slots'
  /** `Object.keys`, `Object.entries` */
  | 'own-keys'
  | 'toolkit';

export const isCount = (reading: Reading): boolean =>
  reading === 'count' || reading === 'through' || reading === 'slots';

export function startWalk(
  source: Code,
  reading: Reading,
  first: (cursor: Cursor) => Term = ({ element }) => element,
): Walk {
  const cursor = new Cursor(source);
  return { cursor, reading, flow: yields(first(cursor)), container: 'array' };
}

/** The expression that a collection is written as, through the parameters of a helper. */
export function sourceOf(node: ts.Expression, env: Env): Code {
  const term = evaluate(node, env);
  const source = term.kind === 'code' ? term : valueOf(term);
  return source.kind === 'code' ? source : refuse('not-this-idiom');
}
