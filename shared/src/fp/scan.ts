import * as dataFirst from './data-first.js';
import { dataLast } from './data-last.js';
import type { ElementOf } from './element-of.js';

/**
 * The running value after each element: what `reduce` passes along, without the seed.
 *
 * @example scan((total, x) => total + x, 0)([1, 2, 3, 4]) // [1, 3, 6, 10]
 * @example scan((total, x) => total + x, 0, [1, 2, 3, 4]) // [1, 3, 6, 10]
 */
export function scan<T, R>(step: (running: R, element: T, index: number) => R, seed: R): (source: Iterable<T>) => R[];
export function scan<S extends Iterable<unknown>, R>(
  step: (running: R, element: ElementOf<S>, index: number) => R,
  seed: R,
  source: S,
): R[];
export function scan(...args: unknown[]): unknown {
  return dataLast(dataFirst.scan, 2, args);
}
