/**
 * A matrix whose rows are all one array, because `fill` is given the row.
 *
 *     Array(rows).fill(Array(columns).fill(0))
 *     makeMatrix(rows, columns, 0)
 */
import ts from 'typescript';
import { isFresh } from '../facts/fresh.js';
import { evidentShape, TYPED } from '../facts/shape.js';
import { fateOfRows } from '../facts/sharing.js';
import { refuse, unlessRefused, type Inquiry } from '../forms/inquiry.js';
import type { Site } from '../forms/site.js';
import { filledOf, rowOf, uniformRowOf, type Filled } from '../forms/sweeps/row.js';
import { soleUseOf } from '../syntax/modules.js';
import { bare, quoted, spanOf, suspensionsIn } from '../syntax/nodes.js';
import { originOf } from '../syntax/scopes.js';
import { movesOfCells } from './moves.js';
import type { Examiner, Rewrite, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const matrix = ts.isCallExpression(node) ? filledOf(node) : undefined;
  const row = matrix && originOf(matrix.filler);
  const shape = row && isFresh(row) ? shapeOfRow(row) : undefined;
  if (!matrix || !row || !shape || !['array', ...TYPED].includes(shape)) return undefined;

  const fate = fateOfRows(node as ts.Expression, inquiry.types);
  // An empty row is more often a placeholder than a row, so it takes a write to show a bug.
  const isEmpty = ts.isArrayLiteralExpression(row) && row.elements.length === 0;
  const isNamed = row !== bare(matrix.filler);
  if (fate === 'harmless' || (fate === 'escapes' && (isEmpty || isNamed)) || matrix.size.getText() === '1')
    refuse('sharing-harmless');
  return {
    severity: 'warning',
    message: `All ${quoted(matrix.size)} rows are one array, because \`fill\` does not copy it: a change to one row shows in every row.`,
    span: spanOf(node),
    rewrites: repairsOf({ kind: 'expression', node: node as ts.Expression }, matrix, inquiry),
    standsAlone: true,
  };
};

/** `new Float32Array(n).fill(1)` is as typed as its receiver. */
function shapeOfRow(row: ts.Expression): ReturnType<typeof evidentShape> {
  const callee = ts.isCallExpression(row) ? row.expression : undefined;
  const isFill = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'fill';
  return evidentShape(isFill ? callee.expression : row);
}

const repairs = 'each row will be an array of its own';

/** `makeMatrix` where the row is one that it can make, and else the row's own code, run for each. */
function repairsOf(site: Site, matrix: Filled, inquiry: Inquiry): Rewrite[] {
  const { size: height, filler } = matrix;
  const name = bare(filler);
  const constant = soleUseOf(name);
  if (ts.isIdentifier(name) && !constant) return [];
  const made = constant?.initializer ?? filler;
  const row = unlessRefused(() => rowOf(made, inquiry)) ?? uniformRowOf(made);
  const kept = [height, made];
  const carried = constant ? [{ from: constant, code: made, to: name }] : [];
  const byLibrary: Rewrite[] = row
    ? [
        {
          call: { to: 'makeMatrix', height, row },
          change: { ...movesOfCells(site, height, row), hoisted: [], kept, carried, repairs },
        },
      ]
    : [];
  // Objects that `fill` puts in a row would still be shared within it.
  const hasSharedCells = row?.kind === 'filled' && isFresh(row.filler);
  if (suspensionsIn(made).length > 0) return [];
  if (constant !== undefined || hasSharedCells) return byLibrary;
  return [
    ...byLibrary,
    { call: { to: 'Array.from', matrix }, change: { site, kept, result: { of: 'own-rows', matrix }, repairs } },
  ];
}

export const sharedRows: Rule = { name: 'shared-rows', examiners: [examine] };
