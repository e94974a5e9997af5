import { classOf, isObject, namedKeysOf } from './print.js';

const MAX_VALUES = 100_000;
const MAX_CHARACTERS = 2_000_000;
const MAX_DEPTH = 100;

/** Whether the value would come back from JSON as it is, and is small enough to send. A cycle runs out of depth. */
export function fitsJson(root: unknown): boolean {
  let [values, characters] = [0, 0];
  const fits = (value: unknown, depth: number): boolean => {
    if (++values > MAX_VALUES || depth > MAX_DEPTH) return false;
    if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
    if (typeof value === 'string') return (characters += value.length) <= MAX_CHARACTERS;
    if (!isObject(value)) return value === null || typeof value === 'boolean';
    const keys = namedKeysOf(value);
    if (Array.isArray(value)) {
      return keys.length === 0 && value.findIndex((element) => !fits(element, depth + 1)) < 0;
    }
    return (
      (classOf(value) ?? 'Object') === 'Object' &&
      keys.every((key) => fits(key, depth) && fits(Object.getOwnPropertyDescriptor(value, key)?.value, depth + 1))
    );
  };
  return fits(root, 0);
}
