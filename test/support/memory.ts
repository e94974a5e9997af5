/** The JavaScript analyser on a package that exists only in memory. */
import { dirname, extname, resolve } from 'node:path';
import { fixAll } from '../../server/engine/fix-all.js';
import type { Document, Files } from '../../server/engine/language.js';
import { analyser } from '../../server/languages/javascript/analyser.js';
import { diskFiles } from '../../server/workspace/disk.js';

/** Inside the checkout, so that lodash, ramda and their types are found. */
export const ROOT = resolve('.in-memory');

export type Sources = Readonly<Record<string, string>>;

export function filesOf(sources: Sources, texts = new Map<string, string>()): Files {
  const all = { 'package.json': '{ "type": "module" }', 'tsconfig.json': '{ "compilerOptions": { "types": [] } }' };
  for (const [name, text] of Object.entries({ ...all, ...sources })) texts.set(resolve(ROOT, name), text);
  const disk = diskFiles(texts);
  const namesIn = (folder: string) =>
    [...texts.keys()].filter((path) => dirname(path) === folder).map((path) => path.slice(folder.length + 1));
  return {
    ...disk,
    kindOf: (path) => (resolve(path) === ROOT ? 'folder' : disk.kindOf(path)),
    list: (folder) => (resolve(folder) === ROOT ? { files: namesIn(ROOT), folders: [] } : disk.list(folder)),
  };
}

/** What `fixAll` needs. */
export function draftOf(sources: Sources) {
  const unwritten = new Map<string, string>();
  return { files: filesOf(sources, unwritten), unwritten };
}

export const documentOf = (name: string, text: string): Document => ({
  path: resolve(ROOT, name),
  extension: extname(name),
  text,
});

export const analysed = (name: string, sources: Sources) =>
  analyser.analyse(documentOf(name, sources[name]!), filesOf(sources), 'full');

/** The package after one of its files is fixed, with the helper that this needs. */
export function fixed(
  name: string,
  sources: Sources,
  wanted: Parameters<typeof fixAll>[3] = () => true,
): { sources: Sources; count: number } {
  const draft = draftOf(sources);
  const document = documentOf(name, sources[name]!);
  const { text, helpers, fixed } = fixAll(analyser, document, draft, wanted);
  const written = helpers.map((helper) => [helper.path.slice(ROOT.length + 1), draft.unwritten.get(helper.path)]);
  return { sources: { ...sources, ...Object.fromEntries(written), [name]: text }, count: fixed };
}

/** The file without the import that a fix gave it, which would be the same line in every example. */
export const withoutHelperImport = (text: string) => text.replace(/^import .* from .\.\/unchain\..*\n+/m, '');
