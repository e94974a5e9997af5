/** The code that may change a variable's value, anywhere in its file. */
import ts from 'typescript';
import { bare, hasModifier, isWritten } from '../../syntax/nodes.js';
import { referencesTo, type Binding } from '../../syntax/scopes.js';
import { isStatelessRegex } from '../built-ins.js';
import { heightOf, makesIterator } from './first-value.js';
import { assignmentAround, ValueFlow, type Use } from './flow.js';
import { WHOLE } from './hold.js';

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
  const uses = referencesTo(binding);
  const assignments = uses.filter(isWritten).map(assignmentAround);
  const reads = uses.filter((use) => !isWritten(use));
  return [...new Set([...assignments, ...changesThrough(reads, isRebound ? undefined : start, isInert)])];
}

const isStaticField = (member: ts.ClassElement): boolean =>
  ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword);

/**
 * The same for a value that these expressions read, and that `start` made. Calling an inert value, or one of its
 * methods, leaves it as it is. So does handing it to other code.
 */
export function changesThrough(reads: readonly ts.Node[], start?: ts.Node, isInert = true): ts.Node[] {
  const first = start && ts.isExpression(start) ? bare(start) : undefined;
  // Reading an iterator uses it up.
  const isIterator = first !== undefined && makesIterator(first);
  const isSettled = isInert || (first !== undefined && isStatelessRegex(first));
  const height = heightOf(start);
  const changes = ({ kind, hold: { depth, wrappers } }: Use): boolean =>
    kind === 'handed'
      ? depth < height && !(isSettled && depth === 0)
      : kind === 'changes' || (kind === 'holds' && isIterator && wrappers + depth === 0);
  const flow = new ValueFlow();
  for (const read of reads) flow.follow(read, WHOLE);
  return [...new Set(flow.uses.filter(changes).map(({ node, hold }) => hold.call ?? node))];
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
