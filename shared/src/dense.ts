import { expectFunction, expectOptions, listOf } from './arguments.js';

/** Any value. Naming the primitives keeps a literal such as `'empty'` from widening to `string`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Filler = string | number | boolean | bigint | {} | null | undefined;

/** Asks for the result in another container, such as `Float64Array`. */
export type Into<Value, Result> = {
  readonly into: { new (values: Value[]): Result; readonly of?: (...values: Value[]) => unknown };
};

/** One value for each key of the domain, in the container that the options ask for. */
export function fillDomain<K, V>(
  domain: Iterable<K>,
  valueAt: (key: K) => V,
  options: Partial<Into<V, unknown>> | undefined,
): unknown {
  const keys = listOf('domain', domain);
  expectOptions(options);
  const Container = options?.into;
  if (Container !== undefined) expectFunction('into', Container);
  const values = new Array<V>(keys.length);
  for (let i = 0; i < values.length; i++) values[i] = valueAt(keys[i] as K);
  return Container ? new Container(values) : values;
}
