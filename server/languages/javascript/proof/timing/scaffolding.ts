/**
 * Whatever a change neither keeps nor moves is gone from the result. That may only be scaffolding: the links, pairs,
 * sentinels and counters that the normal form stands for. So code that a rule fails to mention makes its fix unsafe.
 */
import ts from 'typescript';
import { conductOfGlobal, words } from '../../facts/built-ins.js';
import { implementationOf } from '../../facts/callees.js';
import { isPure } from '../../facts/effects.js';
import { effectsOf } from '../../facts/survey.js';
import { toolkitFunctionOf } from '../../syntax/modules.js';
import { isWithin, isWritten, quoted } from '../../syntax/nodes.js';
import { bindingOf, globalNameOf, originOf } from '../../syntax/scopes.js';
import { doubt, type Objections } from '../objection.js';
import { replacedBy, type Trial } from '../trial.js';

const { SyntaxKind: Kind } = ts;

const SCAFFOLDING = new Set([
  ...[Kind.ArrowFunction, Kind.FunctionExpression, Kind.Parameter, Kind.Block, Kind.ReturnStatement, Kind.IfStatement],
  ...[Kind.ForStatement, Kind.ForOfStatement, Kind.ForInStatement, Kind.WhileStatement, Kind.ContinueStatement],
  ...[Kind.VariableStatement, Kind.VariableDeclarationList, Kind.VariableDeclaration, Kind.ExpressionStatement],
  ...[Kind.ObjectBindingPattern, Kind.ArrayBindingPattern, Kind.BindingElement, Kind.OmittedExpression],
  ...[Kind.ArrayLiteralExpression, Kind.SpreadElement, Kind.ObjectLiteralExpression, Kind.SpreadAssignment],
  ...[Kind.PropertyAssignment, Kind.ShorthandPropertyAssignment, Kind.ComputedPropertyName, Kind.EmptyStatement],
  ...[Kind.PropertyAccessExpression, Kind.ElementAccessExpression, Kind.ConditionalExpression, Kind.BinaryExpression],
  ...[Kind.PrefixUnaryExpression, Kind.PostfixUnaryExpression, Kind.TypeOfExpression, Kind.VoidExpression],
  ...[Kind.ParenthesizedExpression, Kind.AsExpression, Kind.SatisfiesExpression, Kind.NonNullExpression],
  Kind.TypeAssertionExpression,
]);

const LINKS = words(`
  map filter flatMap flat reduce forEach find keys entries toArray fill slice concat push set get has includes indexOf
  lastIndexOf hasOwnProperty chain value reject compact flatten without pluck
`);

export function* proveScaffolding({ dissolved, types, change }: Trial): Objections {
  const own = change.site.kind === 'loop' ? change.site : undefined;
  const isKnownCall = ({ expression: callee }: ts.CallExpression | ts.NewExpression): boolean => {
    const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : '';
    const global = globalNameOf(callee) ?? '';
    if (LINKS.has(name) || global === 'Object.assign' || conductOfGlobal(global, 1)) return true;
    const maker = originOf(callee);
    if (toolkitFunctionOf(callee) ?? (ts.isCallExpression(maker) && isKnownCall(maker))) return true;
    const opened = implementationOf(callee, types);
    return opened !== undefined && isPure(effectsOf({ call: [callee] }, types));
  };
  const setsOuterVariable = (node: ts.Node): boolean => {
    const binding = ts.isIdentifier(node) && isWritten(node) ? bindingOf(node) : undefined;
    if (!binding || own?.additions.has(node) || own?.variables.includes(binding)) return false;
    const creates = own && isWithin(node, own.collector.creation);
    return !creates && !replacedBy(change).some((root) => binding.declarations.some((name) => isWithin(name, root)));
  };
  const isKnown = (node: ts.Node): boolean =>
    ts.isCallOrNewExpression(node)
      ? isKnownCall(node)
      : SCAFFOLDING.has(node.kind) || (ts.isToken(node) && !setsOuterVariable(node)) || isInType(node);
  const stranger = dissolved.find((node) => !isKnown(node));
  if (stranger) yield doubt('unknown-code', `${quoted(stranger)} would no longer run`);
}

const isInType = (node: ts.Node): boolean =>
  ts.findAncestor(node, (each) => ts.isTypeNode(each) || ts.isTypeParameterDeclaration(each)) !== undefined;
