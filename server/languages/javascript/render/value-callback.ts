import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import type { EntryKey } from '../forms/sweeps/entry-key.js';
import type { Lookup } from '../forms/sweeps/lookup.js';
import { usesName, type Sweep } from '../forms/sweeps/sweep.js';
import { findAll, isCast, isTyped, isWithin, isWritten, spanOf, typeCommentFor } from '../syntax/nodes.js';
import { bindingOf, isVariableName, referencesTo } from '../syntax/scopes.js';
import type { Flexible } from './layout.js';
import { claimName, claimUnusedName, elementNamesFor } from './naming.js';
import type { Printer } from './printer.js';
import { removeItems } from './removal.js';
import { atom, inPlaceOf } from './snippet.js';
import { printSweepFunction } from './sweep-function.js';

/** The sweep's own body, as a function of what was found, the entry and its position. */
export function printValueCallback(sweep: Sweep, lookup: Lookup, key: EntryKey, printer: Printer): Flexible {
  const { body, frame, entry, position } = sweep;
  // What goes from the body: the searches, the constant that held the result, and those that only made the key.
  const holder = holderOf(lookup, sweep, printer);
  const declarations: ts.VariableDeclaration[] = [
    holder,
    entry && isWithin(entry, body) ? (entry as ts.VariableDeclaration) : undefined,
  ].filter((each) => each !== undefined);
  const isStillUsed = (name: ts.Node): boolean =>
    usesName(sweep, name, [...lookup.calls, ...declarations, ...sweep.subscripts]);
  for (const constant of key.constants.toReversed())
    if (!isStillUsed(constant.name) && !typeCommentFor(constant)) declarations.push(constant);

  const kept = findAll(frame, ts.isIdentifier).filter(
    (name) => isVariableName(name) && !lookup.calls.some((call) => isWithin(name, call)),
  );
  const taken = new Set(kept.map(({ text }) => text));
  const wishes =
    lookup.operation.name === 'filter'
      ? ['group', 'matches']
      : [...lookup.cursor.element.names, ...elementNamesFor(lookup.cursor.source.node).slice(0, -3), 'row', 'match'];
  const found = holder?.name.getText() ?? claimName(wishes, taken);
  const subscripts = sweep.subscripts.filter(
    (node) => ![...lookup.calls, ...declarations].some((each) => isWithin(node, each)),
  );
  const usesPosition = position !== undefined && isStillUsed(position);
  const entryName = subscripts.length > 0 ? claimName(elementNamesFor(key.cursor.source.node), taken) : undefined;
  const entryText =
    entry && isStillUsed(entry.name)
      ? printEntry(entry, isStillUsed, printer)
      : (entryName ?? (usesPosition ? claimUnusedName(taken) : undefined));
  const parameters = [found, entryText, usesPosition ? printer.copy(position) : undefined].filter(
    (each) => each !== undefined,
  );

  const replace = (node: ts.Node, name: string): Edit => ({ ...spanOf(node), text: inPlaceOf(node, atom(name)) });
  const replacements = [
    ...lookup.calls.filter((call) => call.parent !== holder).map((call) => replace(withParentheses(call), found)),
    ...subscripts.map((node) => replace(node, entryName ?? '')),
  ];
  return printSweepFunction(sweep, parameters, { declarations, replacements }, printer);
}

const withParentheses = (node: ts.Node): ts.Node =>
  ts.isParenthesizedExpression(node.parent) && !isCast(node.parent) ? withParentheses(node.parent) : node;

/** `const hit = rows.find(…)` at the top level of the body, which becomes the parameter. */
function holderOf(
  { operation: { node } }: Lookup,
  { body, frame }: Sweep,
  { types }: Printer,
): ts.VariableDeclaration | undefined {
  const { parent } = node;
  if (!ts.isVariableDeclaration(parent) || parent.parent.parent.parent !== body) return undefined;
  const binding = bindingOf(parent.name);
  const isPlain =
    binding?.declarations.filter((name) => isWithin(name, frame)).length === 1 &&
    !referencesTo(binding).some((use) => isWithin(use, body) && (isWritten(use) || use.pos < parent.end));
  const addsType = isTyped(parent) && (!parent.type || types.typeOf(parent.type) !== types.typeOf(node));
  return isPlain && !addsType ? parent : undefined;
}

/** The entry's name or pattern, without the names that only the lookup used. */
function printEntry(
  entry: NonNullable<Sweep['entry']>,
  isStillUsed: (name: ts.Node) => boolean,
  printer: Printer,
): string {
  const { name } = entry;
  const elements: readonly ts.ArrayBindingElement[] = ts.isIdentifier(name) ? [] : name.elements;
  const unused = elements
    .filter(ts.isBindingElement)
    .filter((element) => !isStillUsed(element.name) && !element.initializer);
  const hasRest = elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken);
  const lastUsed = elements.findLastIndex((element) => ts.isBindingElement(element) && !unused.includes(element));
  // An array's pattern keeps the place of an element that it no longer names.
  const edits = ts.isArrayBindingPattern(name)
    ? [
        ...unused.filter((each) => elements.indexOf(each) < lastUsed).map((each) => ({ ...spanOf(each), text: '' })),
        { start: elements[lastUsed]?.end ?? name.end - 1, end: name.end - 1, text: '' },
      ]
    : hasRest
      ? []
      : removeItems(elements, unused);
  const pattern = printer.copy(name, edits);
  return printer.typed(pattern, entry);
}
