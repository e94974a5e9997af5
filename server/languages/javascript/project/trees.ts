/** Trees shared between programs. To a checker, two trees of one text would be two files. */
import type ts from 'typescript';
import type { Document } from '../../../engine/language.js';
import { fileNameOf, linkToParents, parseForChecker } from '../syntax/parse.js';

/** The least recently used first. */
const trees = new Map<string, ts.SourceFile>();
const MAX_SPARE_CHARACTERS = 3_000_000;

function knownTree(name: string, text: string): ts.SourceFile | undefined {
  const known = trees.get(name);
  return known?.text === text ? known : undefined;
}

export function keep(tree: ts.SourceFile): ts.SourceFile {
  trees.delete(tree.fileName);
  trees.set(tree.fileName, tree);
  return tree;
}

export const parsedOnce = (name: string, text: string | undefined): ts.SourceFile | undefined =>
  text === undefined ? undefined : keep(knownTree(name, text) ?? parseForChecker(name, text));

/** One text is analysed, rewritten and analysed again in turn. */
let latest: ts.SourceFile | undefined;

/** The document's tree, which is the one that a checker has if any has one. */
export function treeOf(document: Document): ts.SourceFile {
  const [name, { text }] = [fileNameOf(document), document];
  const tree = knownTree(name, text) ?? (latest?.fileName === name && latest.text === text ? latest : undefined);
  return (latest = linkToParents(tree ?? parseForChecker(name, text)));
}

/** A tree that is in use stays whatever its size. */
export function forgetOldTrees(isInUse: (name: string) => boolean): void {
  const spare = [...trees].filter(([name]) => !isInUse(name));
  let size = spare.reduce((sum, [, { text }]) => sum + text.length, 0);
  for (const [name, { text }] of spare.slice(0, -1)) {
    if (size <= MAX_SPARE_CHARACTERS) break;
    trees.delete(name);
    size -= text.length;
  }
}
