import { contains } from '../../../engine/edits.js';
import { clausesOf, operandsOf, ownerOf } from '../syntax/calls.js';
import { binderOf, referencesTo, type Binder } from '../syntax/scopes.js';
import { is, subtreeOf, unwrapped, type Node } from '../syntax/tree.js';

/** `domain.map(entry => body)` or `for (entry <- domain) yield body`. The body can hold any code. */
export interface Sweep {
  readonly node: Node;
  readonly domain: Node;
  readonly entry: Binder;
  readonly body: Node;
}

export function sweepAt(node: Node): Sweep | undefined {
  if (is(node, 'Term.ForYield')) {
    const [generator, another] = node.enumsBlock.enums;
    if (another || !is(generator, 'Enumerator.Generator') || !is(generator.pat, 'Pat.Var')) return undefined;
    return { node, domain: generator.rhs, entry: generator.pat, body: unwrapped(node.body) };
  }
  const [domain, callback] = is(node, 'Term.Block') ? [] : operandsOf(node, 1, 'map');
  const [clause, another] = (callback && clausesOf(callback)) ?? [];
  const [entry, second] = clause?.binders ?? [];
  if (!domain || !clause || another || clause.guard || second) return undefined;
  return is(entry, 'Term.Param', 'Term.Placeholder', 'Pat.Var')
    ? { node, domain, entry, body: unwrapped(clause.body) }
    : undefined;
}

export const isEntry = (node: Node, { entry }: Sweep): boolean => binderOf(unwrapped(node)) === entry;

export const usesEntry = (code: Node, { entry }: Sweep): boolean => referencesTo(entry, code).length > 0;

/** Whether the code means the same outside the body: it uses nothing that the sweep binds, but for `allowed`. */
export function standsAlone(code: Node, { node: sweep }: Sweep, allowed?: Binder): boolean {
  return subtreeOf(code).every((node) => {
    const binder = binderOf(node);
    if (!binder || binder === allowed) return true;
    const home = is(binder, 'Term.Placeholder') ? ownerOf(binder) : binder;
    return home !== undefined && (contains(code, home) || (!contains(sweep, home) && home === binder));
  });
}
