/** Compiled, never run: see package.test.ts. */
import {
  densify,
  densifyBy,
  densifyGroups,
  dropRightWhile,
  indicesWhere,
  makeMatrix,
  mapKeys,
  scan,
  sparsify,
  transpose,
} from 'unchain-core';
import { typeOf } from './type-of.js';

type Row = { day: string; n: number };
declare const days: readonly string[], ids: string[] | number[], rows: Row[], marks: ReadonlyMap<string, 'x' | 'o'>;

// @ts-expect-error the check itself can fail
typeOf(days).is<string[]>();

indicesWhere(rows, (row, _, all) => typeOf([row, all] as const).is<readonly [Row, Row[]]>());
indicesWhere(new Set(rows), (row) => typeOf(row).is<Row>());
indicesWhere(ids, (id) => typeOf(id).is<string | number>());
// @ts-expect-error the elements are strings
indicesWhere(days, (day: number) => day);

typeOf(densify(days, marks, 'empty')).is<('x' | 'o' | 'empty')[]>();
typeOf(densify(days, (day) => marks.get(day), null)).is<('x' | 'o' | null)[]>();
typeOf(densify(days, {} as Partial<Record<'a' | 'b', number>>, 0)).is<number[]>();
typeOf(densify(days, days, rows, undefined, { duplicates: 'first' })).is<(Row | undefined)[]>();
typeOf(densify(days, days, [1], 0, { into: Float64Array })).is<Float64Array<ArrayBuffer>>();
// @ts-expect-error strings do not fit a Float64Array
densify(days, days, days, '', { into: Float64Array });

typeOf(
  densifyBy(
    ids,
    rows,
    (row) => row.day,
    (row, id) => row ?? id,
  ),
).is<(Row | string | number)[]>();
typeOf(
  densifyBy(
    new Set(days),
    rows,
    (row) => row.day,
    (row) => (row ? 'on' : 'off'),
  ),
).is<('on' | 'off')[]>();
densifyBy(
  days,
  rows,
  (row) => row.day,
  // @ts-expect-error the row may be absent
  (row) => row.n,
);
typeOf(
  densifyGroups(
    rows,
    rows,
    (row) => row.day,
    (group) => group,
    { domainKey: ({ day }) => day },
  ),
).is<Row[][]>();

typeOf(sparsify(days, [1, null], null)).is<{ keys: string[]; values: number[] }>();

interface Limits {
  low: number;
  high?: number;
}
declare const limits: Limits, byDay: Record<string, Row>, grid: readonly (readonly ('x' | 'o')[])[];
declare const pairs: [string, number][];

typeOf(mapKeys(marks, (day) => day.length)).is<Map<number, 'x' | 'o'>>();
typeOf(mapKeys(byDay, (day, row) => day + row.day)).is<Record<string, Row>>();
typeOf(mapKeys(limits, (name) => name.trim(), { onCollision: Math.max })).is<Record<string, number>>();
typeOf(mapKeys({ a: 1, b: 'b' }, (name) => name.length)).is<Record<string, string | number>>();
export const prefixed = <S extends Record<string, Row>>(all: S): Record<string, Row> =>
  mapKeys(all, (key) => `_${key}`);
// @ts-expect-error the keys are strings
mapKeys(marks, (day: number) => day);
// @ts-expect-error a Set has no keys
mapKeys(new Set(days), String);
// @ts-expect-error a row cannot be the key of an object
mapKeys(byDay, (_, row) => row);
// @ts-expect-error a merge gives a value
mapKeys(byDay, String, { onCollision: (kept, next) => kept.n + next.n });

typeOf(makeMatrix(2, 2, false)).is<boolean[][]>();
typeOf(makeMatrix(2, 2, (row, column) => (row === column ? 'x' : 'o'))).is<('x' | 'o')[][]>();
export const board: (Row | null)[][] = makeMatrix(2, 2, null);
// @ts-expect-error the function gets numbers
makeMatrix(2, 2, (row: string) => row);

typeOf(transpose(grid)).is<('x' | 'o')[][]>();
typeOf(transpose(grid, { missing: '-' })).is<('x' | 'o' | '-')[][]>();
typeOf(transpose(new Set([Float64Array.of(1)]))).is<number[][]>();
typeOf(transpose(pairs)).is<[string[], number[]]>();
typeOf(
  transpose([
    [1, 'a'],
    [2, 'b'],
    [3, 'c'],
  ] as const),
).is<[[1, 2, 3], ['a', 'b', 'c']]>();
typeOf(transpose([days, rows])).is<[string, Row][]>();
typeOf(
  transpose([
    [1, 'a'],
    [2, 'b'],
  ]),
).is<[[number, number], [string, string]]>();
typeOf(transpose([] as [string, ...number[]][])).is<(string | number)[][]>();
typeOf(transpose([] as string[][] | number[][])).is<string[][] | number[][]>();
export const parsed: number[][] = transpose(JSON.parse('[]'));
export const turned = <M extends number[][]>(matrix: M): number[][] => transpose(matrix);
// @ts-expect-error the rows are ragged
transpose([[1, 2], [3]]);
export function flipped<T>(matrix: T[][]): T[][] {
  return transpose(matrix);
}
// @ts-expect-error numbers are not rows
transpose([1, 2]);

typeOf(scan(rows, (total, row) => total + row.n, 0)).is<number[]>();
typeOf(scan(ids, (text, id) => `${text}/${id}`, '')).is<string[]>();
typeOf(scan(new Set(rows), (seen, row) => [...seen, row], [] as Row[])).is<Row[][]>();
// @ts-expect-error the step gives what the seed is
scan(rows, (_, row) => row.day, 0);

typeOf(dropRightWhile(ids, (id) => !id)).is<(string | number)[]>();
typeOf(dropRightWhile(new Set(rows), (row: { n: number }) => row.n === 0)).is<Row[]>();
typeOf(dropRightWhile([1, null], (n): n is null => n === null)).is<(number | null)[]>();
typeOf(dropRightWhile(rows, (row: unknown) => !row)).is<Row[]>();
typeOf(dropRightWhile(new Set(days), (day: unknown) => !day)).is<string[]>();
