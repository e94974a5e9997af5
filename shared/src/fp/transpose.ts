import * as dataFirst from './data-first.js';
import type { Filler, NotTuple, Rectangular, RowList, Transposed } from './data-first.js';
import { dataLastAfterOptions } from './data-last.js';

/**
 * The columns of a matrix, as rows. Rows of different lengths throw, unless `missing` is given to fill the short ones.
 *
 * @example transpose()([[1, 2], [3, 4]]) // [[1, 3], [2, 4]]
 * @example transpose([[1, 2], [3, 4]]) // [[1, 3], [2, 4]]
 * @example transpose({ missing: 0 })([[1], [2, 3]]) // [[1, 2], [0, 3]]
 * @example transpose({ missing: 0 }, [[1], [2, 3]]) // [[1, 2], [0, 3]]
 */
export function transpose(): <Rows extends RowList>(matrix: Rows & Rectangular<Rows>) => Transposed<Rows>;
export function transpose<M extends Filler>(options: {
  readonly missing: M;
}): <Row extends ArrayLike<unknown>>(matrix: Iterable<Row>) => (Row[number] | M)[][];
export function transpose<Row extends ArrayLike<unknown>, M extends Filler>(
  options: { readonly missing: M },
  matrix: Iterable<Row>,
): (Row[number] | M)[][];
export function transpose<Row extends ArrayLike<unknown> & NotTuple>(matrix: Iterable<Row> & NotTuple): Row[number][][];
export function transpose<Rows extends RowList>(matrix: Rows & Rectangular<Rows>): Transposed<Rows>;
export function transpose(...args: unknown[]): unknown {
  return dataLastAfterOptions(dataFirst.transpose, 0, args);
}
