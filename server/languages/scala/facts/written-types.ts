import { importedPathOf, importersAt, isWildcard, lookUp, typeParametersAt } from '../syntax/scopes.js';
import { is, pathOf, textOf, type Node } from '../syntax/tree.js';
import { named, type Type } from './type.js';

/** Packages whose wildcard import gives the name of a standard collection another meaning. */
const SHADOWING: readonly (readonly [from: RegExp, names: RegExp])[] = [
  [/(^|\.)mutable$/, /^(Seq|IndexedSeq|Map|Set|Iterable|HashMap|HashSet|Queue)$/],
  [/^java\.util$/, /^(List|Vector|Map|Set|Iterator|HashMap|TreeMap|LinkedHashMap|Queue)$/],
  [/(^|\.)linalg$/, /^Vector$/],
  [/^(fs2|zio\.stream)$/, /^Stream$/],
];

/** Java's boxes keep their package, since Scala has other types of the same names. */
const STANDARD_PREFIX =
  /^(_root_\.)?(java\.lang\.(?!(Byte|Short|Long|Float|Double|Boolean)$)|(scala\.)?(Predef\.|collection\.)?(immutable\.|concurrent\.)?)/;

/** The type that a type's syntax stands for. */
export function typeWritten(node: Node | undefined, depth = 0): Type | undefined {
  // Aliases can be circular in code that does not compile yet.
  if (!node || depth > 16) return undefined;
  const inner = (each: Node): Type | undefined => typeWritten(each, depth + 1);
  if (is(node, 'Type.ByName')) return inner(node.tpe);
  if (is(node, 'Type.Repeated')) return named('Seq', inner(node.tpe));
  if (is(node, 'Type.Tuple')) return named('Tuple', ...node.args.map(inner));
  if (is(node, 'Type.Function')) return named('Function', ...node.paramClause.values.map(inner));
  if (is(node, 'Type.Apply')) {
    const constructor = inner(node.tpe);
    const isAlias = is(node.tpe, 'Type.Name') && is(lookUp(node.tpe.value, node, 'type'), 'Defn.Type');
    return constructor && { ...constructor, args: isAlias ? [] : node.argClause.values.map(inner) };
  }
  const binder = is(node, 'Type.Name') ? lookUp(node.value, node, 'type') : undefined;
  if (is(binder, 'Defn.Type') && !binder.mods.some((mod) => textOf(mod) === 'opaque')) return inner(binder.body);
  return is(node, 'Type.Name', 'Type.Select') ? typeNamedBy(node) : named(textOf(node));
}

/** The type that a path names, or that it is the companion of: `List`, `mutable.Map`, `Ledger`. */
export function typeNamedBy(path: Node): Type {
  const [head = '', ...rest] = pathOf(path).split('.');
  const binder = lookUp(head, path, is(path, 'Type.Name') ? 'type' : 'term');
  if (binder && !is(binder, 'Importee.Name', 'Importee.Rename')) {
    return { name: ['this', head, ...rest].join('.'), args: [], declaration: rest.length === 0 ? binder : undefined };
  }
  const origin =
    binder && is(binder.parent, 'Importer') ? [importedPathOf(binder.parent), binder.name.value] : shadowed(head, path);
  const name = [...origin, ...rest].join('.').replace(STANDARD_PREFIX, '');
  return named(name.replace(/^mutable\.(?=(Array|List)Buffer$)/, ''));
}

function shadowed(name: string, place: Node): string[] {
  const from = importersAt(place)
    .filter(isWildcard)
    .map(importedPathOf)
    .find((path) => SHADOWING.some(([packages, names]) => packages.test(path) && names.test(name)));
  return from === undefined ? [name] : [from, name];
}

/** Before Scala 2.13, mapping an array to a type with no ClassTag quietly gives an ArraySeq. */
export const mayLackClassTag = (place: Node): boolean =>
  typeParametersAt(place).some((parameter) => !/\b(ClassTag|Manifest)\b/.test(textOf(parameter)));
