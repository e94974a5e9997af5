/**
 * A `find` for each entry of a list.
 *
 *     days.map((day) => rows.find((row) => row.day === day)?.count ?? 0)
 *     densifyBy(days, rows, (row) => row.day, (row) => row?.count ?? 0)
 */
import { keyedLookup } from './keyed-lookup.js';
import type { Rule } from './rule.js';

export const densifyBy: Rule = { name: 'densify-by', examiners: [keyedLookup('find')] };
