import { isNamedArgument } from './calls.js';
import { ancestorsOf, holdsStatements, is, pathOf, subtreeOf, type Node } from './tree.js';

/** The node that introduces a name: a pattern variable, a parameter, a definition or an importee. */
export type Binder = Node;

type Namespace = 'term' | 'type';

/** The innermost binder that the file shows for a name at this place. */
export function lookUp(name: string, place: Node, namespace: Namespace): Binder | undefined {
  let inner = place;
  for (const scope of ancestorsOf(place)) {
    const binder = bindersOf(scope, inner).findLast((each) => binds(each, name, namespace));
    if (binder) return binder;
    inner = scope;
  }
  return undefined;
}

/** What a name or a `_` stands for. A `_` is its own binder. */
export function binderOf(node: Node): Binder | undefined {
  if (is(node, 'Term.Placeholder')) return node;
  return isReference(node) ? lookUp(node.value, node, 'term') : undefined;
}

/** Whether the node is a name that is looked up in scope, unlike the `b` of `a.b`, `val b` or `f(b = 1)`. */
export function isReference(node: Node): node is Node<'Term.Name'> {
  const { parent } = node;
  if (!is(node, 'Term.Name') || !parent) return false;
  if (is(parent, 'Term.Assign') && isNamedArgument(parent)) return parent.lhs !== node;
  if (is(parent, 'Term.Interpolate')) return parent.prefix !== node;
  return !('name' in parent && parent.name === node) && !('op' in parent && parent.op === node);
}

export const referencesTo = (binder: Binder, root: Node): Node[] =>
  subtreeOf(root).filter((node) => binderOf(node) === binder);

/** Whether a class between the name and its binder has parents, from which it may inherit another meaning. */
export function mayBeInherited(reference: Node, binder: Binder): boolean {
  const around = new Set(ancestorsOf(binder));
  return ancestorsOf(reference).some(
    (each) =>
      is(each, 'Template') &&
      !(each.parent && around.has(each.parent)) &&
      (each.inits.length > 0 || each.body.selfOpt !== undefined),
  );
}

/** A member that a class or an object declares in its own body or constructor. */
export function memberOf(owner: Node, name: string): Binder | undefined {
  if (!('templ' in owner)) return undefined;
  const members = [...parametersOf(owner), ...owner.templ.body.stats.flatMap(declaredBy)];
  return members.findLast((each) => binds(each, name, 'term') && !each.type.startsWith('Importee'));
}

export function isOverloaded(method: Node<'Defn.Def' | 'Decl.Def'>): boolean {
  const siblings = method.parent?.children ?? [];
  return siblings.some((each) => each !== method && binds(each, method.name.value, 'term'));
}

export const typeParametersAt = (place: Node): Node[] =>
  ancestorsOf(place)
    .flatMap(parametersOf)
    .filter((each) => is(each, 'Type.Param'));

/** The imports in force at this place, the innermost first. */
export function importersAt(place: Node): Node<'Importer'>[] {
  return ancestorsOf(place)
    .flatMap((scope) => (holdsStatements(scope) ? scope.stats.toReversed() : []))
    .flatMap((statement) => (is(statement, 'Import') && statement.end <= place.start ? statement.importers : []));
}

export const importedPathOf = ({ ref }: Node<'Importer'>): string => pathOf(ref).replace(/^_root_\./, '');

/** The Scala 2 dialect reads `.*` as a name. */
export const isWildcard = ({ importees }: Node<'Importer'>): boolean =>
  importees.some((each) => is(each, 'Importee.Wildcard') || (is(each, 'Importee.Name') && each.name.value === '*'));

/** `['com', 'acme', 'shop']` inside `package com.acme; package shop`. */
export const packageAt = (place: Node): string[] =>
  ancestorsOf(place)
    .toReversed()
    .flatMap((each) => (is(each, 'Pkg') ? pathOf(each.ref).split('.') : []));

/** The binders that a node puts in scope for one of its children. */
function bindersOf(scope: Node, child: Node): Binder[] {
  if (holdsStatements(scope)) {
    return scope.stats.filter((each) => !is(each, 'Import') || each.end <= child.start).flatMap(declaredBy);
  }
  if (is(scope, 'Case')) return child === scope.pat ? [] : variablesIn(scope.pat);
  if (is(scope, 'Term.EnumeratorsBlock')) return boundBy(scope.enums.slice(0, scope.enums.indexOf(child)));
  if (is(scope, 'Term.For', 'Term.ForYield')) return child === scope.enumsBlock ? [] : boundBy(scope.enumsBlock.enums);
  return parametersOf(scope);
}

const variablesIn = (pattern: Node): Node[] => subtreeOf(pattern).filter((node) => is(node, 'Pat.Var'));

const boundBy = (enumerators: readonly Node[]): Node[] =>
  enumerators.flatMap((each) => ('pat' in each ? variablesIn(each.pat) : []));

function parametersOf(owner: Node): Node[] {
  return owner.children.flatMap((child) => {
    if (is(child, 'Term.ParamClause', 'Type.ParamClause')) return child.children;
    return is(child, 'Ctor.Primary', 'Member.ParamClauseGroup') ? parametersOf(child) : [];
  });
}

function declaredBy(statement: Node): Binder[] {
  if (is(statement, 'Import')) return statement.importers.flatMap(({ importees }) => importees);
  if ('pats' in statement) return statement.pats.flatMap(variablesIn);
  return /^(Defn|Decl)\./.test(statement.type) ? [statement] : [];
}

function binds(binder: Binder, name: string, namespace: Namespace): boolean {
  if (is(binder, 'Importee.Rename')) return binder.rename.value === name;
  if (
    !('name' in binder) ||
    binder.name.value !== name ||
    !/^(Defn|Decl|Pat|Importee\.Name|\w+\.Param)/.test(binder.type)
  ) {
    return false;
  }
  // A class stands for its companion too.
  if (is(binder, 'Importee.Name', 'Defn.Class', 'Defn.Enum')) return true;
  return is(binder, 'Defn.Trait', 'Defn.Type', 'Decl.Type', 'Type.Param') === (namespace === 'type');
}
