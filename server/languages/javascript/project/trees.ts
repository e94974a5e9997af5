/** Trees shared between programs. */
import type ts from 'typescript';
import { parseForChecker } from '../syntax/parse.js';

/** The least recently used first. */
const trees = new Map<string, ts.SourceFile>();
const recent = new Set<string>();
const MAX_CACHED_CHARACTERS = 3_000_000;

export function parsedOnce(name: string, text: string | undefined): ts.SourceFile | undefined {
  if (text === undefined) return undefined;
  const known = trees.get(name);
  const tree = known?.text === text ? known : parseForChecker(name, text);
  trees.delete(name);
  trees.set(name, tree);
  recent.add(name);
  return tree;
}

/** Those used since the last call stay whatever their size, since the next program is likely to want the same. */
export function forgetOldTrees(): void {
  let size = [...trees.values()].reduce((sum, { text }) => sum + text.length, 0);
  for (const [name, tree] of trees) {
    if (size <= MAX_CACHED_CHARACTERS || recent.has(name)) break;
    trees.delete(name);
    size -= tree.text.length;
  }
  recent.clear();
}
