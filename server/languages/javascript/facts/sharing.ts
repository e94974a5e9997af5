import ts from 'typescript';
import { mentions } from '../syntax/mentions.js';
import { bare, isAccess, isBinary, keyOfAccess } from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { samePlace } from '../syntax/scopes.js';
import { ValueFlow, type Use } from './escape/flow.js';
import { WHOLE } from './escape/hold.js';
import type { Types } from './types.js';

/** What the code shows of a matrix's rows: that one is changed, that none is, or that they go out of sight together. */
export type Fate = 'changed' | 'harmless' | 'escapes';

export function fateOfRows(matrix: ts.Expression, types: Types): Fate {
  const { uses } = new ValueFlow(2, 2).follow(matrix, WHOLE);
  const changes = uses.filter(({ kind }) => kind === 'changes');
  // Rows that are replaced whole were only holding places.
  if (changes.some(({ node, hold }) => hold.depth === 0 && isSubscriptAssignment(node))) return 'harmless';
  if (uses.some(({ kind, node, hold }) => kind === 'holds' && hold.depth === 0 && isRebuilt(node))) return 'harmless';
  if (changes.some(({ hold }) => hold.depth > 0)) return 'changed';
  const whole = uses.filter(({ hold }) => hold.depth === 0 || (hold.depth === 1 && hold.wrappers > 0));
  const escapes = whole.some((use) => (use.kind === 'handed' || use.kind === 'leaves') && !onlyLooks(use));
  return escapes && !whole.some((use) => use.kind === 'holds' && hasReadonlyRows(use.node, types))
    ? 'escapes'
    : 'harmless';
}

const isSubscriptAssignment = (node: ts.Node): boolean =>
  isBinary(node, ts.SyntaxKind.EqualsToken) && ts.isElementAccessExpression(bare(node.left));

/** The second `grid` in `grid = grid.map(…)`. */
function isRebuilt(node: ts.Node): boolean {
  if (!isAccess(node.parent) || keyOfAccess(node.parent) !== 'map') return false;
  const { parent } = node.parent.parent;
  return isBinary(parent, ts.SyntaxKind.EqualsToken) && samePlace(parent.left, node.parent.expression);
}

/** Assertions and printers, and the built-in methods that compare or copy their argument. */
const ONLY_LOOK = /\.to[A-Z]\w*$|equal|assert|expect|stringify|console\.|\.(concat|includes|indexOf)$/i;

const onlyLooks = ({ node }: Use): boolean => ts.isCallExpression(node) && ONLY_LOOK.test(node.expression.getText());

/** Whether the matrix has, or is given, a type whose rows cannot be written. */
function hasReadonlyRows(node: ts.Node, types: Types): boolean {
  if (!ts.isExpression(node) || (isJavaScript(node) && !mentionsReadonly(node.getSourceFile()))) return false;
  const { checker } = types;
  return [types.typeOf(node), checker.getContextualType(node)].some((type) => {
    const row = type && checker.getAwaitedType(type)?.getNonNullableType().getNumberIndexType();
    return row !== undefined && row.getNumberIndexType() !== undefined && !row.getProperty('fill');
  });
}

const mentionsReadonly = mentions(/readonly/i);
