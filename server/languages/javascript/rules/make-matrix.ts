/**
 * A new array of one size for each of a number of rows.
 *
 *     Array.from({ length: rows }, () => Array(columns).fill(0))
 *     makeMatrix(rows, columns, 0)
 */
import ts from 'typescript';
import { literalOf } from '../forms/symbolic/decide.js';
import { varyingNamesIn } from '../forms/sweeps/lookup.js';
import { rowOf } from '../forms/sweeps/row.js';
import { soleValueOf, sweepAt } from '../forms/sweeps/sweep.js';
import { effectsOf } from '../facts/effects.js';
import { expectIndependent, expectPure } from '../facts/interference.js';
import { refuse } from '../inquiry.js';
import { headlineOf } from '../render/site.js';
import { toMakeMatrix } from './calls/matrix.js';
import { bare, findAll, isPath, isWritten, quoted, usesCallContext } from '../syntax/nodes.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const sweep = sweepAt(node, inquiry);
  const value = sweep && 'count' in sweep.domain ? soleValueOf(sweep) : undefined;
  const row = value && rowOf(value, inquiry);
  if (!sweep || !('count' in sweep.domain) || !row) return undefined;
  const { site, callback, body, entry } = sweep;
  const height = sweep.domain.count;

  if (varyingNamesIn(row.size, sweep).length > 0) refuse('ragged');
  if (varyingNamesIn(value, sweep).some(isWritten)) refuse('variable-reassigned');
  if (callback && ts.isFunctionExpression(callback) && usesCallContext(body)) refuse('callback-context');
  if (callback?.type ?? (ts.isCallExpression(site.node) && site.node.typeArguments) ?? isRetyped(value))
    refuse('loses-a-type');
  // One filler was made for each row, and it will be one for all of them or one for each cell.
  if (row.kind === 'filled' && !literalOf(row.filler) && !isPath(row.filler)) refuse('fresh-default');

  // The width was read for each row, and so not at all where there are no rows.
  const width = effectsOf({ run: [row.size] }, inquiry.types);
  expectPure(width, inquiry);
  if (row.kind === 'computed') expectIndependent(width, row.sweep.effects(), inquiry);
  const [element] = findAll(row.size, ts.isElementAccessExpression);
  if (element) inquiry.doubt('order-matters', `${quoted(element)} will be read even where there are no rows`);
  sweep.expectReplaceable();
  return {
    severity: 'info',
    message: `This builds a matrix of ${quoted(height)} rows and ${quoted(row.size)} columns, one row at a time.`,
    span: headlineOf(site),
    rewrite: toMakeMatrix({ site, height, row, rowIndex: entry?.name }, inquiry),
  };
};

/** `Array(n).fill(0) as Row`. */
const isRetyped = (row: ts.Expression): boolean =>
  ts.isExpression(row.parent) && bare(row.parent) === row && !ts.isParenthesizedExpression(row.parent);

export const makeMatrix: Rule = { name: 'make-matrix', examiners: [examine] };
