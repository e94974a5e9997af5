import { densifyBy } from './densify-by.js';
import { densify } from './densify.js';
import { indicesWhere } from './indices-where.js';
import { mapKeys } from './map-keys.js';
import type { Rule } from './rule.js';

export const RULES: readonly Rule[] = [indicesWhere, densify, densifyBy, mapKeys];
