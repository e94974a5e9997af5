import { wrongArgument } from './arguments.js';

/**
 * The numbers from `start` up to, but without, `end`. A negative step counts down.
 *
 * @example range(3, 7) // [3, 4, 5, 6]
 * @example range(5, 0, -2) // [5, 3, 1]
 */
export function range(start: number, end: number, step: number = 1): number[] {
  expectFinite('start', start);
  expectFinite('end', end);
  expectFinite('step', step);
  if (step === 0) throw new RangeError('"step" must not be 0');
  let length = Math.max(Math.ceil((end - start) / step), 0);
  // With a fractional step, rounding can put the last number on the end itself.
  const last = start + (length - 1) * step;
  if (length > 0 && (step > 0 ? last >= end : last <= end)) length--;
  if (length > 0xffffffff) throw new RangeError(`"end" is ${length} steps from "start", more than an array can hold`);
  const numbers = new Array<number>(length);
  for (let i = 0; i < length; i++) numbers[i] = start + i * step;
  return numbers;
}

function expectFinite(name: string, value: unknown): void {
  if (typeof value !== 'number') throw wrongArgument(name, 'a number', value);
  if (!Number.isFinite(value)) throw new RangeError(`"${name}" must be finite, but got ${value}`);
}
