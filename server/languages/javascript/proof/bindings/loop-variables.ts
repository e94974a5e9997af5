import ts from 'typescript';
import { deferralsOf } from '../../facts/escape/exposure.js';
import type { LoopSite } from '../../forms/site.js';
import {
  enclosingFunction,
  findAll,
  isBinary,
  isLoop,
  isWithin,
  isWritten,
  siblingsOf,
  statementsOf,
} from '../../syntax/nodes.js';
import { remembered } from '../../syntax/remembered.js';
import { bindingOf, isVariableName, referencesTo, type Binding } from '../../syntax/scopes.js';
import { refusal, type Objections } from '../objection.js';

/** A `var`, or a counter from outside the loop, was one variable for all rounds. It will be one for each, or none. */
export function* proveLoopVariable(variable: Binding, { node: loop, body }: LoopSite): Objections {
  if (isWithin(variable.scope, loop)) return;
  const name = `\`${variable.name}\``;
  const uses = referencesTo(variable);
  const inside = uses.filter((use) => isWithin(use, loop));
  const elsewhere = uses.filter((use) => !isWithin(use, loop));
  if (inside.some((use) => deferralsOf(use, body).length > 0))
    yield refusal('shared-variable', `the functions that the loop makes share one ${name}`);
  const declared = variable.declarations.filter((each) => isWithin(each, body));
  if (declared.length > 0 && !inside.every((use) => declared.some((each) => isSetBefore(each, use))))
    yield refusal('shared-variable', `${name} keeps its value from one round to the next`);

  const keepsDeclaration = variable.declarations.some((each) => !isWithin(each, loop));
  const isSetAfresh = (use: ts.Node): boolean =>
    keepsDeclaration &&
    enclosingFunction(use) === enclosingFunction(loop) &&
    loopsSetting(use).some((other) => !isWithin(loop, other));
  if (!elsewhere.every(isSetAfresh)) yield refusal('used-elsewhere', `${name} is used outside the loop`);
}

/** The loops around a use that give the variable its value first. Old code shares one `var i` between hundreds. */
const loopsSetting = remembered((use: ts.Node): ts.Node[] => {
  const [variable, loops] = [bindingOf(use), [] as ts.Node[]];
  for (let node = use; variable && !ts.isSourceFile(node); node = node.parent)
    if (isLoop(node) && setsFirst(node, variable, use)) loops.push(node);
  return loops;
});

function isSetBefore(name: ts.Identifier, use: ts.Node): boolean {
  const declaration = ts.findAncestor(name, ts.isVariableDeclaration);
  const statement = declaration?.parent.parent;
  if (!declaration || !statement || use.pos < declaration.end) return false;
  if (isLoop(statement))
    return isWithin(use, statement) && (declaration.initializer !== undefined || !ts.isForStatement(statement));
  return (
    declaration.initializer !== undefined && siblingsOf(statement) !== undefined && isWithin(use, statement.parent)
  );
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
