import { densify } from './densify.js';
import { densifyBy } from './densify-by.js';
import { densifyGroups } from './densify-groups.js';
import { indicesWhere } from './indices-where.js';
import { lostIndexZero } from './lost-index-zero.js';
import { makeMatrix } from './make-matrix.js';
import { mapKeys } from './map-keys.js';
import type { Rule } from './rule.js';
import { scan } from './scan.js';
import { sharedRows } from './shared-rows.js';
import { transpose } from './transpose.js';
import { wrappedSentinel } from './wrapped-sentinel.js';

/** The first rule to make a proposal for a node has it, so bugs come first. */
export const RULES: readonly Rule[] = [
  lostIndexZero,
  wrappedSentinel,
  sharedRows,
  indicesWhere,
  densify,
  densifyBy,
  densifyGroups,
  mapKeys,
  transpose,
  makeMatrix,
  scan,
];
