/**
 * Works out an answer when it is first asked for, and keeps it on its key. A WeakMap would do the same, but V8's quick
 * collections cannot free its entries, and so would copy the whole tree of each file that is done with.
 */
export function remembered<Key extends object, Value>(answer: (key: Key) => Value): (key: Key) => Value {
  const slot = Symbol();
  return (key) => {
    const holder = key as Record<symbol, Value>;
    // Not enumerable, so that a copy of the key gets an answer of its own.
    if (!Object.hasOwn(holder, slot)) Object.defineProperty(holder, slot, { value: answer(key) });
    return holder[slot] as Value;
  };
}
