/** A class or an object is copied with only the members that the needed code has a name for. */
import { isInlined } from '../../../languages/scala/supply/inline.js';
import { is, subtreeOf, textOf, type Node } from '../../../languages/scala/syntax/tree.js';
import { isWritten } from './history.js';

/** The compiler calls these where the code does not name them. */
const CALLED_UNNAMED = /^(apply|unapply\w*|update|map|flatMap|withFilter|filter|foreach|unary_.|.*_=)$/;

export const hasModifier = (node: Node, type: RegExp): boolean =>
  'mods' in node && node.mods.some((mod) => type.test(mod.type));

/** Whether it is a member that may be left out. What a class inherits may call any of its members. */
export function isOptional(node: Node): boolean {
  const owner = node.parent?.parent?.parent;
  if (!is(node.parent, 'Template.Body') || !is(owner, 'Defn.Object', 'Defn.Class', 'Defn.Trait')) return false;
  if (isInlined(node)) return true;
  if (owner.templ.inits.length > 0 || hasModifier(node, /Override|Implicit/)) return false;
  if (is(node, 'Defn.Def')) return !CALLED_UNNAMED.test(node.name.value);
  return is(owner, 'Defn.Object') && /^(Term\.|Defn\.(Va[lr]|Class|Object|Trait))/.test(node.type);
}

/** Whether it defines one of the names, or is a statement that changes one. */
export function concerns(member: Node, names: ReadonlySet<string>): boolean {
  if (isInlined(member)) return false;
  if (member.type.startsWith('Term.')) {
    return subtreeOf(member).some((node) => is(node, 'Term.Name') && names.has(node.value) && isWritten(node));
  }
  const defined = 'pats' in member ? member.pats.flatMap(subtreeOf) : [member];
  return defined.some((each) => 'name' in each && names.has(each.name.value));
}

/** Whether code with these names may use the statement without naming it. */
export function mayApplyImplicitly(statement: Node, names: ReadonlySet<string>): boolean {
  const isImplicit = hasModifier(statement, /Implicit/) || /^Defn\.(Given|Extension)/.test(statement.type);
  if (!isImplicit || isInlined(statement)) return false;
  if (/^Defn\.(Class|Extension)/.test(statement.type)) {
    return subtreeOf(statement).some((node) => is(node, 'Defn.Def') && names.has(node.name.value));
  }
  // Left out, an Ordering would give way to the standard one, and the value would be wrong without a word.
  if (is(statement, 'Defn.Def') || /Ordering|Numeric|Conversion/.test(textOf(statement))) return true;
  const type = 'decltpe' in statement ? statement.decltpe : undefined;
  const [wanted] = type ? subtreeOf(type).filter((node) => is(node, 'Type.Name')) : [];
  return wanted !== undefined && names.has(wanted.value);
}
