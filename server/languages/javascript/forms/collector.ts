import ts from 'typescript';
import { effectsOf, elementsEnteredBy, isPure, type Effects } from '../facts/effects.js';
import { expectPure, gapBetween } from '../facts/interference.js';
import { refuse, type Inquiry } from '../inquiry.js';
import {
  bare,
  dressed,
  enclosingFunction,
  findAll,
  isAccess,
  isBinary,
  isLoop,
  isPath,
  isWithin,
  isWritten,
  keyOfAccess,
  methodCallOf,
  quoted,
  siblingsOf,
  statementsOf,
  suspensionsIn,
} from '../syntax/nodes.js';
import { bindingOf, isVar, isVariableName, referencesTo, samePlace, type Binding } from '../syntax/scopes.js';

/** The array that a loop fills, and where it is made. */
export interface Collector {
  readonly place: ts.Expression;
  /** `const hits = []`, or `this.hits = [];` */
  readonly creation: ts.VariableDeclaration | ts.ExpressionStatement;
  readonly initial: ts.Expression;
}

/** The first array that the body adds to, if an earlier statement of the loop's own block makes it. */
export function collectorOf(loop: ts.Statement, body: ts.Node): Collector | undefined {
  const place = findAll(body, (node) => targetOf(node) !== undefined).map(targetOf)[0];
  if (!place || !isPath(tableOf(place) ?? place)) return undefined;
  const siblings = siblingsOf(loop) ?? [];
  for (const statement of siblings.slice(0, siblings.indexOf(loop)).reverse()) {
    if (ts.isVariableStatement(statement)) {
      const creation = statement.declarationList.declarations.find(
        ({ name }) => ts.isIdentifier(name) && samePlace(name, place),
      );
      if (creation) return creation.initializer && { place, creation, initial: creation.initializer };
    } else if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      if (isBinary(expression, ts.SyntaxKind.EqualsToken) && samePlace(expression.left, place)) {
        return { place, creation: statement, initial: expression.right };
      }
    }
  }
  return undefined;
}

/** `edges` in `edges[i]`. */
function tableOf(place: ts.Expression): ts.Expression | undefined {
  return ts.isElementAccessExpression(place) && ts.isIdentifier(place.argumentExpression)
    ? place.expression
    : undefined;
}

function targetOf(node: ts.Node): ts.Expression | undefined {
  const method = methodCallOf(node);
  if (method?.name === 'push' || method?.name === 'set') return bare(method.receiver);
  if (!isBinary(node, ts.SyntaxKind.EqualsToken)) return undefined;
  const left = bare(node.left);
  return ts.isElementAccessExpression(left) ? bare(left.expression) : left;
}

export interface Filling {
  readonly statement: ts.Statement;
  readonly collector: Collector;
  /** The mentions of the array that only add to it. */
  readonly additions: ReadonlySet<ts.Node>;
  /** The loop's own variables, which go with it. */
  readonly variables: readonly Binding[];
}

/** The array will be made in one go where the loop stood, so nothing may see it empty or half full. */
export function expectUnobserved(filling: Filling, inquiry: Inquiry): void {
  const { statement, collector, additions, variables } = filling;
  const { place, creation } = collector;
  if (suspensionsIn(statement).length > 0) refuse('suspends');
  const gap = gapBetween(creation, statement) ?? refuse('used-elsewhere');
  const mentions = [...gap.run, statement].flatMap((root) =>
    findAll(
      root,
      (node) => (isAccess(node) || (ts.isIdentifier(node) && isVariableName(node))) && samePlace(node, place),
    ),
  );
  if (mentions.some((node) => !additions.has(node))) refuse('reads-accumulator');

  const table = tableOf(place);
  if (table) {
    const subscript = bindingOf((place as ts.ElementAccessExpression).argumentExpression);
    if (variables.some((own) => own === subscript)) refuse('variable-reassigned');
    inquiry.doubt('reads-accumulator', `the loop may read ${quoted(table)} under another name`);
  }

  const holder = table ?? place;
  const binding = bindingOf(holder);
  const uses = binding && ts.isVariableDeclaration(creation) ? referencesTo(binding) : undefined;
  // After a throw or an early exit, a `var` or an assigned place still shows what was collected.
  const outlives = !uses || (isVar(creation) && uses.some((use) => !isWithin(use, statement.parent)));
  if (outlives && gap.conditional) refuse('used-elsewhere');

  const during = (): Effects => effectsBesidesFilling(filling, gap.run, inquiry);
  if (outlives || uses.some((use) => !additions.has(use) && mayRunBefore(use, statement))) {
    const effects = during();
    const key = isAccess(holder) ? keyOfAccess(holder) : undefined;
    if (key === undefined ? effects.reads.some((name) => bindingOf(name) === binding) : effects.properties.has(key))
      refuse('reads-accumulator');
    expectPure(effects, inquiry);
    const isOwn = (index: ts.Node): boolean => variables.some((own) => own === bindingOf(index));
    const risky = outlives && elementsEnteredBy(effects).find((each) => !isOwn(each.argumentExpression));
    if (risky)
      inquiry.doubt('used-elsewhere', `if ${quoted(risky)} is missing, ${quoted(place)} is no longer left half full`);
  }
  for (const variable of variables) expectDeadAfter(variable, statement, () => isPure(during()));
}

/** Whether the use is in a function that exists before the loop has ended. */
function mayRunBefore(use: ts.Node, loop: ts.Statement): boolean {
  const isHoisted = ts.findAncestor(use, (node) => ts.isFunctionDeclaration(node) && !isWithin(loop, node));
  return enclosingFunction(use) !== enclosingFunction(loop) && (use.pos < loop.end || isHoisted !== undefined);
}

/** What the loop and the given code do, apart from adding to the array and setting the loop's own variables. */
export function effectsBesidesFilling(
  { statement, additions, variables }: Filling,
  also: readonly ts.Node[],
  inquiry: Inquiry,
): Effects {
  const writes = [...additions].flatMap((node) => {
    const { parent } = dressed(node);
    return isAccess(parent) ? [methodCallOf(parent.parent) ? parent.parent : parent] : [node];
  });
  const written = writes.flatMap((node) =>
    ts.isElementAccessExpression(node) ? [node.argumentExpression] : (methodCallOf(node)?.args ?? []),
  );
  const effects = effectsOf({ run: [...also, statement, ...written], except: writes }, inquiry.types);
  return { ...effects, assigns: effects.assigns.filter((name) => !variables.some((own) => own === bindingOf(name))) };
}

/** A variable that outlives the loop may be used elsewhere only by loops that set it afresh. */
function expectDeadAfter(variable: Binding, loop: ts.Statement, isLoopPure: () => boolean): void {
  if (isWithin(variable.scope, loop)) return;
  const uses = referencesTo(variable);
  const captured = uses.filter((use) => enclosingFunction(use) !== enclosingFunction(loop));
  if (captured.some((use) => !isWithin(use, loop) || !isLoopPure())) refuse('used-elsewhere');
  const elsewhere = uses.filter((use) => !isWithin(use, loop));
  const keepsDeclaration = variable.declarations.some((name) => !isWithin(name, loop));
  if (elsewhere.length > 0 && !keepsDeclaration) refuse('used-elsewhere');
  for (const use of elsewhere) {
    const other = ts.findAncestor(
      use,
      (node) => isLoop(node) && !isWithin(loop, node) && setsFirst(node, variable, use),
    );
    if (!other) refuse('used-elsewhere');
  }
}

/** Whether the loop's header, or a declaration at the top level of its body, sets the variable before this use. */
function setsFirst(loop: ts.IterationStatement, variable: Binding, use: ts.Node): boolean {
  const header = 'initializer' in loop ? (loop.initializer as ts.Node | undefined) : undefined;
  const setters = [header, ...statementsOf(loop.statement).filter(ts.isVariableStatement)].filter(
    (node) => node !== undefined,
  );
  const first = setters.flatMap((node) =>
    findAll(node, (name) => ts.isIdentifier(name) && isVariableName(name) && bindingOf(name) === variable),
  )[0];
  if (!first || first.pos > use.pos) return false;
  const { parent } = first;
  const sets = ts.isVariableDeclaration(parent)
    ? parent.initializer !== undefined || (!ts.isForStatement(loop) && parent.parent === header)
    : isBinary(parent, ts.SyntaxKind.EqualsToken) && isWritten(first);
  return sets && (use === first || use.pos >= parent.end);
}
