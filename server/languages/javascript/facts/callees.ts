/** The code that a call, a `new` or a property runs, where the project holds it. */
import ts from 'typescript';
import { censusOf } from '../syntax/census.js';
import { isPublic } from '../syntax/modules.js';
import {
  bare,
  hasBody,
  hasModifier,
  isCallback,
  isThis,
  isWritten,
  keyOfAccess,
  keyOfName,
  type FunctionWithBody,
} from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { bindingOf, functionOf, isReassigned, referencesTo } from '../syntax/scopes.js';
import type { Types } from './types.js';

/** The source of a function or a method, in this file or another. */
export function implementationOf(callee: ts.Expression, types: Types): FunctionWithBody | undefined {
  const local = functionOf(callee);
  if (local) return local;
  for (const declaration of types.declarationsOf(bare(callee))) {
    const { name, initializer } = declaration as { name?: ts.Node; initializer?: ts.Expression };
    const isNamed = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
    const binding = isNamed && name ? bindingOf(name) : undefined;
    const isOverloaded = binding?.declarations.every(({ parent }) => ts.isFunctionDeclaration(parent));
    const isReplaced = binding && (isOverloaded ? referencesTo(binding).some(isWritten) : isReassigned(binding));
    if (ts.isParameter(declaration) || ts.isBindingElement(declaration) || isReplaced) return undefined;
    if (hasBody(declaration) && !ts.isAccessor(declaration)) return declaration;
    const value = initializer && bare(initializer);
    if (value && isCallback(value)) return value;
  }
  return undefined;
}

/** Whether the call may reach another function than this one: a subclass's, or one that was put in its place. */
export function mayBeOverridden(callee: ts.Expression, implementation: ts.Node, types: Types): boolean {
  const member = [implementation, implementation.parent].find(
    (each) => ts.isClassElement(each) || ts.isObjectLiteralElement(each),
  );
  if (!member) return false;
  const access = bare(callee);
  if (!ts.isPropertyAccessExpression(access) || propertiesAssignedIn(member.getSourceFile()).has(access.name.text))
    return true;
  if (ts.isPrivateIdentifier(access.name) || hasModifier(member, ts.SyntaxKind.PrivateKeyword)) return false;
  const owner = member.parent;
  if (isThis(bare(access.expression))) return !ts.isClassDeclaration(owner) || mayBeExtended(owner);
  return !types.declarationsOf(bare(access.expression)).some((each) => each === owner || holdsOnly(each, owner));
}

/** Whether the constant is this very object, and nothing can have put other methods in it. */
function holdsOnly(declaration: ts.Node, value: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer || !ts.isObjectLiteralExpression(value))
    return false;
  const binding = bindingOf(declaration.name);
  if (
    !binding ||
    isReassigned(binding) ||
    bare(declaration.initializer) !== value ||
    value.properties.some(ts.isSpreadAssignment)
  )
    return false;
  const isReadonly =
    ts.isAsExpression(declaration.initializer) && ts.isConstTypeReference(declaration.initializer.type);
  const isCalledOn = ({ parent }: ts.Node): boolean => ts.isPropertyAccessExpression(parent) && !isWritten(parent);
  return isReadonly || (!isPublic(binding) && referencesTo(binding).every(isCalledOn));
}

const propertiesAssignedIn = remembered((file: ts.SourceFile) => new Set(censusOf(file).writes.map(keyOfAccess)));

function mayBeExtended({ name }: ts.ClassDeclaration): boolean {
  const binding = name && bindingOf(name);
  const isPlainUse = ({ parent }: ts.Node): boolean => ts.isNewExpression(parent) || ts.isTypeReferenceNode(parent);
  return !binding || isPublic(binding) || !referencesTo(binding).every(isPlainUse);
}

export function classOf(callee: ts.Expression, types: Types): ts.ClassLikeDeclaration | undefined {
  const found = types.declarationsOf(bare(callee)).find(ts.isClassLike);
  return found &&
    !(ts.getCombinedModifierFlags(found) & ts.ModifierFlags.Ambient) &&
    !found.getSourceFile().isDeclarationFile
    ? found
    : undefined;
}

/** The getters and setters of a file, by their names. */
export const accessorsIn = remembered(
  (file: ts.SourceFile): ReadonlyMap<string | undefined, ts.AccessorDeclaration[]> => {
    const accessors = new Map<string | undefined, ts.AccessorDeclaration[]>();
    for (const each of censusOf(file).accessors) {
      const name = ts.isPrivateIdentifier(each.name) ? each.name.text : keyOfName(each.name);
      accessors.set(name, [...(accessors.get(name) ?? []), each]);
    }
    return accessors;
  },
);

/**
 * The accessors that reading or writing this property may run. One of the same name in the file counts whatever the
 * types say, since an interface hides that a property is one.
 */
export function accessorsBehind(owner: ts.Node, key: string, types: Types): ts.AccessorDeclaration[] {
  const declared = types.declarationsOfProperty(owner, key).filter(ts.isAccessor);
  return [...new Set([...declared, ...(accessorsIn(owner.getSourceFile()).get(key) ?? [])])];
}
