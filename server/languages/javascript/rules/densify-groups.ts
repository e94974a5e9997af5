/**
 * A `filter` for each entry of a list.
 *
 *     days.map((day) => orders.filter((order) => order.day === day).length)
 *     densifyGroups(days, orders, (order) => order.day, (group) => group.length)
 */
import { keyedSweepAt, proposeKeyedCall } from './calls/lookup.js';
import type { Rule } from './rule.js';

export const densifyGroups: Rule = {
  name: 'densify-groups',
  examiners: [
    (node, inquiry) => {
      const found = keyedSweepAt(node, 'filter', inquiry);
      return found && proposeKeyedCall('densifyGroups', 'filters all of', found, inquiry);
    },
  ],
};
