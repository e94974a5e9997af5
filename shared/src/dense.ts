import { expectFunction, expectOptions } from './arguments.js';

/** Any value. Naming the primitives keeps a literal such as `'empty'` from widening to `string`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Filler = string | number | boolean | bigint | {} | null | undefined;

/** Asks for the result in another container, such as `Float64Array`. */
export type Into<Value, Result> = {
  readonly into: { new (values: Value[]): Result; readonly of?: (...values: Value[]) => unknown };
};

/** The container that the options ask for, if any. */
export function containerOf(
  options: Partial<Into<unknown, unknown>> | undefined,
): Into<unknown, unknown>['into'] | undefined {
  expectOptions(options);
  const into = options?.into;
  if (into !== undefined) expectFunction('into', into);
  return into;
}
