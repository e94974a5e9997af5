/**
 * A new array of one size for each of a number of rows.
 *
 *     Array.from({ length: rows }, () => Array(columns).fill(0))
 *     makeMatrix(rows, columns, 0)
 */
import { refuse } from '../forms/inquiry.js';
import { headlineOf } from '../forms/site.js';
import { varyingNamesIn } from '../forms/sweeps/lookup.js';
import { rowOf } from '../forms/sweeps/row.js';
import { soleValueOf, sweepAt } from '../forms/sweeps/sweep.js';
import type { Change } from '../proof/change.js';
import { literalOf } from '../syntax/literals.js';
import { isPath, isWritten, quoted } from '../syntax/nodes.js';
import { hoistedCount, movesOfCells } from './moves.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const sweep = sweepAt(node, inquiry);
  const value = sweep && 'count' in sweep.domain ? soleValueOf(sweep) : undefined;
  const row = value && rowOf(value, inquiry);
  if (!sweep || !('count' in sweep.domain) || !row) return undefined;
  const { site, entry } = sweep;
  const height = sweep.domain.count;

  if (varyingNamesIn(row.size, sweep).length > 0) refuse('ragged');
  if (varyingNamesIn(value, sweep).some(isWritten)) refuse('variable-reassigned');
  // One filler was made for each row, and it will be one for all of them or one for each cell.
  if (row.kind === 'filled' && !literalOf(row.filler) && !isPath(row.filler)) refuse('fresh-default');

  const cells = movesOfCells(site, height, row);
  const change: Change = {
    ...cells,
    callback: sweep.callback,
    hoisted: [hoistedCount(height, site), ...(cells.hoisted ?? [])],
  };
  return {
    severity: 'info',
    message: `This builds a matrix of ${quoted(height)} rows and ${quoted(row.size)} columns, one row at a time.`,
    span: headlineOf(site),
    rewrites: [{ call: { to: 'makeMatrix', height, row, rowIndex: entry?.name }, change }],
  };
};

export const makeMatrix: Rule = { name: 'make-matrix', examiners: [examine] };
