import ts from 'typescript';
import { isFresh } from '../facts/fresh.js';
import { isPrimitive } from '../facts/shape.js';
import { refuse } from '../forms/inquiry.js';
import type { Filled } from '../forms/sweeps/row.js';
import { soleValueOf, type Sweep } from '../forms/sweeps/sweep.js';
import type { MatrixCall } from '../rules/call.js';
import { literalOf } from '../syntax/literals.js';
import { findAll, isPath, isWithin, withoutParentheses } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scopes.js';
import { braced } from '../syntax/style.js';
import type { LibraryCall } from './call.js';
import { layFunction, type Flexible } from './layout.js';
import { claimUnusedName } from './naming.js';
import type { Printer } from './printer.js';
import { printSweepFunction } from './sweep-function.js';

export function printMatrixArguments(
  { height, row, rowIndex }: MatrixCall,
  printer: Printer,
): Omit<LibraryCall, 'needs'> {
  const cell =
    row.kind === 'filled' ? printFiller(row.filler, rowIndex, printer) : printCell(row.sweep, rowIndex, printer);
  const typeArgument = row.kind === 'filled' && row.type ? printer.copy(row.type) : undefined;
  const width = typeof row.size === 'number' ? String(row.size) : printer.copy(withoutParentheses(row.size));
  return { source: printer.copy(withoutParentheses(height)), args: [width, cell], typeArgument };
}

/** The row's own code, run once for each row. */
export function printOwnRows({ size, filler, type }: Filled, printer: Printer): string {
  const length = braced(`length: ${printer.copy(size)}`, printer.style);
  const rowType = type ? printer.copy(type) : printer.kept.rowType;
  return `Array.from(${length}, ()${rowType === undefined ? '' : `: ${rowType}`} => ${printer.copy(filler)})`;
}

/** A literal, or the name of something that `makeMatrix` would not take for the function that gives each cell. */
const isPlainValue = (node: ts.Expression, { types }: Printer): boolean =>
  literalOf(node) !== undefined || (isPath(node) && types.shapesOf(node).every(isPrimitive));

function isUsedIn(name: ts.BindingName | undefined, root: ts.Node): name is ts.BindingName {
  const binding = name && bindingOf(name);
  if (name && !binding) refuse('unsupported-syntax');
  return binding !== undefined && referencesTo(binding).some((use) => isWithin(use, root));
}

function printFiller(filler: ts.Expression, rowIndex: MatrixCall['rowIndex'], printer: Printer): Flexible {
  const parameters = isUsedIn(rowIndex, filler) ? [printer.copy(rowIndex)] : [];
  const text = printer.copy(filler);
  if (parameters.length === 0 && isPlainValue(filler, printer)) return text;
  if (!isPath(filler) && !isFresh(filler)) refuse('no-clearer');
  return layFunction(parameters, { result: [text] }, printer.style);
}

function printCell(sweep: Sweep, rowIndex: MatrixCall['rowIndex'], printer: Printer): Flexible {
  const { body, callback, entry } = sweep;
  const [usesRow, usesColumn] = [isUsedIn(rowIndex, body), isUsedIn(entry?.name, body)];
  const value = soleValueOf(sweep);
  const isConstant = value && literalOf(value) && !callback?.type && value.getText() === body.getText();
  if (isConstant && !(sweep.site.node as ts.CallExpression).typeArguments) return printer.copy(value);
  const taken = new Set(findAll(body, ts.isIdentifier).map(({ text }) => text));
  const parameters = [
    ...(usesRow && rowIndex ? [printer.copy(rowIndex)] : usesColumn ? [claimUnusedName(taken)] : []),
    ...(usesColumn && entry ? [printer.copy(entry.name)] : []),
  ];
  return printSweepFunction(sweep, parameters, { declarations: [], replacements: [] }, printer);
}
