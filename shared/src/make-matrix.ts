import { wrongArgument } from './arguments.js';

/**
 * A matrix in which each row is an array of its own. A function is called for each cell, row by row. Any other value
 * goes into every cell as it is, so cells that need an object each need a function.
 *
 * @example makeMatrix(2, 3, 0) // [[0, 0, 0], [0, 0, 0]]
 * @example makeMatrix(2, 2, (row, column) => (row === column ? 1 : 0)) // [[1, 0], [0, 1]]
 */
export function makeMatrix<T>(rows: number, columns: number, cell: (row: number, column: number) => T): T[][];
// eslint-disable-next-line @typescript-eslint/unified-signatures -- As one signature, it widens a function's literals.
export function makeMatrix<T>(rows: number, columns: number, cell: T | ((row: number, column: number) => T)): T[][];
export function makeMatrix<T>(rows: number, columns: number, cell: T | ((row: number, column: number) => T)): T[][] {
  expectSize('rows', rows);
  expectSize('columns', columns);
  const matrix = new Array<T[]>(rows);
  for (let row = 0; row < rows; row++) {
    if (typeof cell === 'function') {
      const cellAt = cell as (row: number, column: number) => T;
      const cells = new Array<T>(columns);
      for (let column = 0; column < columns; column++) cells[column] = cellAt(row, column);
      matrix[row] = cells;
    } else {
      // Copying a row is faster than filling one.
      matrix[row] = row === 0 ? new Array<T>(columns).fill(cell) : (matrix[0] as T[]).slice();
    }
  }
  return matrix;
}

function expectSize(name: string, value: unknown): void {
  if (typeof value !== 'number') throw wrongArgument(name, 'a number', value);
  if (value >>> 0 !== value)
    throw new RangeError(`"${name}" must be a whole number from 0 to 2^32 - 1, but got ${value}`);
}
