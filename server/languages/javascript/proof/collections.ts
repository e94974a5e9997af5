/** Which collections each way of reading one has in common with the library. */
import type ts from 'typescript';
import { INDEXABLE, TYPED, type Shape } from '../facts/shape.js';
import type { Keyed } from '../forms/walks/entries.js';
import type { Reading } from '../forms/walks/walk.js';
import type { Collection } from './change.js';

const LISTS: readonly Shape[] = ['array', ...TYPED];

type Treatment = Omit<Collection, 'node'>;

const AN_ARRAY: Treatment = { accepted: ['array'], called: 'an array', ifMissing: 'throws' };
const A_LIST: Treatment = { ...AN_ARRAY, accepted: LISTS };
const A_NUMBER: Treatment = { accepted: ['number'], called: 'a number', ifMissing: 'unread' };

const TREATMENTS: Readonly<Record<Reading, Treatment>> = {
  method: { ...AN_ARRAY, skipsHoles: true },
  forEach: { ...A_LIST, skipsHoles: true },
  positions: A_LIST,
  iteration: { ...AN_ARRAY, accepted: [...LISTS, 'set'] },
  length: { ...A_LIST, isReread: true },
  count: { ...A_NUMBER, isReread: true },
  through: { ...A_NUMBER, isReread: true },
  slots: A_NUMBER,
  'own-keys': { ...AN_ARRAY, skipsHoles: true },
  toolkit: { ...A_LIST, ifMissing: 'empty' },
};

/** A source for the functions that iterate over it, and so take a string by code point, and no mere array-like. */
export const iterated = (node: ts.Expression, reading: Reading): Collection => ({ node, ...TREATMENTS[reading] });

/** A source for `indicesWhere`, which reads anything with a length by index. */
export const indexed = (node: ts.Expression, reading: Reading): Collection =>
  reading === 'length' ? { ...iterated(node, reading), accepted: INDEXABLE } : iterated(node, reading);

export const keyed = (node: ts.Expression, kind: Keyed, ifMissing: Collection['ifMissing']): Collection => ({
  node,
  accepted: [kind],
  called: kind === 'map' ? 'a Map' : 'a plain object',
  ifMissing,
});

/** A list that the original reads only inside a round. */
export const consulted = (node: ts.Expression): Collection => ({ ...A_LIST, node, ifMissing: 'unread' });
