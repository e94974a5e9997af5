import { resolve, sep } from 'node:path';
import { fixAll } from '../../server/engine/fix-all.js';
import { matchesIn, type Document, type Files } from '../../server/engine/language.js';
import { analyser } from '../../server/languages/scala/analyser.js';

export const pathOf = (name: string) => resolve('/project', name);

export function filesOf(texts: Record<string, string> = {}): Files {
  const all = new Map(Object.entries(texts).map(([name, text]) => [pathOf(name), text]));
  const below = (folder: string) =>
    [...all.keys()]
      .filter((path) => path.startsWith(folder + sep))
      .map((path) => path.slice(folder.length + 1).split(sep));
  const namesIn = (folder: string, isFile: boolean) => [
    ...new Set(below(folder).flatMap((parts) => ((parts.length === 1) === isFile ? [parts[0]] : []))),
  ];
  return {
    read: (path) => all.get(path),
    skim: (path, pattern) => matchesIn(all.get(path), pattern),
    kindOf: (path) => (all.has(path) ? 'file' : below(path).length > 0 ? 'folder' : undefined),
    list: (folder) => ({ files: namesIn(folder, true), folders: namesIn(folder, false) }),
    realPath: (path) => path,
  };
}

export const documentOf = (text: string, name = 'src/main/scala/Case.scala'): Document => ({
  path: pathOf(name),
  extension: name.slice(name.lastIndexOf('.')),
  text,
});

export const analysed = (document: Document, files = filesOf()) => analyser.analyse(document, files, 'full');

/** With every fix applied, or only the safe ones. */
export function fixed(document: Document, disk = filesOf(), which: 'all' | 'safe' = 'all') {
  const unwritten = new Map<string, string>();
  const files: Files = {
    ...disk,
    read: (path) => unwritten.get(path) ?? disk.read(path),
    kindOf: (path) => (unwritten.has(path) ? 'file' : disk.kindOf(path)),
  };
  return fixAll(analyser, document, { files, unwritten }, (_, { safety }) => which === 'all' || safety.safe);
}
