import ts from 'typescript';
import { literalOf } from '../../forms/symbolic/decide.js';
import type { Row, UniformRow } from '../../forms/sweeps/row.js';
import { soleValueOf, type Sweep } from '../../forms/sweeps/sweep.js';
import { evaluate } from '../../forms/symbolic/substitute.js';
import { emptyEnv } from '../../forms/symbolic/term.js';
import { expectContainer } from '../../facts/container.js';
import { isFresh } from '../../facts/effects.js';
import { isNullish, type Shape } from '../../facts/shape.js';
import { refuse, type Inquiry } from '../../inquiry.js';
import { layFunction, type Flexible } from '../../render/layout.js';
import { claimUnusedName } from '../../render/naming.js';
import { Printer } from '../../render/printer.js';
import { rewrite, type Rewrite, type Site } from '../../render/site.js';
import { asArgument } from '../../render/snippet.js';
import { need } from '../../supply/alias.js';
import { findAll, isPath, isWithin, quoted, suspensionsIn } from '../../syntax/nodes.js';
import { isJavaScript } from '../../syntax/parse.js';
import { bindingOf, originOf, referencesTo } from '../../syntax/scopes.js';
import { printSweepFunction } from '../../render/sweep-function.js';

export interface Matrix {
  readonly site: Site;
  readonly height: ts.Expression;
  readonly row: Row | UniformRow;
  /** What the cells call the row's index. */
  readonly rowIndex?: ts.BindingName;
}

export function toMakeMatrix({ site, height, row, rowIndex }: Matrix, inquiry: Inquiry): Rewrite {
  for (const size of [height, row.size]) if (typeof size !== 'number') expectSize(size, inquiry);
  inquiry.shiftsTypes = true;
  const printer = new Printer(site.node.parent);
  const print = (node: ts.Expression | number): string =>
    typeof node === 'number' ? String(node) : asArgument(printer.term(evaluate(node, emptyEnv(inquiry))));
  const cell =
    row.kind === 'filled'
      ? printFiller(row.filler, rowIndex, printer, inquiry)
      : printCell(row.sweep, rowIndex, printer, inquiry);
  if (row.kind === 'filled' && !row.type) expectTyped(row.filler, site, inquiry);
  const typeArgument = row.kind === 'filled' && row.type ? printer.copy(row.type) : undefined;
  return rewrite(
    site,
    { needs: [need('makeMatrix', site.node)], source: print(height), args: [print(row.size), cell], typeArgument },
    printer,
    inquiry,
  );
}

/** `Array.from` makes do with any length, and `makeMatrix` throws. */
function expectSize(size: ts.Expression, inquiry: Inquiry): void {
  expectContainer(size, { accepted: ['number'], called: 'a number', toleratesNullish: true }, inquiry);
  const origin = originOf(size);
  const rounds = /^Math\.(floor|ceil|round|trunc)\(/.test(origin.getText());
  const operators = findAll(origin, ts.isBinaryExpression).map(({ operatorToken }) => operatorToken.getText());
  if (operators.includes('-')) inquiry.doubt('values-differ', `${quoted(size)} may be negative, which would throw`);
  if (operators.includes('/') && !rounds)
    inquiry.doubt('values-differ', `${quoted(size)} may not be a whole number, which would throw`);
}

/** `Array(n).fill(null)` can hold anything later, where a matrix of nulls can hold only null. */
function expectTyped(filler: ts.Expression, site: Site, inquiry: Inquiry): void {
  if (isJavaScript(filler) || !inquiry.types.shapesOf(filler).every(isNullish)) return;
  const creation = site.kind === 'loop' ? site.collector.creation : undefined;
  const isDeclared = creation && (!ts.isVariableDeclaration(creation) || creation.type !== undefined);
  if (site.kind === 'loop' ? !isDeclared : !inquiry.types.isTypedByContext(site.node)) refuse('loses-a-type');
}

const NEVER_FUNCTIONS: readonly Shape[] = ['string', 'number', 'boolean', 'null', 'undefined'];

/** A literal, or the name of something that `makeMatrix` would not take for the function that gives each cell. */
const isPlainValue = (node: ts.Expression, { types }: Inquiry): boolean =>
  literalOf(node) !== undefined ||
  (isPath(node) && types.shapesOf(node).every((shape) => NEVER_FUNCTIONS.includes(shape)));

function isUsedIn(name: ts.BindingName | undefined, root: ts.Node): name is ts.BindingName {
  const binding = name && bindingOf(name);
  if (name && !binding) refuse('unsupported-syntax');
  return binding !== undefined && referencesTo(binding).some((use) => isWithin(use, root));
}

function printFiller(
  filler: ts.Expression,
  rowIndex: Matrix['rowIndex'],
  printer: Printer,
  inquiry: Inquiry,
): Flexible {
  const parameters = isUsedIn(rowIndex, filler) ? [printer.copy(rowIndex)] : [];
  const text = printer.copy(filler);
  if (parameters.length === 0 && isPlainValue(filler, inquiry)) return text;
  if (suspensionsIn(filler).length > 0) refuse('suspends');
  if (!isPath(filler) && !isFresh(filler)) refuse('no-clearer');
  return layFunction(parameters, { result: [text] }, printer.style);
}

function printCell(sweep: Sweep, rowIndex: Matrix['rowIndex'], printer: Printer, inquiry: Inquiry): Flexible {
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
  return printSweepFunction(sweep, parameters, { declarations: [], replacements: [] }, printer, inquiry);
}
