import { contains } from '../../../engine/edits.js';
import { binderOf, isReference, lookUp, referencesTo } from '../syntax/scopes.js';
import { ancestorsOf, ancestorsWithin, is, subtreeOf, type Node } from '../syntax/tree.js';
import { effectOf, mayChange } from './effects.js';

/**
 * The local `val` that `use` names, if its value can be computed at `site` instead, just after `first`, with nothing
 * to tell the difference. Of the site's code, only `first` and `later` stay.
 */
export function movableDefinitionOf(use: Node, site: Node, first: Node, later: Node): Node<'Defn.Val'> | undefined {
  const binder = binderOf(use);
  const definition = binder?.parent;
  const block = definition?.parent;
  if (!binder || !is(definition, 'Defn.Val') || definition.mods.length > 0 || definition.pats.length > 1)
    return undefined;
  if (!is(block, 'Term.Block', 'Source') || (is(block, 'Source') && !block.source.isScript)) return undefined;
  const stays = (each: Node): boolean => !contains(site, each) || contains(first, each) || contains(later, each);
  if (definition.end > site.start || referencesTo(binder, block).some(stays)) return undefined;

  const path = [site, ...ancestorsWithin(site, block)];
  const { rhs } = definition;
  if (path.some(mayRepeat) || !meansTheSameAt(site, rhs)) return undefined;
  if (effectOf([rhs]) === 'none' && !mayChange(rhs)) return definition;
  const between = block.stats.filter(({ start, end }) => start >= definition.end && end <= site.start);
  const isNext = path.slice(1).every((each) => each.start === site.start || is(each, 'Defn.Val'));
  const overtaken = [...between, first];
  const isUnseen = effectOf([rhs]) === 'none' || (between.length === 0 && !mayChange(first));
  return isNext && isUnseen && effectOf(overtaken) === 'none' ? definition : undefined;
}

/** Moving work into a function or a loop would do it many times over. */
const mayRepeat = (node: Node, position: number): boolean =>
  position > 0 && /Function|For|While|Term\.Do|Def$|Template/.test(node.type);

function meansTheSameAt(site: Node, code: Node): boolean {
  const hasLaterImport = ancestorsOf(site).some(({ children }) =>
    children.some((each) => is(each, 'Import') && each.start >= code.end && each.end <= site.start),
  );
  const keepsItsBinder = (name: Node<'Term.Name'>): boolean => {
    const binder = binderOf(name);
    return (binder !== undefined && contains(code, binder)) || binder === lookUp(name.value, site, 'term');
  };
  return !hasLaterImport && subtreeOf(code).filter(isReference).every(keepsItsBinder);
}
