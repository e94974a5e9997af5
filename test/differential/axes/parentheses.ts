/** Parentheses change nothing, but hide a node from code that looks only at its parent. */
import ts from 'typescript';
import type { Draft } from '../draft.js';

/** The children of each kind of node that are plain operands. */
const OPERANDS = [
  'expression',
  'argumentExpression',
  'left',
  'right',
  'condition',
  'whenTrue',
  'whenFalse',
  'arguments',
];

function mayWrap(node: ts.Node): boolean {
  const { parent } = node;
  const isOperand = OPERANDS.some((key) => [Reflect.get(parent, key)].flat().includes(node));
  const isValue =
    ts.isIdentifier(node) ||
    ts.isCallExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isBinaryExpression(node);
  // `(a?.b).c` would throw.
  const endsChain = ts.isOptionalChain(node) && ts.isOptionalChain(parent);
  return (
    isOperand &&
    isValue &&
    !endsChain &&
    !ts.isExpressionStatement(parent) &&
    !ts.isPartOfTypeNode(parent) &&
    !ts.isQualifiedName(parent)
  );
}

function wrapSome(draft: Draft, text: string): string {
  const file = ts.createSourceFile('program.ts', text, ts.ScriptTarget.Latest, true);
  const marks: [offset: number, mark: string][] = [];
  const visit = (node: ts.Node) => {
    if (mayWrap(node) && draft.pick(true, false, false)) marks.push([node.getStart(), '('], [node.end, ')']);
    node.forEachChild(visit);
  };
  file.forEachChild(visit);
  return marks.sort(([a], [b]) => b - a).reduce((all, [at, mark]) => all.slice(0, at) + mark + all.slice(at), text);
}

export const parenthesised = (draft: Draft, text: string): string =>
  draft.twist('operands', text, { Plain: { parentheses: () => wrapSome(draft, text) } }, 4);
