/** What runs before what, and under which tests, as far as the tree shows. */
import ts from 'typescript';
import {
  declaredWith,
  dressed,
  enclosingFunction,
  findAll,
  isBinary,
  isLoop,
  isWithin,
  siblingsOf,
  visit,
  type FunctionWithBody,
} from './nodes.js';
import { bindingOf, type Binding } from './scopes.js';

export interface Gap {
  /** The code that runs after the first place and before the second. */
  readonly run: ts.Node[];
  /** Whether the second place may not be reached at all, or stands in a `try` that the first does not. */
  readonly conditional: boolean;
}

/** What runs between a declarator or statement and a later node. There is no telling across a loop or a function. */
export function gapBetween(earlier: ts.Node, later: ts.Node): Gap | undefined {
  const statement = ts.isVariableDeclaration(earlier) ? earlier.parent.parent : earlier;
  if (!siblingsOf(statement) || !isWithin(later, statement.parent) || later.pos < earlier.end) return undefined;
  const run: ts.Node[] = ts.isVariableDeclaration(earlier)
    ? declaredWith(earlier).filter((each) => each.pos >= earlier.end && each.end <= later.pos)
    : [];
  let conditional = false;
  for (let node = later; node !== statement.parent; node = node.parent) {
    const { parent } = node;
    const repeats = isLoop(parent) && !(ts.isForOfStatement(parent) && parent.expression === node);
    if (parent !== statement.parent && (ts.isFunctionLike(parent) || ts.isClassLike(parent) || repeats))
      return undefined;
    conditional ||= parent !== statement.parent && isBranch(node);
    ts.forEachChild(parent, (sibling) => {
      if (sibling.pos >= earlier.end && sibling.end <= node.pos && !run.includes(sibling)) run.push(sibling);
    });
  }
  return { run, conditional: conditional || run.some((node) => ts.isStatement(node) && !ts.isVariableStatement(node)) };
}

/** Whether the node's parent can run without running it. */
export function isBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && /^(&&|\|\||\?\?)=?$/.test(parent.operatorToken.getText());
  if (ts.isOptionalChain(parent)) return parent.expression !== node;
  if (ts.isBindingElement(parent) || ts.isParameter(parent)) return parent.initializer === node;
  return ts.isCaseBlock(parent) || ts.isTryStatement(parent) || isLoop(parent);
}

/** The code inside `root` that runs before the node, with whether it can keep the node from running. */
export function precursorsOf(node: ts.Node, root: ts.Node): { node: ts.Node; guards: boolean }[] {
  const precursors: { node: ts.Node; guards: boolean }[] = [];
  for (let inner = node; inner !== root && isWithin(inner, root); inner = inner.parent) {
    const { parent, pos } = inner;
    const isGuarded = isBranch(inner);
    // In a loop, what stands after the node has run before it, the second time round.
    const end = isLoop(parent) && parent !== root ? Infinity : pos;
    ts.forEachChild(parent, (sibling) => {
      if (sibling.end <= end)
        precursors.push({ node: sibling, guards: (isGuarded && sibling.end <= pos) || mayLeave(sibling) });
    });
  }
  return precursors;
}

const mayLeave = (root: ts.Node): boolean =>
  jumpsOutOf(root).length > 0 || findAll(root, ts.isThrowStatement).length > 0;

/** Each `return`, `break` and `continue` that leaves this code. */
export function jumpsOutOf(root: ts.Node): ts.Node[] {
  const jumps: ts.Node[] = [];
  visit(root, (node) => {
    if (ts.isReturnStatement(node) || (ts.isBreakOrContinueStatement(node) && !isWithin(targetOf(node), root)))
      jumps.push(node);
    return ts.isFunctionLike(node) && 'skip';
  });
  return jumps;
}

const targetOf = (jump: ts.BreakOrContinueStatement): ts.Node =>
  ts.findAncestor(jump, (node) =>
    jump.label
      ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
      : isLoop(node) || (ts.isSwitchStatement(node) && ts.isBreakStatement(jump)),
  ) ?? jump.getSourceFile();

/** The expressions that a function can give. */
export const resultsOf = ({ body }: FunctionWithBody): ts.Expression[] =>
  ts.isBlock(body) ? jumpsOutOf(body).flatMap((jump) => (ts.isReturnStatement(jump) && jump.expression) || []) : [body];

/** Whether a `catch` or a `finally` inside `root` goes on after this node throws. */
export const isInTry = (node: ts.Node, root: ts.Node): boolean =>
  ts.findAncestor(node, (each) => (each === root ? 'quit' : ts.isTryStatement(each))) !== undefined;

/** The statements of an async function that wait for an `await` which is always reached before them. */
export function resumedPartOf(owner: FunctionWithBody): readonly ts.Node[] {
  const isCertain = (wait: ts.Node, statement: ts.Node): boolean =>
    enclosingFunction(wait) === owner &&
    !ts.findAncestor(wait, (each) => (each === statement ? 'quit' : isBranch(each)));
  const statements = ts.isBlock(owner.body) ? owner.body.statements : [];
  const first = statements.findIndex((statement) =>
    findAll(statement, ts.isAwaitExpression).some((wait) => isCertain(wait, statement)),
  );
  return first < 0 ? [] : statements.slice(first + 1);
}

/** The call that has this expression among its arguments. */
export function callTaking(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = dressed(node);
  return ts.isCallOrNewExpression(outer.parent) && outer.parent.expression !== outer ? outer.parent : undefined;
}

/** Whether a variable that is declared without a value has been given one on every path to the node. */
export function isAssignedBefore(binding: Binding, node: ts.Node): boolean {
  const assigns = (statement: ts.Node | undefined): boolean => {
    if (!statement) return false;
    if (ts.isBlock(statement)) return statement.statements.some(assigns);
    if (ts.isIfStatement(statement)) return assigns(statement.thenStatement) && assigns(statement.elseStatement);
    if (ts.isTryStatement(statement))
      return assigns(statement.tryBlock) && assigns(statement.catchClause?.block ?? statement.tryBlock);
    if (ts.isThrowStatement(statement) || ts.isReturnStatement(statement)) return true;
    const change = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    return change !== undefined && isBinary(change, ts.SyntaxKind.EqualsToken) && bindingOf(change.left) === binding;
  };
  return precursorsOf(node, binding.scope).some(
    ({ node: earlier }) =>
      earlier.end <= node.pos && siblingsOf(earlier) && !ts.isCaseClause(earlier.parent) && assigns(earlier),
  );
}
