/**
 * A matrix whose rows are all one array, because `fill` is given the row.
 *
 *     Array(rows).fill(Array(columns).fill(0))
 *     makeMatrix(rows, columns, 0)
 */
import ts from 'typescript';
import { filledOf, rowOf, uniformRowOf, type Filled } from '../forms/sweeps/row.js';
import { isFresh } from '../facts/effects.js';
import { absorb, soleUseOf } from '../facts/interference.js';
import { fateOfRows } from '../facts/sharing.js';
import { evidentShape, TYPED } from '../facts/shape.js';
import { refuse, unlessRefused, type Inquiry } from '../inquiry.js';
import { Printer } from '../render/printer.js';
import { rewriteAs, type Rewrite } from '../render/site.js';
import { toMakeMatrix } from './calls/matrix.js';
import { bare, quoted, spanOf, suspensionsIn } from '../syntax/nodes.js';
import { originOf } from '../syntax/scopes.js';
import { braced } from '../syntax/style.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const matrix = ts.isCallExpression(node) ? filledOf(node) : undefined;
  const row = matrix && originOf(matrix.filler);
  const shape = row && isFresh(row) ? shapeOfRow(row) : undefined;
  if (!matrix || !row || !shape || !['array', ...TYPED].includes(shape)) return undefined;

  const fate = fateOfRows(node as ts.Expression);
  // An empty row is more often a placeholder than a row, so it takes a write to show a bug.
  const isEmpty = ts.isArrayLiteralExpression(row) && row.elements.length === 0;
  const isNamed = row !== bare(matrix.filler);
  if (fate === 'harmless' || (fate === 'escapes' && (isEmpty || isNamed)) || matrix.size.getText() === '1')
    refuse('sharing-harmless');
  inquiry.doubt('repairs-a-bug', 'each row will be an array of its own');
  return {
    severity: 'warning',
    message: `All ${quoted(matrix.size)} rows are one array, because \`fill\` does not copy it: a change to one row shows in every row.`,
    span: spanOf(node),
    rewrite: unlessRefused(() => repair(node as ts.Expression, matrix, inquiry)),
  };
};

/** `new Float32Array(n).fill(1)` is as typed as its receiver. */
function shapeOfRow(row: ts.Expression): ReturnType<typeof evidentShape> {
  const callee = ts.isCallExpression(row) ? row.expression : undefined;
  const isFill = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'fill';
  return evidentShape(isFill ? callee.expression : row);
}

function repair(node: ts.Expression, { size, filler, type }: Filled, inquiry: Inquiry): Rewrite {
  const name = bare(filler);
  const constant = ts.isIdentifier(name) ? (soleUseOf(name) ?? refuse('used-elsewhere')) : undefined;
  if (constant) absorb(constant, name, inquiry);
  const made = constant?.initializer ?? filler;
  const row = rowOf(made, inquiry) ?? uniformRowOf(made);
  const site = { kind: 'expression', node } as const;
  const call = row && unlessRefused(() => toMakeMatrix({ site, height: size, row }, inquiry));
  if (call) return call;

  // Objects that `fill` puts in a row would still be shared within it.
  const hasSharedCells = row?.kind === 'filled' && isFresh(row.filler);
  if (constant !== undefined || hasSharedCells || suspensionsIn(made).length > 0) refuse('no-clearer');
  inquiry.shiftsTypes = true;
  const printer = new Printer(node.parent);
  const length = braced(`length: ${printer.copy(size)}`, printer.style);
  const signature = type ? `(): ${printer.copy(type)}` : '()';
  const code = `Array.from(${length}, ${signature} => ${printer.copy(made)})`;
  if (printer.commentsLeftIn([node]).length > 0) refuse('no-clearer');
  return rewriteAs('Give each row an array of its own', node, code);
}

export const sharedRows: Rule = { name: 'shared-rows', examiners: [examine] };
