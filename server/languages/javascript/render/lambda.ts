import ts from 'typescript';
import { localsOf, stepsOf, testsOf, yieldedBy, type Flow } from '../forms/symbolic/flow.js';
import { isMovable } from '../forms/fusion.js';
import { termsIn } from '../forms/symbolic/substitute.js';
import type { Cursor, Local, Term, Variable } from '../forms/symbolic/term.js';
import type { Walk } from '../forms/walks/walk.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { isPath } from '../syntax/nodes.js';
import { braced } from '../syntax/style.js';
import { conditionOf, printCondition, printConjuncts } from './condition.js';
import { layFunction, type Body, type Flexible } from './layout.js';
import { claimName, claimUnusedName, elementNamesFor } from './naming.js';
import { namesIn, type Printer } from './printer.js';
import { asArgument } from './snippet.js';

/** The function that holds for the elements at which the walk yields. */
export function printPredicate(walk: Walk, printer: Printer, inquiry: Inquiry): Flexible {
  const { flow, cursor } = walk;
  const tests = testsOf(flow);
  const places = tests.map((test) => (test.kind === 'code' ? test.node : test));
  if (new Set(places).size < tests.length) refuse('no-clearer');
  // Where the code has effects, each constant stays and is computed when it was.
  const locals = localsOf(flow);
  const mayInline = locals.length === 0 || isMovable(walk, inquiry);
  const { parameters, constants } = declare(cursor, 'element', locals, tests, mayInline, printer);
  return layFunction(parameters, bodyOf(flow, constants, printer), printer.style);
}

/** The function of an element that gives this term. The flow has no branches, and holds the term's locals. */
export function printSelector(cursor: Cursor, flow: Flow, value: Term, printer: Printer): Flexible {
  return printValue(declare(cursor, 'element', localsOf(flow), [value], true, printer), value, printer);
}

/** The same for a walk over entries, as a function of the key and the value. */
export function printEntrySelector(walk: Walk, value: Term, printer: Printer, inquiry: Inquiry): Flexible {
  const locals = localsOf(walk.flow);
  const last = locals.at(-1);
  const [earlier, result] = last === value ? [locals.slice(0, -1), last.value] : [locals, value];
  const mayInline = earlier.length === 0 || isMovable(walk, inquiry);
  return printValue(declare(walk.cursor, 'key', earlier, [result], mayInline, printer), result, printer);
}

function printValue({ parameters, constants }: Declared, value: Term, printer: Printer): Flexible {
  const statements = [...constants].map((local) => printConstant(local, printer));
  return layFunction(parameters, { statements, result: [asArgument(printer.term(value))] }, printer.style);
}

interface Declared {
  readonly parameters: string[];
  /** The locals that need a statement. The others are written in place, or are parameters, or are unused. */
  readonly constants: ReadonlySet<Local>;
}

const FALLBACKS: Partial<Record<Variable['role'], string[]>> = { index: ['i', 'index'], whole: ['all'], key: ['key'] };

/** Decides how each variable is written, and tells the printer. */
function declare(
  cursor: Cursor,
  first: 'element' | 'key',
  locals: readonly Local[],
  results: readonly Term[],
  mayInline: boolean,
  printer: Printer,
): Declared {
  const mentions = results.flatMap(termsIn);
  const live: Local[] = [];
  for (const local of locals.toReversed()) {
    if (!mentions.includes(local)) {
      // A constant that is kept only for its effects would be an unused variable.
      if (!mayInline && local.value.kind !== 'member') refuse('no-clearer');
      continue;
    }
    live.unshift(local);
    mentions.push(...termsIn(local.value));
  }
  const usesOf = (variable: Variable): number => mentions.filter((each) => each === variable).length;
  if (usesOf(cursor.indexText) > 0) refuse('no-clearer');
  const taken = new Set(
    mentions.flatMap((term) => (term.kind === 'code' ? namesIn(term) : [])).map(({ text }) => text),
  );
  const name = (variable: Variable, fallbacks: readonly string[]): string => {
    const chosen = claimName([...variable.names, ...fallbacks], taken);
    printer.variables.set(variable, chosen);
    return chosen;
  };

  const picked = live.filter((local) => isPickedFrom(local, cursor.element));
  const keepsPattern =
    picked.length > 0 &&
    picked.length === usesOf(cursor.element) &&
    new Set(picked.map(({ origin }) => origin.parent)).size === 1;
  const annotation = cursor.element.annotation ? `: ${printer.copy(cursor.element.annotation)}` : '';
  const printParameter = (variable: Variable): string => {
    if (variable !== cursor.element) return name(variable, FALLBACKS[variable.role] ?? []);
    if (keepsPattern) return printPattern(picked, (local) => name(local, []), printer) + annotation;
    return name(variable, first === 'key' ? ['value'] : elementNamesFor(cursor.source.node)) + annotation;
  };
  const offered = first === 'key' ? [cursor.key, cursor.element] : [cursor.element, cursor.index, cursor.whole];
  const parameters = offered
    .slice(0, offered.findLastIndex((variable) => usesOf(variable) > 0) + 1)
    .map((variable) => (usesOf(variable) > 0 ? printParameter(variable) : claimUnusedName(taken)));

  const constants = new Set<Local>();
  for (const local of live.filter((each) => !keepsPattern || !picked.includes(each))) {
    if (mayInline && !local.annotation && (usesOf(local) === 1 || isShort(local)))
      printer.variables.set(local, local.value);
    else constants.add(local);
  }
  for (const local of constants) name(local, ['value']);
  return { parameters, constants };
}

/** Whether the user's name for the value says no more than the value does. */
function isShort({ value, origin }: Local): boolean {
  return (
    !ts.isVariableDeclaration(origin) && (value.kind === 'member' || (value.kind === 'code' && isPath(value.node)))
  );
}

function isPickedFrom({ value, origin }: Local, element: Variable): boolean {
  return ts.isBindingElement(origin) && value.kind === 'member' && value.object === element;
}

/** The user's own pattern, with only the names that are still used. */
function printPattern(picked: readonly Local[], name: (local: Local) => string, printer: Printer): string {
  const pattern = picked[0]?.origin.parent as ts.BindingPattern;
  const items = pattern.elements.map((element) => {
    const local = picked.find(({ origin }) => origin === element);
    if (!local || !ts.isBindingElement(element)) return '';
    const [key, chosen] = [(element.propertyName ?? element.name).getText(), name(local)];
    return ts.isArrayBindingPattern(pattern) || key === chosen ? chosen : `${key}: ${chosen}`;
  });
  if (ts.isObjectBindingPattern(pattern)) return braced(items.filter(Boolean).join(', '), printer.style);
  return `[${items.join(', ').replace(/[, ]+$/, '')}]`;
}

function printConstant(local: Local, printer: Printer): string {
  const { modern, semicolon } = printer.style;
  const annotation = local.annotation ? `: ${printer.copy(local.annotation)}` : '';
  return `${modern ? 'const' : 'var'} ${printer.term(local).text}${annotation} = ${asArgument(printer.term(local.value))}${semicolon}`;
}

/** Early returns up to the last constant, and one expression from there. */
function bodyOf(flow: Flow, constants: ReadonlySet<Local>, printer: Printer): Body {
  const needsStatements = (rest: Flow): boolean => localsOf(rest).some((local) => constants.has(local));
  const after = (statement: string, rest: Flow): Body => {
    const { statements = [], result } = bodyOf(rest, constants, printer);
    return { statements: [statement, ...statements], result };
  };
  if (flow.kind === 'let') {
    return constants.has(flow.local)
      ? after(printConstant(flow.local, printer), flow.rest)
      : bodyOf(flow.rest, constants, printer);
  }
  if (flow.kind !== 'branch' || !needsStatements(flow)) return { result: printConjuncts(conditionOf(flow), printer) };
  const exitsOnYes = stepsOf(flow.yes).length === 1;
  const [exit, rest] = exitsOnYes ? [flow.yes, flow.no] : [flow.no, flow.yes];
  if (stepsOf(exit).length > 1) refuse('no-clearer');
  const test = printCondition({ kind: exitsOnYes ? 'holds' : 'fails', test: flow.test }, printer);
  return after(`if (${test.text}) return ${String(yieldedBy(exit).length > 0)}${printer.style.semicolon}`, rest);
}
