/** Finds the code that may change a variable's value. */
import ts from 'typescript';
import { bare, hasModifier, isWritten } from '../../syntax/nodes.js';
import { referencesTo, type Binding } from '../../syntax/scopes.js';
import { assignmentAround, ValueFlow } from './value-flow.js';

/**
 * Each node is done once its end is reached, so `xs = f(xs)` changes `xs` after the call. `importsCode` says that the
 * binding is a module, or a function of one.
 */
export function changesTo(binding: Binding, importsCode = false): readonly ts.Node[] {
  const known = found.get(binding);
  if (known?.importsCode === importsCode) return known.changes;
  const changes = findChanges(binding, importsCode);
  found.set(binding, { importsCode, changes });
  return changes;
}

const found = new WeakMap<Binding, { readonly importsCode: boolean; readonly changes: readonly ts.Node[] }>();

function findChanges(binding: Binding, importsCode: boolean): ts.Node[] {
  const declaration = binding.declarations[0]?.parent;
  const isRebound = referencesTo(binding).some(isWritten);
  const start = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const hasStatics = start && ts.isClassLike(start) && start.members.some(isStaticField);
  const isInert = importsCode || (isCode(binding) && !isRebound && !hasStatics);
  const flow = new ValueFlow(isRebound ? undefined : start, isInert);
  for (const use of referencesTo(binding)) {
    if (isWritten(use)) flow.changes.add(assignmentAround(use));
    else flow.follow(use, { wrappers: 0, depth: 0 });
  }
  return [...flow.changes];
}

const isStaticField = (member: ts.ClassElement): boolean =>
  ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword);

/** The same for a value that has no variable, and is read by these expressions. */
export function changesThrough(uses: readonly ts.Node[]): ts.Node[] {
  const flow = new ValueFlow(undefined, true);
  for (const use of uses) flow.follow(use, { wrappers: 0, depth: 0 });
  return [...flow.changes];
}

/** Whether it names a function, a class, an enum or a namespace, rather than data. */
export function isCode({ declarations }: Binding): boolean {
  return declarations.some(({ parent }) => {
    const value = ts.isVariableDeclaration(parent) && parent.initializer ? bare(parent.initializer) : parent;
    return (
      ts.isFunctionLike(value) || ts.isClassLike(value) || ts.isEnumDeclaration(value) || ts.isModuleDeclaration(value)
    );
  });
}
