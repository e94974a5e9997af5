export { densify } from './densify.js';
export { densifyBy } from './densify-by.js';
export { densifyFn } from './densify-fn.js';
export { densifyGroups } from './densify-groups.js';
export { densifyMap } from './densify-map.js';
export { densifyPI } from './densify-pi.js';
export { dropRightWhile } from './drop-right-while.js';
export { indicesWhere } from './indices-where.js';
export { mapKeys } from './map-keys.js';
export { scan } from './scan.js';
export { sparsify } from './sparsify.js';
export { transpose } from './transpose.js';

// These two make a collection and take none, so there is no data to move.
export { makeMatrix, range } from './data-first.js';

// A project that exports a curried function must be able to name its type.
export type { Awaiting } from './awaiting.js';
export type { Rectangular, RowList, Transposed } from './data-first.js';
export type { ElementOf } from './element-of.js';
export type { Accepted, Renamed, Renamer } from './map-keys.js';
