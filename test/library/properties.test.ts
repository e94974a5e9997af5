import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  densify,
  densifyBy,
  densifyGroups,
  dropRightWhile,
  indicesWhere,
  makeMatrix,
  mapKeys,
  range,
  scan,
  sparsify,
  transpose,
} from '../../shared/src/index.js';

fc.configureGlobal({ seed: 1, numRuns: 300 });

const key = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.constantFrom<unknown>('1', NaN, -0, null, undefined));
const keys = fc.array(key, { maxLength: 80, size: 'max' });
const rows = keys.map((list) => list.map((each, position) => ({ key: each, position })));
const value = fc.constantFrom<unknown>(0, 1, 2, '', null, undefined, NaN);

test('indicesWhere gives what the pair chain gives', () => {
  fc.assert(
    fc.property(keys, fc.func(fc.boolean()), (xs, holds) => {
      expect(indicesWhere(xs, (x, i) => holds(x, i))).toEqual(
        [...xs.entries()].filter(([i, x]) => holds(x, i)).map(([i]) => i),
      );
    }),
  );
});

test('indicesWhere sees what flatMap sees, where the predicate resizes the array', () => {
  fc.assert(
    fc.property(keys, fc.func(fc.constantFrom('push', 'pop', 'shift', 'at' as const)), (xs, change) => {
      const meddling = (list: unknown[]) => (x: unknown, i: number) => (list[change(i)](0), x !== null);
      const [ours, theirs] = [[...xs], [...xs]];
      expect(indicesWhere(ours, meddling(ours))).toEqual(theirs.flatMap((x, i) => (meddling(theirs)(x, i) ? [i] : [])));
    }),
  );
});

test('sparsify undoes densify', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(fc.string(), value), { selector: ([name]) => name }),
      value,
      (entries, missing) => {
        const domain = entries.map(([name]) => name);
        const present = entries.filter(([, each]) => !Object.is(each, missing));
        const sparse = { keys: present.map(([name]) => name), values: present.map(([, each]) => each) };
        const dense = densify(domain, sparse.keys, sparse.values, missing);
        expect(dense).toEqual(entries.map(([, each]) => each));
        expect(sparsify(domain, dense, missing)).toEqual(sparse);
      },
    ),
  );
});

test('densify gives one answer from a function, a Map, a record and parallel lists', () => {
  const name = fc.constantFrom('a', 'b', 'c', 'constructor', '__proto__');
  fc.assert(
    fc.property(fc.array(name), fc.array(fc.tuple(name, fc.integer())), (domain, pairs) => {
      const map = new Map(pairs);
      const expected = domain.map((each) => map.get(each) ?? 'gap');
      const [names, numbers] = [pairs.map(([each]) => each), pairs.map(([, each]) => each)];
      expect(densify(domain, (each) => map.get(each), 'gap')).toEqual(expected);
      expect(densify(domain, map, 'gap')).toEqual(expected);
      expect(densify(domain, Object.fromEntries(pairs), 'gap')).toEqual(expected);
      expect(densify(domain.values(), names.values(), numbers.values(), 'gap')).toEqual(expected);
      expect(densify(domain, names.toReversed(), numbers.toReversed(), 'gap', { duplicates: 'first' })).toEqual(
        expected,
      );
    }),
  );
});

test('densifyPI over a run of integers gives what a Map gives', () => {
  const start = fc.constantFrom(0, -0, -3, 20, Number.MAX_SAFE_INTEGER - 2);
  const stray = fc.constantFrom(1.5, 1e-20, 1n, 2 ** 53, Symbol.iterator);
  const pairs = fc.array(fc.tuple(fc.oneof(key, stray), value), { size: 'medium' });
  fc.assert(
    fc.property(start, fc.nat(8), pairs, fc.boolean(), (first, length, list, lastWins) => {
      const domain = Array.from({ length }, (_, i) => first + i);
      const map = new Map(lastWins ? list : list.toReversed());
      const [names, values] = [list.map(([each]) => each), list.map(([, each]) => each)];
      const expected = domain.map((each) => (map.has(each) ? map.get(each) : 'gap'));
      const options = { duplicates: lastWins ? 'last' : 'first' } as const;
      expect(densify(domain, [...names, first], values, 'gap', options)).toStrictEqual(expected);
      expect(densify(domain, names, [...values, 'spare'], 'gap', options)).toStrictEqual(expected);
    }),
  );
});

test('densifyBy finds what find finds, and reads no row that find would not', () => {
  fc.assert(
    fc.property(keys, rows, (domain, list) => {
      const [ours, theirs] = [new Set(), new Set()];
      const expected = domain.map((each, i) => [list.find((row) => (theirs.add(row), row.key === each)), each, i]);
      expect(
        densifyBy(
          domain,
          list,
          (row) => (ours.add(row), row.key),
          (...found) => found,
        ),
      ).toEqual(expected);
      expect(ours).toEqual(theirs);
    }),
  );
});

test('densifyBy reads each row a bounded number of times', () => {
  let reads = 0;
  densifyBy(
    range(0, 2000),
    range(1000, 3000),
    (row) => (reads++, row),
    (row) => row,
  );
  expect(reads).toBeLessThan(20 * 2000);
});

test('densifyGroups gives what filter gives, in arrays of their own', () => {
  fc.assert(
    fc.property(rows, rows, (domain, list) => {
      const groups = densifyGroups(
        domain,
        list,
        (row) => row.key,
        (group) => group,
        { domainKey: (entry) => entry.key },
      );
      expect(groups).toEqual(domain.map((entry) => list.filter((row) => row.key === entry.key)));
      expect(new Set(groups).size).toBe(domain.length);
    }),
  );
});

test('range steps from its start and stops short of its end', () => {
  const tenth = fc.integer({ min: -50, max: 50 }).map((n) => n / 10);
  fc.assert(
    fc.property(tenth, tenth, tenth.filter(Boolean), (start, end, step) => {
      const numbers = range(start, end, step);
      expect(numbers).toEqual(numbers.map((_, i) => start + i * step));
      expect(numbers.every((each) => (end - each) * step > 0)).toBe(true);
      expect((end - (start + numbers.length * step)) * Math.sign(step)).toBeLessThan(1e-9);
    }),
  );
});

/** The result of `run`, and the arguments of each call that it made to `callback`. */
function traced<A extends unknown[], R>(callback: (...args: A) => R, run: (callback: (...args: A) => R) => unknown) {
  const calls: A[] = [];
  return { result: run((...args) => (calls.push(args), callback(...args))), calls };
}

const property = fc.constantFrom('a', 'b', '2', '10', '__proto__', 'constructor');
const entries = fc.array(fc.tuple(property, value));

test('mapKeys on an object does what Object.fromEntries does, though the callback changes the object', () => {
  fc.assert(
    fc.property(entries, fc.func(fc.oneof(property, fc.nat(3))), (pairs, newKey) => {
      type Rename = (name: string, each: unknown) => PropertyKey;
      const outcome = (spelling: (source: Record<string, unknown>, rename: Rename) => object) => {
        const source = Object.fromEntries(pairs);
        const meddling: Rename = (name) => ((source.a = 'changed'), delete source.b, newKey(name));
        return traced(meddling, (rename) => {
          const result = spelling(source, rename);
          return [Object.getPrototypeOf(result), Object.entries(Object.getOwnPropertyDescriptors(result))];
        });
      };
      expect(outcome(mapKeys)).toEqual(
        outcome((source, rename) => Object.fromEntries(Object.entries(source).map(([k, v]) => [rename(k, v), v]))),
      );
    }),
  );
});

test('mapKeys on a Map does what a new Map does, though the callback changes the Map', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(key, value)), fc.func(key), (pairs, newKey) => {
      type Rename = (old: unknown, each: unknown) => unknown;
      const outcome = (spelling: (source: Map<unknown, unknown>, rename: Rename) => Map<unknown, unknown>) => {
        const source = new Map(pairs);
        const meddling: Rename = (old) => (source.set(newKey(old), 'changed').delete(null), newKey(old));
        return traced(meddling, (rename) => [...spelling(source, rename)]);
      };
      expect(outcome(mapKeys)).toEqual(
        outcome((source, rename) => new Map([...source].map(([k, v]) => [rename(k, v), v]))),
      );
    }),
  );
});

test('mapKeys settles collisions in order, alike in an object and a Map', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.stringMatching(/^[a-c]{2}$/)), (names) => {
      const map = new Map(names.map((name) => [name, name]));
      const initial = (name: string) => name.charAt(0);
      const groups = [...new Set(names.map(initial))].map((each) => names.filter((name) => name[0] === each));
      for (const [onCollision, settled] of [
        ['last', groups.map((group) => group.at(-1))],
        ['first', groups.map((group) => group[0])],
        [(...values: string[]) => values.join(), groups.map((group) => group.join())],
      ] as const) {
        expect([...mapKeys(map, initial, { onCollision }).values()]).toEqual(settled);
        expect(Object.values(mapKeys(Object.fromEntries(map), initial, { onCollision }))).toEqual(settled);
      }
    }),
  );
});

test('makeMatrix does what nested Array.from does, and shares no row', () => {
  fc.assert(
    fc.property(fc.nat(5), fc.nat(5), value, (height, width, filler) => {
      const nested = (cell: (r: number, c: number) => unknown) =>
        Array.from({ length: height }, (_, r) => Array.from({ length: width }, (_, c) => cell(r, c)));
      const label = (r: number, c: number) => `${r}:${c}`;
      expect(traced(label, (cell) => makeMatrix(height, width, cell))).toStrictEqual(traced(label, nested));
      expect(makeMatrix(height, width, filler)).toStrictEqual(nested(() => filler));
      expect(new Set(makeMatrix(height, width, filler)).size).toBe(height);
    }),
  );
});

test('transpose gives the columns, and takes ragged rows only with a filler', () => {
  fc.assert(
    fc.property(fc.array(fc.array(value, { maxLength: 4 }), { minLength: 1, maxLength: 4 }), (ragged) => {
      const width = Math.max(...ragged.map((row) => row.length));
      const padded = ragged.map((row) => [...row, ...Array(width - row.length).fill('gap')]);
      const columns = padded[0]?.map((_, c) => padded.map((row) => row[c]));
      expect(transpose(padded)).toStrictEqual(columns);
      expect(transpose(ragged, { missing: 'gap' })).toStrictEqual(columns);
      const odd = ragged.findIndex((row) => row.length !== ragged[0]?.length);
      if (odd !== -1) expect(() => transpose(ragged)).toThrow(`row ${odd} of`);
    }),
  );
});

test('scan gives what reduce gives for each prefix, in one pass', () => {
  fc.assert(
    fc.property(keys, fc.func(value), value, (xs, next, seed) => {
      const step = (running: unknown, x: unknown, i: number) => next(running, x, i);
      const { result, calls } = traced(step, (each) => scan(xs, each, seed));
      expect(result).toStrictEqual(xs.map((_, i) => xs.slice(0, i + 1).reduce(step, seed)));
      expect(calls.map(([, ...rest]) => rest)).toStrictEqual(xs.map((x, i) => [x, i]));
    }),
    { numRuns: 50 },
  );
});

test('dropRightWhile tests what findLastIndex tests, and gives a new array', () => {
  fc.assert(
    fc.property(keys, fc.func(fc.nat(3)), (xs, verdict) => {
      const holds = (x: unknown, i: number) => verdict(x, i);
      const ours = traced(holds, (each) => dropRightWhile(xs, each));
      expect(ours).toStrictEqual(
        traced(holds, (each) => xs.slice(0, xs.findLastIndex((...args: [unknown, number]) => !each(...args)) + 1)),
      );
      expect(ours.result).not.toBe(xs);
    }),
  );
});
