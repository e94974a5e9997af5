import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { matchesIn, type Files } from '../engine/language.js';
import { decode } from './encoding.js';

export function orElse<T>(attempt: () => T, fallback: T): T {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  const stats = orElse(() => statSync(path, { throwIfNoEntry: false }), undefined);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** In bytes, and 0 for a file that is out of reach. */
export const sizeOf = (path: string): number => orElse(() => statSync(path).size, 0);

/** The disk as a language sees it, under any text that is not saved yet. What cannot be read is not there. */
export function diskFiles(unsaved: ReadonlyMap<string, string> = new Map()): Files {
  const read = (path: string): string | undefined =>
    unsaved.get(resolve(path)) ?? orElse(() => decode(readFileSync(path))?.text, undefined);
  return {
    read,
    skim: (path, pattern) => matchesIn(read(path), pattern),
    kindOf: (path) => (unsaved.has(resolve(path)) ? 'file' : kindOf(path)),
    realPath: (path) => orElse(() => realpathSync(path), path),
    list(folder) {
      const listing = { files: [] as string[], folders: [] as string[] };
      for (const entry of orElse(() => readdirSync(folder, { withFileTypes: true }), [])) {
        const isFolder = entry.isSymbolicLink() ? kindOf(join(folder, entry.name)) === 'folder' : entry.isDirectory();
        listing[isFolder ? 'folders' : 'files'].push(entry.name);
      }
      return listing;
    },
  };
}
