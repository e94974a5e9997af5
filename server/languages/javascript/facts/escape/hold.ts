import type ts from 'typescript';

/** How an expression holds the value: `depth` levels into it, inside `wrappers` new collections. */
export interface Hold {
  readonly wrappers: number;
  readonly depth: number;
  /** The call that handed the value to the function that the expression is in. */
  readonly call?: ts.Node;
  /** The first function that returned the value on its way here. */
  readonly returnedBy?: ts.Node;
}

export const WHOLE: Hold = { wrappers: 0, depth: 0 };

const MAX_LEVELS = 5;

export const partOf = (hold: Hold): Hold =>
  hold.wrappers > 0
    ? { ...hold, wrappers: hold.wrappers - 1 }
    : { ...hold, depth: Math.min(hold.depth + 1, MAX_LEVELS) };
export const wrapped = (hold: Hold): Hold => ({ ...hold, wrappers: Math.min(hold.wrappers + 1, MAX_LEVELS) });
export const copyOf = (hold: Hold): Hold => wrapped(partOf(hold));

/** Beyond this, the wrappers are no longer counted. */
export const isTooDeep = ({ wrappers }: Hold): boolean => wrappers === MAX_LEVELS;
