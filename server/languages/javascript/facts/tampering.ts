/** Whether a file shows that a collection with a built-in type is more than a plain one. */
import ts from 'typescript';
import { censusOf } from '../syntax/census.js';
import { dottedNameOf, keyOfAccess } from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { argumentsOfGlobal, globalNameOf } from '../syntax/scopes.js';
import { conductOfMethod } from './built-ins.js';
import { isSameOrigin, type Origin, type Origins } from './escape/origins.js';

/** The code that makes it a proxy or an instance of a subclass, or that gives it a method of its own. */
export function tamperingWith(collection: ts.Expression, origins: Origins): ts.Node | undefined {
  const sources = origins.of(collection);
  const isExotic = (origin: Origin): boolean =>
    origin.kind === 'outside' &&
    (origin.isPart
      ? argumentsOfGlobal(origin.node, 'Proxy') !== undefined
      : ts.isNewExpression(origin.node) || isReflection(origin.node));
  const exotic = sources.find(isExotic)?.node;
  const isTarget = (target: ts.Expression): boolean =>
    origins.of(target).some((a) => sources.some((b) => isSameOrigin(a, b)));
  return exotic ?? tamperingsIn(collection.getSourceFile()).find(({ target }) => isTarget(target))?.node;
}

const REFLECTION =
  /^(Object\.(assign|create|defineProperty|defineProperties|setPrototypeOf)|Reflect\.(set\w*|defineProperty))$/;

const isReflection = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) &&
  REFLECTION.test(dottedNameOf(node.expression) ?? '') &&
  globalNameOf(node.expression) !== undefined;

const isMethodName = (name: string): boolean =>
  (['array', 'map'] as const).some((shape) => conductOfMethod(shape, name));

const tamperingsIn = remembered((file: ts.SourceFile): { node: ts.Node; target: ts.Expression }[] => {
  const { writes, calls } = censusOf(file);
  const replacements = writes.filter((node) => isMethodName(keyOfAccess(node) ?? ''));
  return [
    ...replacements.map((node) => ({ node, target: node.expression })),
    ...calls.filter(isReflection).flatMap((node) => node.arguments.slice(0, 1).map((target) => ({ node, target }))),
  ];
});
