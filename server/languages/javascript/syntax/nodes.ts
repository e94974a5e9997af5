import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';

export type Callback = ts.ArrowFunction | ts.FunctionExpression;
export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
export type Cast = ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression | CommentCast;

/** The parentheses after a `@type` comment, which is how JavaScript writes a cast. */
type CommentCast = ts.ParenthesizedExpression & Matched;

/** A cast's comment is part of the code that begins with the cast. */
export function spanOf(node: ts.Node): Span {
  let first: ts.Node | undefined = node;
  const start = node.getStart();
  if (node.getSourceFile().text[start] !== '(') return { start, end: node.end };
  while (first?.pos === node.pos && !ts.isParenthesizedExpression(first))
    first = ts.forEachChild(first, (each) => each);
  const comment = first?.pos === node.pos ? typeCommentOf(first) : undefined;
  return { start: comment?.start ?? start, end: node.end };
}

/** The `@type` or `@satisfies` comment right before a node of a JavaScript file. */
export function typeCommentOf(node: ts.Node): Span | undefined {
  if (!(node.flags & ts.NodeFlags.JavaScriptFile)) return undefined;
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart()).trimEnd();
  const opening = trivia.endsWith('*/') ? trivia.lastIndexOf('/**') : -1;
  const isTyped = opening >= 0 && /@(type|satisfies)\b/.test(trivia.slice(opening));
  return isTyped ? { start: node.pos + opening, end: node.pos + trivia.length } : undefined;
}

export const isCallback = (node: ts.Node): node is Callback =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node);

export const hasBody = (node: ts.Node): node is FunctionWithBody =>
  ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;

export const isCast = (node: ts.Node): node is Cast =>
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node) ||
  (ts.isParenthesizedExpression(node) && typeCommentOf(node) !== undefined);

export const isLoop = (node: ts.Node): node is ts.IterationStatement => ts.isIterationStatement(node, false);

export const isThis = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.ThisKeyword;

export const isBinary = (node: ts.Node, ...operators: ts.SyntaxKind[]): node is ts.BinaryExpression & Matched =>
  ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);

export const isUnary = (node: ts.Node, operator: ts.SyntaxKind): node is ts.PrefixUnaryExpression & Matched =>
  ts.isPrefixUnaryExpression(node) && node.operator === operator;

/** Keeps a failed test for one operator from ruling out the others. */
interface Matched {
  readonly matched: unknown;
}

export const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);

export const isSuspending = (node: ts.FunctionLikeDeclaration): boolean =>
  node.asteriskToken !== undefined || hasModifier(node, ts.SyntaxKind.AsyncKeyword);

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) && !typeCommentOf(node) ? withoutParentheses(node.expression) : node;
}

/** The expression as it runs: without parentheses, casts and `!`. */
export function bare(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) || isCast(node) ? bare(node.expression) : node;
}

/** `a ?? b`, `a || b`, `a && b` and `a, b` give one of their sides as it is. */
export const isChoice = (node: ts.Node): node is ts.BinaryExpression & Matched =>
  isBinary(
    node,
    ts.SyntaxKind.BarBarToken,
    ts.SyntaxKind.AmpersandAmpersandToken,
    ts.SyntaxKind.QuestionQuestionToken,
    ts.SyntaxKind.CommaToken,
  );

/** The expression with all the parentheses and casts around it. */
export function dressed(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) || isCast(node.parent) ? dressed(node.parent) : node;
}

export function isCallee(node: ts.Node): boolean {
  const outer = dressed(node);
  const { parent } = outer;
  return ts.isTaggedTemplateExpression(parent)
    ? parent.tag === outer
    : ts.isCallExpression(parent) && parent.expression === outer;
}

export const isWithin = (node: ts.Node, ancestor: ts.Node): boolean =>
  node.pos >= ancestor.pos && node.end <= ancestor.end && node.getSourceFile() === ancestor.getSourceFile();

export const enclosingFunction = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node.parent, ts.isFunctionLike);

/** Visits the node and all below it, outer first. Returning `'skip'` leaves out what is below the visited node. */
export function visit(root: ts.Node, visitor: (node: ts.Node) => unknown): void {
  const { forEachChild } = ts;
  const step = (node: ts.Node): void => {
    if (visitor(node) !== 'skip') forEachChild(node, step);
  };
  step(root);
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  visit(root, (node) => test(node) && found.push(node));
  return found;
}

export const statementsOf = (body: ts.Statement): readonly ts.Statement[] =>
  ts.isBlock(body) ? body.statements : [body];

/** The statements of the block that holds this one. The bare body of an `if` has none. */
export function siblingsOf(statement: ts.Node): readonly ts.Statement[] | undefined {
  const { parent } = statement;
  return 'statements' in parent ? (parent as ts.Block).statements : undefined;
}

export interface MethodCall {
  readonly receiver: ts.Expression;
  readonly name: string;
  readonly args: readonly ts.Expression[];
}

export function methodCallOf(node: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = bare(node.expression);
  return ts.isPropertyAccessExpression(callee)
    ? { receiver: callee.expression, name: callee.name.text, args: node.arguments }
    : undefined;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export const isAccess = (node: ts.Node): node is Access =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** `b` in `a.b` and `a['b']`, and `0` in `a[0]`. */
export function keyOfAccess(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = bare(access.argumentExpression);
  return ts.isNumericLiteral(key) || ts.isStringLiteralLike(key) ? key.text : undefined;
}

export function keyOfName(name: ts.PropertyName | ts.BindingName): string | undefined {
  return ts.isIdentifier(name) || ts.isNumericLiteral(name) || ts.isStringLiteral(name) ? name.text : undefined;
}

/** `a` in `a.b[0].c`. */
export function rootOf(node: ts.Expression): ts.Expression {
  const inner = bare(node);
  return isAccess(inner) ? rootOf(inner.expression) : inner;
}

/** `a.b.c`, where the expression is only names and dots. */
export function dottedNameOf(node: ts.Expression): string | undefined {
  const inner = bare(node);
  if (ts.isIdentifier(inner)) return inner.text;
  const owner = ts.isPropertyAccessExpression(inner) ? dottedNameOf(inner.expression) : undefined;
  return owner && `${owner}.${(inner as ts.PropertyAccessExpression).name.text}`;
}

/** A name and fixed properties of it, such as `this.rows` or `grid[0]`. */
export function isPath(node: ts.Expression): boolean {
  const inner = bare(node);
  if (isAccess(inner)) return keyOfAccess(inner) !== undefined && isPath(inner.expression);
  return ts.isIdentifier(inner) || isThis(inner);
}

/** Whether the expression is assigned, incremented, deleted or destructured into. */
export function isWritten(node: ts.Node): boolean {
  const outer = dressed(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === outer && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === outer;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === outer && isWritten(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === outer && isWritten(parent.parent);
  if (ts.isSpreadAssignment(parent)) return isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

/** Whether the code uses `this`, `super`, `arguments` or `new.target` of the function around it. */
export function usesCallContext(root: ts.Node): boolean {
  let uses = false;
  visit(root, (node) => {
    uses ||= isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword || ts.isMetaProperty(node);
    uses ||= ts.isIdentifier(node) && node.text === 'arguments';
    return ts.isFunctionLike(node) && !ts.isArrowFunction(node) && 'skip';
  });
  return uses;
}

/** The `await`s and `yield`s that would suspend the function around this code. */
export function suspensionsIn(root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  visit(root, (node) => {
    if (ts.isAwaitExpression(node) || ts.isYieldExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword)
      found.push(node);
    return ts.isFunctionLike(node) && 'skip';
  });
  return found;
}

/** The code in backticks, on one line and cut short, for a message. */
export function quoted(node: ts.Node): string {
  const text = (ts.isParenthesizedExpression(node) ? withoutParentheses(node) : node)
    .getText()
    .slice(0, 400)
    .replace(/\s*\n\s*(?=\??\.)/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('`', "'");
  return `\`${text.length > 40 ? `${Array.from(text).slice(0, 39).join('')}…` : text}\``;
}

/** The declaration and those that share its `const`. */
export const declaredWith = (declaration: ts.VariableDeclaration): readonly ts.VariableDeclaration[] =>
  ts.isVariableDeclarationList(declaration.parent) ? declaration.parent.declarations : [declaration];

/** The `@type` comment of a parameter or a variable, which for a lone variable stands above its statement. */
export const typeCommentFor = (declaration: ts.ParameterDeclaration | ts.VariableDeclaration): Span | undefined =>
  typeCommentOf(declaration) ??
  (ts.isVariableDeclaration(declaration) && declaredWith(declaration)[0] === declaration
    ? typeCommentOf(declaration.parent)
    : undefined);

export const isTyped = (declaration: ts.ParameterDeclaration | ts.VariableDeclaration): boolean =>
  (declaration.type ?? typeCommentFor(declaration)) !== undefined;
