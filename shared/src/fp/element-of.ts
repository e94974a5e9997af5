/** A type taken from the source alone, so that a callback which accepts more does not widen it. */
export type ElementOf<S> = S extends Iterable<infer Element> ? Element : never;
