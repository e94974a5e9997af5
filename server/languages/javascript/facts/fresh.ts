import ts from 'typescript';
import { bare, methodCallOf } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/scopes.js';
import { COPY } from './built-ins.js';

/** Whether the expression makes a new built-in object, if its methods are the built-in ones. */
export function isFresh(expression: ts.Expression | undefined): boolean {
  const node = expression && bare(expression);
  if (!node) return false;
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return true;
  if (!ts.isCallOrNewExpression(node)) return false;
  const global = globalNameOf(node.expression) ?? '';
  if (/^(Map|Set|Date|\w*Array(\.from|\.of)?|Object\.(keys|values|entries|fromEntries))$/.test(global)) return true;
  const method = methodCallOf(node);
  return (
    method !== undefined &&
    (COPY.has(method.name) || (/^(fill|sort|reverse)$/.test(method.name) && isFresh(method.receiver)))
  );
}
