import ts from 'typescript';
import { resultsOf } from '../syntax/control-flow.js';
import { isAccess, bare, methodCallOf } from '../syntax/nodes.js';
import { argumentsOfGlobal, functionOf } from '../syntax/scopes.js';
import { STORE } from './built-ins.js';
import { flowFrom } from './escape/exposure.js';
import { Origins } from './escape/origins.js';
import type { Types } from './types.js';

/** The values that the file itself puts in a Map, a record or a list that it makes. */
export function valuesStoredIn(store: ts.Expression, types: Types): ts.Expression[] {
  const origins = new Origins(types);
  return origins
    .of(store)
    .flatMap(({ kind, node }) => (kind === 'made' ? [...firstValuesOf(node, origins), ...laterValuesOf(node)] : []));
}

function firstValuesOf(made: ts.Expression, origins: Origins): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(made)) return made.elements;
  if (ts.isObjectLiteralExpression(made))
    return made.properties.flatMap((each) =>
      ts.isPropertyAssignment(each) ? each.initializer : ts.isShorthandPropertyAssignment(each) ? each.name : [],
    );
  const [entries] = argumentsOfGlobal(made, 'Map') ?? argumentsOfGlobal(made, 'Object.fromEntries') ?? [];
  if (entries)
    return origins
      .ofPartsOf(entries)
      .flatMap(({ node }) => (ts.isArrayLiteralExpression(node) && node.elements[1]) || []);
  const method = methodCallOf(made);
  const callback = method?.name === 'map' ? method.args[0] : argumentsOfGlobal(made, 'Array.from')?.[1];
  const mapping = callback && functionOf(callback);
  return mapping ? resultsOf(mapping) : [];
}

const laterValuesOf = (made: ts.Expression): ts.Expression[] =>
  flowFrom(made).uses.flatMap(({ kind, node }) => {
    if (kind !== 'changes') return [];
    if (ts.isBinaryExpression(node)) return isAccess(bare(node.left)) ? node.right : [];
    const method = methodCallOf(node);
    return method && STORE.has(method.name) ? method.args.slice(method.name === 'set' ? 1 : 0) : [];
  });
