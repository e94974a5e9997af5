import type ts from 'typescript';
import { refuse, type Inquiry } from '../inquiry.js';
import { quoted } from '../syntax/nodes.js';
import { isNullish, type Shape } from './shape.js';
import { withoutNullish } from './types.js';

export interface Expectation {
  readonly accepted: readonly Shape[];
  /** Completes "`xs` may not be …". */
  readonly called: string;
  /** The original gets by on null or undefined, where the library would throw. */
  readonly toleratesNullish?: boolean;
}

export const AN_ARRAY: Expectation = { accepted: ['array'], called: 'an array' };

/** Refuses where the type is known to be something else, and doubts where it is not known. */
export function expectContainer(node: ts.Expression, expected: Expectation, inquiry: Inquiry): 'proved' | 'assumed' {
  const shapes = inquiry.types.shapesOf(node);
  const present = withoutNullish(shapes);
  if (present.length === 0 || present.some((shape) => shape !== 'unknown' && !expected.accepted.includes(shape)))
    refuse('wrong-container');
  if (shapes.includes('unknown')) {
    inquiry.doubt('wrong-container', `${quoted(node)} may not be ${expected.called}`);
    inquiry.shiftsTypes = true;
    return 'assumed';
  }
  if (expected.toleratesNullish && shapes.some(isNullish)) {
    inquiry.doubt('wrong-container', `${quoted(node)} may be null or undefined`);
    inquiry.shiftsTypes = true;
  }
  return 'proved';
}
