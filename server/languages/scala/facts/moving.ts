import { contains } from '../../../engine/edits.js';
import { callOf } from '../syntax/calls.js';
import { binderOf, isReference, lookUp, referencesTo } from '../syntax/scopes.js';
import { ancestorsOf, ancestorsWithin, is, subtreeOf, textOf, type Node } from '../syntax/tree.js';
import { effectOf, mayChange } from './effects.js';
import { declarationOf } from './types.js';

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
  if (cannotThrow(rhs) && !mayChange(rhs)) return definition;
  const between = block.stats.filter(({ start, end }) => start >= definition.end && end <= site.start);
  const isNext = path
    .slice(1)
    .every((each) => each.start === site.start || (is(each, 'Defn.Val') && each.mods.length === 0));
  const isUnseen = effectOf([rhs]) === 'none' || (between.length === 0 && !mayChange(first));
  return isNext && isUnseen && effectOf([...between, first]) === 'none' ? definition : undefined;
}

const TOTAL = /^(zip|to(Map|List|Vector|Seq|Array)?|until|map|_\d|->|[-+*]|List|Vector|Seq|Array|Set|Map|Some|Option)$/;

/** Whether it makes no difference when the code runs, or if it does. */
export function cannotThrow(code: Node): boolean {
  const isTotal = (node: Node): boolean => {
    if (!is(node, 'Term.Select', 'Term.Apply', 'Term.ApplyInfix', 'Term.Name'))
      return !/Match|Case|Assign/.test(node.type);
    const declaration = declarationOf(node);
    if (declaration || is(node, 'Term.Name')) return !is(declaration, 'Defn.Def', 'Decl.Def');
    return TOTAL.test(callOf(node)?.name ?? (is(node, 'Term.Apply') ? textOf(node.fun) : ''));
  };
  return effectOf([code]) === 'none' && subtreeOf(code).every(isTotal);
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
