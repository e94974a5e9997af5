/** Compiled, never run: see types.test.ts. */
import { densify, densifyBy, densifyGroups, indicesWhere, sparsify } from 'unchain-core';

type Same<A, B> = (<T>() => T extends A ? 0 : 1) extends <T>() => T extends B ? 0 : 1 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};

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
