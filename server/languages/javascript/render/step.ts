import ts from 'typescript';
import { contains } from '../../../engine/edits.js';
import type { Running } from '../forms/sweeps/running.js';
import { usesName, type Sweep } from '../forms/sweeps/sweep.js';
import type { Declaration } from '../forms/symbolic/term.js';
import { findAll, isWithin, spanOf, withoutParentheses } from '../syntax/nodes.js';
import { layFunction, type Flexible } from './layout.js';
import { claimName, claimUnusedName, elementNamesFor } from './naming.js';
import type { Printer } from './printer.js';
import { asArgument, atom, inPlaceOf, operation, precedenceOf } from './snippet.js';

/** One round of a running value, as the function from its last value and an element to its next. */
export function printStep({ declaration, update, constants }: Running, sweep: Sweep, printer: Printer): Flexible {
  const { body, domain, entry, position } = sweep;
  const subscripts = sweep.subscripts.filter((node) => !entry || !isWithin(node, entry));
  const isUsed = (name: ts.Node | undefined): name is ts.Node =>
    name !== undefined && usesName(sweep, name, sweep.subscripts);
  const annotated = (each: Declaration): string => printer.typed(printer.copy(each.name), each);

  const taken = new Set(findAll(body, ts.isIdentifier).map(({ text }) => text));
  const element =
    entry && isUsed(entry.name)
      ? annotated(entry)
      : subscripts.length > 0 && 'list' in domain
        ? claimName(elementNamesFor(domain.list), taken)
        : undefined;
  const isPrimitive = declaration.type && /^(number|string|boolean)$/.test(declaration.type.getText());
  const parameters = [
    isPrimitive ? declaration.name.getText() : annotated(declaration),
    ...(isUsed(position) ? [element ?? claimUnusedName(taken), printer.copy(position)] : element ? [element] : []),
  ];

  const replacements = subscripts.map((node) => ({ ...spanOf(node), text: inPlaceOf(node, atom(element ?? '')) }));
  const copy = (node: ts.Node): string =>
    printer.copy(
      node,
      replacements.filter((edit) => contains(spanOf(node), edit)),
    );
  const statements = constants.filter((statement) => !entry || !isWithin(entry, statement)).map(copy);
  const right = withoutParentheses(update.right);
  const operand = { text: copy(right), precedence: precedenceOf(right) };
  const operator = update.operatorToken.getText().slice(0, -1);
  const next = operator ? operation(atom(update.left.getText()), operator, operand) : operand;
  return layFunction(parameters, { statements, result: [asArgument(next)] }, printer.style);
}
