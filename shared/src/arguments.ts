export function wrongArgument(name: string, expected: string, actual: unknown): TypeError {
  const got = actual === null ? 'null' : typeof actual;
  return new TypeError(`"${name}" must be ${expected}, but got ${got}`);
}

export function expectFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongArgument(name, 'a function', value);
}

export function expectOptions(options: unknown): void {
  if (options !== undefined && (typeof options !== 'object' || options === null)) {
    throw wrongArgument('options', 'an object', options);
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return value != null && typeof (value as Iterable<unknown>)[Symbol.iterator] === 'function';
}

/** `instanceof` would take a ReadonlyMap wrapper, or a Map from another realm, for a record. */
export function isMap(value: unknown): boolean {
  const map = value as ReadonlyMap<unknown, unknown>;
  return isIterable(value) && typeof map.get === 'function' && typeof map.has === 'function';
}

/** An array as it is, or any other iterable read into one. */
export function listOf<T>(name: string, items: Iterable<T>): readonly T[] {
  if (Array.isArray(items)) return items as T[];
  if (!isIterable(items)) throw wrongArgument(name, 'iterable', items);
  return Array.from(items);
}
