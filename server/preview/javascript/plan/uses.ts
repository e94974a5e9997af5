import ts from 'typescript';
import { requiredModule } from '../../../languages/javascript/syntax/modules.js';
import {
  enclosingFunction,
  isAccess,
  isThis,
  isWithin,
  isWritten,
  keyOfAccess,
  visit,
} from '../../../languages/javascript/syntax/nodes.js';
import { bindingOf, globalNameOf, isVariableName, type Binding } from '../../../languages/javascript/syntax/scopes.js';

/** Something that a piece of code takes from outside itself. `node` is the text that stands for it. */
export type Use = { readonly node: ts.Node } & (
  | { readonly kind: 'binding'; readonly binding: Binding }
  /** A name that neither the file nor the language declares. */
  | { readonly kind: 'global'; readonly name: string }
  /** `this.rows`, `this` or `arguments`, of the function around the code. */
  | { readonly kind: 'context'; readonly name: string; readonly owner: ts.Node }
  | { readonly kind: 'require'; readonly specifier: string }
  /** `exports.name`, read in the module that sets it. */
  | { readonly kind: 'own-export'; readonly name: string }
  | { readonly kind: 'unavailable'; readonly what: string }
);

/** The globals of the sandbox, beside the library. */
const BUILT_IN = new RegExp(
  '^((Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error|(Uint8Clamped|(Int|Uint)(8|16|32)|Big(Int|Uint)64|' +
    'Float(16|32|64))?Array|(Shared)?ArrayBuffer|DataView|(Weak)?(Map|Set)|WeakRef|FinalizationRegistry|Object|' +
    'Function|Iterator|Number|Boolean|String|Symbol|BigInt|Date|RegExp|Promise|Proxy|Math|Reflect|JSON|' +
    'parse(Int|Float)|is(NaN|Finite)|(en|de)codeURI(Component)?|(un)?escape|Infinity|NaN|undefined|eval|globalThis|console)$',
);

const isType = (node: ts.Node): boolean =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isTypeParameterDeclaration(node) ||
  ts.isIndexSignatureDeclaration(node) ||
  (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) ||
  (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node));

const ownerOfContext = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(
    node.parent,
    (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
  );

/** `isMember` says that the root is a member of a class, to be run apart from it. */
export function usesIn(root: ts.Node, isMember = false): Use[] {
  const uses: Use[] = [];
  visit(root, (node) => {
    if (isType(node)) return 'skip';
    const use = useAt(node, root, isMember);
    if (use) uses.push(use);
    return use && 'skip';
  });
  return uses;
}

function useAt(node: ts.Node, root: ts.Node, isMember: boolean): Use | undefined {
  const context = (name: string): Use | undefined => {
    const owner = ownerOfContext(node);
    const isOutside = owner && (!isWithin(owner, root) || (isMember && owner === root && name !== 'arguments'));
    return isOutside ? { kind: 'context', node, name, owner } : undefined;
  };
  const unavailable = (what: string): Use => ({ kind: 'unavailable', node, what });

  if (ts.isIdentifier(node)) {
    if (!isVariableName(node) || ts.isMetaProperty(node.parent)) return undefined;
    const binding = bindingOf(node);
    if (!binding && node.text === 'arguments') return context('arguments');
    if (!binding)
      return BUILT_IN.test(node.text) || isEnumMember(node) ? undefined : { kind: 'global', node, name: node.text };
    const isOwn = binding.declarations.every((name) => isWithin(name, root) && name !== root);
    return isOwn || (binding.declarations.includes(node) && node !== root)
      ? undefined
      : { kind: 'binding', node, binding };
  }
  if (isThis(node)) return context('this');
  if (isAccess(node)) {
    const name = keyOfAccess(node);
    if (name !== undefined && isThis(node.expression)) return context(`this.${name}`);
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return context('super') && unavailable('`super`');
    const owner = globalNameOf(node.expression);
    if (name === undefined || isWritten(node)) return undefined;
    if (owner === 'exports' || owner === 'module.exports') return { kind: 'own-export', node, name };
    return owner === 'globalThis' && !BUILT_IN.test(name) ? { kind: 'global', node, name } : undefined;
  }
  const specifier = requiredModule(node);
  if (specifier !== undefined) return { kind: 'require', node, specifier };
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return unavailable('JSX');
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return unavailable('`import.meta`');
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return unavailable('`import()`');
  const isOuterYield = ts.isYieldExpression(node) && !isWithin(enclosingFunction(node) ?? node.getSourceFile(), root);
  return isOuterYield ? unavailable('`yield`') : undefined;
}

const isEnumMember = (name: ts.Identifier): boolean =>
  ts.findAncestor(name, ts.isEnumDeclaration)?.members.some((member) => member.name.getText() === name.text) ?? false;
