import ts from 'typescript';
import {
  dressed,
  findAll,
  isAccess,
  isCallback,
  isCallee,
  isWritten,
  keyOfAccess,
  methodCallOf,
} from '../syntax/nodes.js';
import { bindingOf, referencesTo, samePlace } from '../syntax/scopes.js';
import { CHANGE_LISTS } from './built-ins.js';
import { isExported } from './interference.js';

/** What the code shows of a matrix's rows: that one is changed, that none is, or that they go out of sight. */
export type Fate = 'changed' | 'harmless' | 'escapes';

export function fateOfRows(matrix: ts.Expression): Fate {
  const { parent } = dressed(matrix);
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  if (isDeclared && /^(readonly \(readonly|ReadonlyArray<Readonly)/.test(parent.type?.getText() ?? ''))
    return 'harmless';
  const uses = usesOfHolder(parent);
  const fates = uses?.map(fateAt) ?? [fateAt(matrix)];
  // Rows that are replaced whole were only holding places.
  if (fates.includes('replaced')) return 'harmless';
  if (fates.includes('changed')) return 'changed';
  const isPrivate = !uses || (ts.isVariableDeclaration(parent) && !isExported(parent));
  return isPrivate && !fates.includes('escapes') ? 'harmless' : 'escapes';
}

/** The mentions of the variable or property that the matrix is stored in. */
function usesOfHolder(holder: ts.Node): readonly ts.Node[] | undefined {
  const binding = ts.isVariableDeclaration(holder) ? bindingOf(holder.name) : undefined;
  if (binding) return referencesTo(binding);
  const file = holder.getSourceFile();
  if (ts.isPropertyDeclaration(holder))
    return findAll(holder.parent, isAccess).filter((node) => node.getText() === `this.${holder.name.getText()}`);
  if (!ts.isBinaryExpression(holder) || !isWritten(holder.left)) return undefined;
  const place = holder.left;
  const isSame = (node: ts.Node): boolean =>
    (isAccess(node) || ts.isIdentifier(node)) &&
    (samePlace(node, place) || (place.getText().startsWith('this.') && node.getText() === place.getText()));
  return findAll(ts.findAncestor(holder, ts.isClassLike) ?? file, isSame).filter((node) => !isWritten(node));
}

function fateAt(use: ts.Node): Fate | 'replaced' {
  const matrix = dressed(use);
  const { parent } = matrix;
  if (ts.isCallExpression(parent) && ONLY_LOOK.test(parent.expression.getText())) return 'harmless';
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return fateOfEachRow(parent.initializer.declarations[0]);
  if (!isAccess(parent) || parent.expression !== matrix) return 'escapes';
  if (ts.isElementAccessExpression(parent)) return isWritten(parent) ? 'replaced' : fateOfRow(parent);
  const [callback] = methodCallOf(parent.parent)?.args ?? [];
  return fateOfEachRow(callback && isCallback(callback) ? callback.parameters[0] : undefined);
}

/** Where a loop or a callback names each row in turn, only a change counts: it is usually there to copy or print them. */
function fateOfEachRow(row: { readonly name: ts.BindingName } | undefined): Fate {
  const binding = row && bindingOf(row.name);
  return binding && referencesTo(binding).some((use) => fateOfRow(use) === 'changed') ? 'changed' : 'harmless';
}

function fateOfRow(use: ts.Node): Fate {
  const row = dressed(use);
  const cell = row.parent;
  if (!isAccess(cell) || cell.expression !== row) return 'escapes';
  if (isCallee(cell) && CHANGE_LISTS.has(keyOfAccess(cell) ?? '')) return 'changed';
  for (let part: ts.Node = cell; isAccess(part); part = dressed(part).parent) if (isWritten(part)) return 'changed';
  return 'harmless';
}

/** Assertions and printers. */
const ONLY_LOOK = /\.to[A-Z]\w*$|equal|assert|expect|stringify|console\./i;
