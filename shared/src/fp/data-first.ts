export * from '../index.js';
export { isIterable, isMap } from '../arguments.js';
export type { Filler } from '../dense.js';
export type { NotIterable, OwnValue } from '../map-keys.js';
export type { NotTuple, Rectangular, RowList } from '../transpose.js';
