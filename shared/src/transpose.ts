import { expectOptions, listOf, wrongArgument } from './arguments.js';
import type { Filler } from './dense.js';

export type NotTuple = { readonly 0?: never };

/** Any list of rows. Naming the tuples makes the compiler read a literal as one. */
export type RowList = readonly [] | readonly (readonly [] | ArrayLike<unknown>)[];

/** Rules out tuples whose types show that their lengths differ. */
export type Rectangular<M extends RowList> = number extends M[number]['length']
  ? unknown
  : readonly { readonly length: (M[0] & M[number])['length'] }[];

export type CellAt<Row, C> = Row extends ArrayLike<infer T> ? (C extends keyof Row ? Row[C] : T) : never;

export type ColumnAt<M, C> = { -readonly [R in keyof M]: CellAt<M[R], C> };

export type ColumnsLike<M, Row> = { -readonly [C in keyof Row]: ColumnAt<M, C> };

/** `[string, number][]` gives `[string[], number[]]`, and the other way round. `any` gives `any[][]`. */
export type Transposed<M extends RowList> = unknown extends M
  ? M[][]
  : M extends readonly []
    ? []
    : number extends M[number]['length']
      ? ColumnAt<M, number>[]
      : ColumnsLike<M, M[0]>;

/**
 * The columns of a matrix, as rows. Rows of different lengths throw, unless `missing` is given to fill the short ones.
 *
 * @example transpose([[1, 2, 3], [4, 5, 6]]) // [[1, 4], [2, 5], [3, 6]]
 * @example transpose([[1], [2, 3]], { missing: 0 }) // [[1, 2], [0, 3]]
 */
export function transpose<Row extends ArrayLike<unknown>, M extends Filler>(
  matrix: Iterable<Row>,
  options: { readonly missing: M },
): (Row[number] | M)[][];
export function transpose<OpenRow extends ArrayLike<unknown> & NotTuple>(
  matrix: Iterable<OpenRow> & NotTuple,
): OpenRow[number][][];
export function transpose<Rows extends RowList>(matrix: Rows & Rectangular<Rows>): Transposed<Rows>;
export function transpose(matrix: Iterable<ArrayLike<unknown>>, options?: { readonly missing?: unknown }): unknown[][] {
  const rows = listOf('matrix', matrix);
  expectOptions(options);
  const mayBeRagged = options !== undefined && 'missing' in options;
  const columns = new Array<unknown[]>(widthOf(rows, mayBeRagged));
  // `map` compiles to a faster loop than one that fills an empty column.
  for (let c = 0; c < columns.length; c++) {
    columns[c] = mayBeRagged
      ? rows.map((row) => (c < row.length ? row[c] : options.missing))
      : rows.map((row) => row[c]);
  }
  return columns;
}

function widthOf(rows: readonly ArrayLike<unknown>[], mayBeRagged: boolean): number {
  let width = 0;
  for (let r = 0; r < rows.length; r++) {
    const length = rows[r]?.length;
    if (typeof length !== 'number') throw wrongArgument(`matrix[${r}]`, 'a row with a length', rows[r]);
    if (r > 0 && length !== width && !mayBeRagged) {
      throw new RangeError(
        `row ${r} of "matrix" has length ${length}, but row 0 has ${width}: give "missing" to fill the gaps`,
      );
    }
    if (length > width) width = length;
  }
  return width;
}
