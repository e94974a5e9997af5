import fc from 'fast-check';
import { expect, test } from 'vitest';
import { densify, densifyBy, densifyGroups, indicesWhere, range, sparsify } from '../../shared/src/index.js';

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
