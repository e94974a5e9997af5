import ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import { localsOf, pastLocals, statementsIn, testsOf, yieldedBy, type Flow } from '../forms/symbolic/flow.js';
import { namesIn, partsOf, termsIn } from '../forms/symbolic/substitute.js';
import type { Cursor, Local, Piece, Term, Variable } from '../forms/symbolic/term.js';
import type { Walk } from '../forms/walks/walk.js';
import { enclosingFunction, isCallee, isPath, isWithin } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scopes.js';
import { braced } from '../syntax/style.js';
import { conditionOf, printCondition, printConjuncts } from './condition.js';
import { block, layFunction, type Body, type Flexible } from './layout.js';
import { claimName, claimUnusedName, elementNamesFor } from './naming.js';
import type { Printer } from './printer.js';
import { asArgument } from './snippet.js';

/** The function that holds for the elements at which the walk yields. */
export function printPredicate(walk: Walk, printer: Printer): Flexible {
  const { flow, cursor } = walk;
  const tests = testsOf(flow);
  const statements = statementsIn(flow);
  const places = [
    ...tests.map((test) => (test.kind === 'code' ? test.node : test)),
    ...statements.map(({ node }) => node),
  ];
  if (new Set(places).size < places.length) refuse('no-clearer');
  const mayInline = !printer.kept.order && statements.length === 0;
  const { parameters, constants } = declare(cursor, 'element', flow, tests, mayInline, printer);
  return layFunction(parameters, bodyOf(flow, constants, printer), printer.style);
}

/** The function of an element that gives this term. The flow has no branches, and holds the term's locals. */
export function printSelector(cursor: Cursor, flow: Flow, value: Term, printer: Printer): Flexible {
  return printValue(declare(cursor, 'element', flow, [value], !printer.kept.order, printer), value, printer);
}

/** The same for a walk over entries, as a function of the key and the value. */
export function printEntrySelector(walk: Walk, value: Term, printer: Printer): Flexible {
  const last = localsOf(walk.flow).at(-1);
  const result = last === value && !last.typedBy ? last.value : value;
  const flow = result === value ? walk.flow : withoutLocal(walk.flow, last);
  const declared = declare(walk.cursor, 'key', flow, [result], !printer.kept.order, printer);
  return printValue(declared, result, printer, printer.kept.keyType);
}

const withoutLocal = (flow: Flow, local: Local | undefined): Flow =>
  flow.kind !== 'let' ? flow : flow.local === local ? flow.rest : { ...flow, rest: withoutLocal(flow.rest, local) };

function printValue({ parameters, constants }: Declared, value: Term, printer: Printer, type?: string): Flexible {
  const statements = [...constants].map((local) => printConstant(local, printer));
  return layFunction(parameters, { statements, result: [asArgument(printer.term(value))], type }, printer.style);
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
  flow: Flow,
  results: readonly Term[],
  mayInline: boolean,
  printer: Printer,
): Declared {
  const statements = statementsIn(flow);
  const mentions = [
    ...results,
    ...statements.flatMap(({ node, env }) => partsOf(node, env)).map(({ term }) => term),
  ].flatMap(termsIn);
  const live: Local[] = [];
  for (const local of localsOf(flow).toReversed()) {
    if (!mentions.includes(local)) {
      // A constant that is kept only for its effects would be an unused variable, and dropping it may leave one.
      if (local.value.kind !== 'member' && (!mayInline || holdsLastUse(local, printer.site))) refuse('no-clearer');
      continue;
    }
    live.unshift(local);
    mentions.push(...termsIn(local.value));
  }
  const usesOf = (variable: Variable): number => mentions.filter((each) => each === variable).length;
  if (usesOf(cursor.indexText) > 0) refuse('no-clearer');
  const pieces = [...mentions.filter((term) => term.kind === 'code'), ...statements];
  const taken = new Set(pieces.flatMap(namesIn).map(({ text }) => text));
  const name = (variable: Variable, fallbacks: readonly string[]): string => {
    const chosen = claimName([...variable.names, ...fallbacks], taken);
    printer.variables.set(variable, chosen);
    return chosen;
  };

  const picked = live.filter((local) => isPickedFrom(local, cursor.element));
  const keepsPattern =
    picked.length > 0 &&
    picked.length === usesOf(cursor.element) &&
    new Set(picked.map(({ origin }) => origin.parent)).size === 1 &&
    // A pattern that stood behind a test would take apart the elements that fail it, too.
    (mayInline || picked.every((local) => !localsOf(pastLocals(flow)).includes(local)));
  const printParameter = (variable: Variable): string => {
    if (variable !== cursor.element) return name(variable, FALLBACKS[variable.role] ?? []);
    const own = keepsPattern
      ? printPattern(picked, (local) => name(local, []), printer)
      : name(variable, first === 'key' ? ['value'] : elementNamesFor(cursor.source.node));
    return printer.typed(own, cursor.element.typedBy);
  };
  const offered = first === 'key' ? [cursor.key, cursor.element] : [cursor.element, cursor.index, cursor.whole];
  const parameters = offered
    .slice(0, offered.findLastIndex((variable) => usesOf(variable) > 0) + 1)
    .map((variable) => (usesOf(variable) > 0 ? printParameter(variable) : claimUnusedName(taken)));

  const constants = new Set<Local>();
  for (const local of live.filter((each) => !keepsPattern || !picked.includes(each))) {
    if (mayInline && !local.typedBy && !isUsedApart(local, pieces) && (usesOf(local) === 1 || isShort(local)))
      printer.variables.set(local, local.value);
    else constants.add(local);
  }
  for (const local of constants) name(local, ['value']);
  return { parameters, constants };
}

const holdsLastUse = ({ value }: Local, site: ts.Node): boolean =>
  value.kind === 'code' &&
  namesIn(value).some((name) => {
    const binding = bindingOf(name);
    const isOuterParameter = binding && ts.isFunctionLike(binding.scope) && isWithin(site, binding.scope);
    return isOuterParameter && referencesTo(binding).every((use) => isWithin(use, value.node));
  });

/** In a nested function a value would lose its narrowing, and as a callee it would gain a `this`. */
const isUsedApart = (local: Local, pieces: readonly Piece[]): boolean =>
  pieces.some(({ node: root, env }) =>
    partsOf(root, env).some(
      ({ node, term }) => term === local && (isCallee(node) || enclosingFunction(node) !== enclosingFunction(root)),
    ),
  );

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
  const name = printer.typed(printer.term(local).text, local.typedBy);
  return `${modern ? 'const' : 'var'} ${name} = ${asArgument(printer.term(local.value))}${semicolon}`;
}

/** Early returns up to the last constant, and one expression from there. */
function bodyOf(flow: Flow, constants: ReadonlySet<Local>, printer: Printer): Body {
  const needsStatements = (rest: Flow): boolean =>
    statementsIn(rest).length > 0 || localsOf(rest).some((local) => constants.has(local));
  const after = (statement: string, rest: Flow): Body => {
    const { statements = [], result } = bodyOf(rest, constants, printer);
    return { statements: [statement, ...statements], result };
  };
  if (flow.kind === 'do') return after(printStatement(flow.statement, printer), flow.rest);
  if (flow.kind === 'let') {
    return constants.has(flow.local)
      ? after(printConstant(flow.local, printer), flow.rest)
      : bodyOf(flow.rest, constants, printer);
  }
  if (flow.kind !== 'branch' || !needsStatements(flow)) return { result: printConjuncts(conditionOf(flow), printer) };
  const isExit = (side: Flow): boolean => testsOf(side).length + localsOf(side).length === 0;
  const exitsOnYes = isExit(flow.yes);
  const [exit, rest] = exitsOnYes ? [flow.yes, flow.no] : [flow.no, flow.yes];
  if (!isExit(exit)) refuse('no-clearer');
  const test = printCondition({ kind: exitsOnYes ? 'holds' : 'fails', test: flow.test }, printer);
  const leave = `return ${String(yieldedBy(exit).length > 0)}${printer.style.semicolon}`;
  const first = statementsIn(exit).map((each) => printStatement(each, printer));
  return after(`if (${test.text}) ${first.length > 0 ? block([...first, leave], printer.style) : leave}`, rest);
}

/** Its neighbours may be other statements than before, which in a file without semicolons it could run on from. */
function printStatement(statement: Piece, printer: Printer): string {
  const text = printer.copy(statement.node, printer.replacementsIn(statement)).replace(/\s*\n\s*;$/, '');
  return printer.style.semicolon === '' && /^[([`+\-/]/.test(text) ? `;${text}` : text;
}
