import { isIterable } from './data-first.js';

type Transform = (data: never, ...parameters: never[]) => unknown;

/**
 * Applies the transform to the argument that follows its `count` parameters, or else gives a function that awaits it.
 * That function passes on its first argument only, so it can be handed to `map`.
 */
export function dataLast(transform: Transform, count: number, args: readonly unknown[]): unknown {
  if (args.length > count) return transform(args[count] as never, ...(args.slice(0, count) as never[]));
  return (data: never) => transform(data, ...(args as never[]));
}

/** The same, where options may follow the parameters. The data is iterable, and options are not. */
export function dataLastAfterOptions(transform: Transform, count: number, args: readonly unknown[]): unknown {
  const next = args[count];
  const isOptions = !isIterable(next) && (args.length > count + 1 || (typeof next === 'object' && next !== null));
  return dataLast(transform, isOptions ? count + 1 : count, args);
}
