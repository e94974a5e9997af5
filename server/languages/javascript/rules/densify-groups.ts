/**
 * A `filter` for each entry of a list.
 *
 *     days.map((day) => orders.filter((order) => order.day === day).length)
 *     densifyGroups(days, orders, (order) => order.day, (group) => group.length)
 */
import { keyedLookup } from './keyed-lookup.js';
import type { Rule } from './rule.js';

export const densifyGroups: Rule = { name: 'densify-groups', examiners: [keyedLookup('filter')] };
