/** From what the user dragged over to what they meant. */
import ts from 'typescript';
import { touches, type Span } from '../../../engine/edits.js';
import { CHANGE_KEYED, CHANGE_LISTS } from '../../../languages/javascript/facts/built-ins.js';
import {
  bare,
  findAll,
  isAccess,
  isCallee,
  isLoop,
  isPath,
  isThis,
  isWithin,
  isWritten,
  methodCallOf,
  rootOf,
  spanOf,
} from '../../../languages/javascript/syntax/nodes.js';
import { parseFile, syntaxErrorsOf } from '../../../languages/javascript/syntax/parse.js';
import { bindingOf, isVariableName } from '../../../languages/javascript/syntax/scopes.js';
import { wholeAround } from './chain.js';

export interface Selection {
  readonly span: Span;
  /** One expression, or statements that follow each other. */
  readonly nodes: readonly [ts.Node, ...ts.Node[]];
  /** The expression that gives the value, if the last node holds one. */
  readonly subject?: ts.Expression;
  /** Otherwise, what to read once the statements have run: the list that a loop fills, or a declared function. */
  readonly filled?: ts.Expression;
}

/** The text is not code that can run. */
export class NotCode extends Error {}

export function selectionAt(file: ts.SourceFile, asked: Span): Selection {
  const nodes = asked.start === asked.end ? underCursor(file, asked.start) : selectedBy(file, asked);
  const [first, ...rest] = nodes;
  if (!first) throw new NotCode(reasonAgainst(file, asked));
  const last = rest.at(-1) ?? first;
  const span = { start: first.getStart(), end: last.end };
  expectWellFormed(file, span);
  const subject = subjectOf(last);
  const filled = subject ? undefined : filledBy(last, nodes);
  if (!subject && !filled && !nodes.some((node) => findAll(node, ts.isReturnStatement).length > 0)) {
    throw new NotCode('The selection has no value. End it with an expression, or with a loop that fills a variable.');
  }
  return { span, nodes: [first, ...rest], subject, filled };
}

export function expectWellFormed(file: ts.SourceFile, span: Span): void {
  const error = syntaxErrorsOf(file).find(({ start }) => touches(span, { start, end: start }));
  if (!error) return;
  const line = file.getLineAndCharacterOfPosition(error.start).line + 1;
  throw new NotCode(`Syntax error on line ${line}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
}

function reasonAgainst(file: ts.SourceFile, { start, end }: Span): string {
  if (start === end) return 'There is no expression at the cursor. Put it in a chain, or select some code.';
  const alone = parseFile(file.fileName, file.text.slice(start, end));
  const [error] = syntaxErrorsOf(alone);
  if (error) return `The selection is not complete code: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  return alone.statements.length === 0
    ? 'The selection holds no code.'
    : 'The selection is not a whole expression or whole statements of this file.';
}

function innermostAround(node: ts.Node, { start, end }: Span): ts.Node {
  const holds = (child: ts.Node): boolean => child.end >= end && child.getStart() <= start;
  const child = ts.forEachChild(node, (each) => (holds(each) ? each : undefined));
  return child ? innermostAround(child, { start, end }) : node;
}

function underCursor(file: ts.SourceFile, offset: number): ts.Node[] {
  // In the indent or past the semicolon, the cursor means the code on its line.
  const ahead = /^[ \t]*(?=\S)/.exec(file.text.slice(offset))?.[0].length;
  const at = ahead === undefined ? file.text.slice(0, offset).replace(/[ \t]+$/, '').length - 1 : offset + ahead;
  const whole = wholeAround(innermostAround(file, { start: at, end: at + 1 }));
  if (!whole) return [];
  return [ts.isExpressionStatement(whole.parent) && isWorkDone(whole) ? whole.parent : whole];
}

/** The span without the comments and the punctuation at its ends. */
function trimmed(file: ts.SourceFile, asked: Span): Span | undefined {
  const tokens: ts.Node[] = [];
  const gather = (node: ts.Node): void => {
    if (node.end <= asked.start || node.pos >= asked.end || ts.isJSDoc(node)) return;
    const children = node.getChildren();
    if (children.length > 0) children.forEach(gather);
    else if (node.getStart() < Math.min(asked.end, node.end) && !/^[;,]$/.test(node.getText())) tokens.push(node);
  };
  gather(file);
  const [first, last] = [tokens[0], tokens.at(-1)];
  return first && last && { start: first.getStart(), end: last.end };
}

function selectedBy(file: ts.SourceFile, asked: Span): readonly ts.Node[] {
  const span = trimmed(file, asked);
  if (!span) return [];
  const node = innermostAround(file, span);
  const startsAt = (each: ts.Node): boolean =>
    each.getStart() <= span.start &&
    /^((export|default|const|let|var)\s+)*$/.test(file.text.slice(each.getStart(), span.start));
  const endsAt = (each: ts.Node): boolean =>
    each.end >= span.end && /^[\s;]*$/.test(file.text.slice(span.end, each.end));
  const covers = (each: ts.Node): boolean => startsAt(each) && endsAt(each);

  if ('statements' in node) {
    const all = (node as ts.Block).statements;
    const chosen = ts.isBlock(node) && covers(node) ? all : all.filter((each) => overlaps(spanOf(each), span));
    const [first, last] = [chosen[0], chosen.at(-1)];
    return (ts.isBlock(node) && covers(node)) || (first && last && startsAt(first) && endsAt(last)) ? chosen : [];
  }
  const isName = ts.isMemberName(node) && isAccess(node.parent) && node.parent.expression !== node;
  if (isName) return [isCallee(node.parent) ? node.parent.parent : node.parent];
  if (isAccess(node) && isCallee(node) && span.end === node.end) return [node.parent];
  if (startsAtLink(node, span)) return [node];
  if (!covers(node)) return [];
  const named = ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node ? node.parent : node;
  if (ts.isVariableDeclaration(named) && named.initializer) return [named.initializer];
  if (ts.isVariableDeclarationList(named)) return ts.isVariableStatement(named.parent) ? [named.parent] : [];
  if (ts.isPropertyAssignment(named) || ts.isPropertyDeclaration(named))
    return named.initializer ? [named.initializer] : [];
  if (ts.isSpreadElement(node) || ts.isJsxExpression(node)) return node.expression ? [node.expression] : [];
  if (ts.isExpressionStatement(node.parent) && isWorkDone(node)) return [node.parent];
  if (ts.isIdentifier(node) && !isVariableName(node)) return [];
  return ts.isExpression(node) || ts.isStatement(node) ? [node] : [];
}

const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** `.filter(…).map(…)` stands for the chain up to there. */
function startsAtLink(node: ts.Node, span: Span): boolean {
  if (node.end !== span.end) return false;
  for (let link = node; ts.isCallExpression(link) || isAccess(link); link = link.expression) {
    const isHere = ts.isPropertyAccessExpression(link) && span.start >= link.expression.end;
    if (isHere && span.start <= (link as ts.PropertyAccessExpression).name.getStart()) return true;
  }
  return false;
}

/** Whether it is there for what it changes, as `xs.forEach((x) => ys.push(x))` is. */
const isWorkDone = (node: ts.Node): boolean => methodCallOf(node)?.name === 'forEach' && !!filledBy(node, [node]);

function subjectOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.at(-1)?.initializer;
  if (ts.isExpressionStatement(node) && isWorkDone(node.expression)) return undefined;
  if (ts.isExpressionStatement(node) || ts.isReturnStatement(node) || ts.isExportAssignment(node))
    return node.expression;
  return ts.isExpression(node) ? node : undefined;
}

/** The outer variable that the statement changes. A collection counts before a counter. */
function filledBy(statement: ts.Node, selected: readonly ts.Node[]): ts.Expression | undefined {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement)) {
    return statement.name;
  }
  if (ts.isExpressionStatement(statement)) return filledBy(statement.expression, selected);
  const isOuter = (target: ts.Expression): boolean => {
    const root = rootOf(target);
    const binding = bindingOf(root);
    return isThis(root)
      ? target !== root
      : !!binding && !binding.declarations.some((each) => isWithin(each, statement));
  };
  const body = isLoop(statement) ? statement.statement : statement;
  const collections = findAll(body, isAccess).flatMap((access) => {
    const name = isCallee(access) ? (methodCallOf(access.parent)?.name ?? '') : '';
    if (!isWritten(access) && !CHANGE_LISTS.has(name) && !CHANGE_KEYED.has(name)) return [];
    let target = isWritten(access) && isThis(access.expression) ? access : bare(access.expression);
    while (!isPath(target) && isAccess(target)) target = bare(target.expression);
    return isPath(target) ? [target] : [];
  });
  const candidates = [...collections, ...findAll(body, ts.isIdentifier).filter(isWritten)].filter(isOuter);
  const isDeclaredHere = (target: ts.Expression): boolean =>
    selected.some((node) => bindingOf(rootOf(target))?.declarations.some((each) => isWithin(each, node)));
  return candidates.find(isDeclaredHere) ?? candidates[0];
}
