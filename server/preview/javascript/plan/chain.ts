import ts from 'typescript';
import { COPY, TAKE_CALLBACKS } from '../../../languages/javascript/facts/built-ins.js';
import { isLibraryFunction } from '../../../languages/javascript/project/library.js';
import {
  bare,
  dressed,
  findAll,
  isAccess,
  isCallback,
  isLoop,
  isPath,
  methodCallOf,
} from '../../../languages/javascript/syntax/nodes.js';
import { bindingOf, globalNameOf, isVariableName } from '../../../languages/javascript/syntax/scopes.js';

export interface Link {
  readonly node: ts.Expression;
  /** What the link adds: `.filter(isOdd)`, or `Object.keys(…)`. */
  readonly code: string;
}

const CONVERSIONS =
  /^(Object\.(keys|values|entries|fromEntries|groupBy)|Map(\.groupBy)?|Set|\w*Array\.from|Promise\.all\w*)$/;

/** Whether it is a call such as `Object.keys(…)` or `indicesWhere(…)`, which carries a chain on as a method would. */
function isConversion(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const callee = bare(node.expression);
  return CONVERSIONS.test(globalNameOf(callee) ?? '') || (ts.isIdentifier(callee) && isLibraryFunction(callee.text));
}

/** The expression whose value this link takes. */
function sourceOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isAwaitExpression(node)) return node.expression;
  if (ts.isArrayLiteralExpression(node)) {
    const [only, extra] = node.elements;
    return only && !extra && ts.isSpreadElement(only) ? only.expression : undefined;
  }
  if (isAccess(node)) return isPath(node) ? undefined : node.expression;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const receiver = methodCallOf(node)?.receiver;
  if (receiver && !isNamespace(receiver)) return receiver;
  const [first] = node.arguments ?? [];
  if (!first || ts.isSpreadElement(first) || ts.isLiteralExpression(first)) return undefined;
  return isConversion(node) || (sourceOf(bare(first)) && !isCallback(first)) ? first : undefined;
}

function isNamespace(receiver: ts.Expression): boolean {
  const declaration = bindingOf(bare(receiver))?.declarations[0]?.parent;
  if (receiver.kind === ts.SyntaxKind.ThisKeyword || receiver.kind === ts.SyntaxKind.SuperKeyword) return true;
  return declaration ? ts.isNamespaceImport(declaration) : /^([A-Z]|console$)/.test(globalNameOf(receiver) ?? '');
}

/** The source first, and the whole expression last. */
export function linksOf(expression: ts.Expression): Link[] {
  const links: Link[] = [];
  for (let node: ts.Expression | undefined = bare(expression); node;) {
    const source = sourceOf(node);
    links.unshift({ node, code: codeOf(node, source) });
    node = source && bare(source);
  }
  return links;
}

function codeOf(node: ts.Expression, source: ts.Expression | undefined): string {
  const { text } = node.getSourceFile();
  const head = source ? text.slice(node.getStart(), source.getStart()) : '';
  const code = source ? (head && `${head}…`) + text.slice(source.end, node.end) : node.getText();
  const characters = Array.from(code.replace(/\s+/g, ' ').trim().slice(0, 400));
  return characters.length > 120 ? `${characters.slice(0, 119).join('')}…` : characters.join('');
}

/** Whether a method with this name gives a value whenever it is reached. */
export const alwaysGivesValue = (name = ''): boolean => COPY.has(name) || /^(sort|reverse|fill|join)$/.test(name);

/** The link that takes this node's value. */
function linkAfter(node: ts.Node): ts.Expression | undefined {
  const outer = dressed(node);
  const { parent } = outer;
  if (isAccess(parent) && parent.expression === outer) return parent;
  if (ts.isCallExpression(parent) && parent.expression === outer) return parent;
  const next = ts.isSpreadElement(parent) ? parent.parent : parent;
  const continues = isConversion(next) || ts.isAwaitExpression(next) || ts.isArrayLiteralExpression(next);
  return continues && sourceOf(next) === outer ? (next as ts.Expression) : undefined;
}

const takesCallback = (node: ts.Node): boolean =>
  isConversion(node) || TAKE_CALLBACKS.has(methodCallOf(node)?.name ?? '');

const isChain = (node: ts.Node): node is ts.Expression =>
  ts.isExpression(node) &&
  !linkAfter(node) &&
  linksOf(node).some((link) => takesCallback(link.node) || alwaysGivesValue(methodCallOf(link.node)?.name)) &&
  !/^console\./.test(ts.isCallExpression(node) ? (globalNameOf(node.expression) ?? '') : '');

/** Whether it reads the element of a chain around it, and so means little alone. */
function readsOuterElement(node: ts.Node): boolean {
  return findAll(node, ts.isIdentifier).some((name) => {
    const scope = isVariableName(name) ? bindingOf(name)?.scope : undefined;
    const callback = scope && scope.pos < node.pos ? ts.findAncestor(scope, ts.isFunctionLike) : undefined;
    return callback !== undefined && takesCallback(callback.parent);
  });
}

/** What a cursor on this node stands for: the chain that it is in, or else its loop, its statement or its expression. */
export function wholeAround(node: ts.Node): ts.Expression | ts.Statement | undefined {
  const around: ts.Node[] = [];
  ts.findAncestor(node, (each) => {
    if (ts.isFunctionLike(each) && ts.isBlock(around.at(-1) ?? each) && !takesCallback(each.parent)) return 'quit';
    around.push(each);
    return false;
  });
  const chains = around.filter(isChain);
  const chain = chains.find((each) => !readsOuterElement(each)) ?? chains.at(-1);
  if (chain) return chain;
  const statement = around.find(ts.isStatement);
  const value = around.map(valueIn).find(Boolean);
  const inner = value && findAll(value, isChain)[0];
  return inner ?? around.findLast(isLoop) ?? (statement && ts.isBlock(statement) ? undefined : value);
}

function valueIn(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0]?.initializer;
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return node.initializer;
  if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? undefined : node.body;
  const holdsValue = ts.isExpressionStatement(node) || ts.isReturnStatement(node) || ts.isExportAssignment(node);
  return holdsValue || ts.isIfStatement(node) ? node.expression : undefined;
}
