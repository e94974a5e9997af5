import { expectFunction, listOf } from './arguments.js';

/**
 * The running value after each element: what `reduce` passes along, without the seed.
 *
 * @example scan([1, 2, 3, 4], (total, x) => total + x, 0) // [1, 3, 6, 10]
 */
export function scan<S extends readonly unknown[], R>(
  source: S,
  step: (running: R, element: S[number], index: number) => R,
  seed: R,
): R[];
export function scan<T, R>(source: Iterable<T>, step: (running: R, element: T, index: number) => R, seed: R): R[];
export function scan<T, R>(source: Iterable<T>, step: (running: R, element: T, index: number) => R, seed: R): R[] {
  const list = listOf('source', source);
  expectFunction('step', step);
  if (arguments.length < 3) throw new TypeError('"seed" must be given');
  const values = new Array<R>(list.length);
  let running = seed;
  for (let i = 0; i < values.length; i++) values[i] = running = step(running, list[i] as T, i);
  return values;
}
