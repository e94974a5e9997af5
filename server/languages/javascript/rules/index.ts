import { densify } from './densify.js';
import { densifyBy } from './densify-by.js';
import { densifyGroups } from './densify-groups.js';
import { indicesWhere } from './indices-where.js';
import { lostIndexZero } from './lost-index-zero.js';
import type { Rule } from './rule.js';
import { wrappedSentinel } from './wrapped-sentinel.js';

/** The first rule to make a proposal for a node has it, so bugs come first. */
export const RULES: readonly Rule[] = [lostIndexZero, wrappedSentinel, indicesWhere, densify, densifyBy, densifyGroups];
