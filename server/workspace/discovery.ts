import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { extensionFor } from '../languages/index.js';
import { diskFiles } from './disk.js';

export interface Discovered {
  readonly path: string;
  /** Whether the user named the file itself. Then it counts, whatever is ignored. */
  readonly named: boolean;
  /** Set for a folder that could not be listed. */
  readonly error?: unknown;
}

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

const NEVER_ENTERED = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.yarn']);

/** The source files at or below the paths, each once, in a stable order. Links are followed only where they are named. */
export function discover(paths: readonly string[]): Discovered[] {
  const found = new Map<string, Discovered>();
  const walk = (folder: string, inherited: readonly IgnoreFile[]): void => {
    try {
      const rules = [...inherited, ...ignoreFileIn(folder)];
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) {
          if (!NEVER_ENTERED.has(entry.name) && !isIgnored(path, '/', rules)) walk(path, rules);
        } else if (entry.isFile() && isSource(entry.name) && !isIgnored(path, '', rules) && !found.has(path)) {
          found.set(path, { path, named: false });
        }
      }
    } catch (error) {
      found.set(folder, { path: folder, named: false, error });
    }
  };
  for (const given of paths) {
    const path = realpathSync(given);
    if (!statSync(path).isDirectory()) found.set(path, { path: resolve(given), named: true });
    else
      walk(
        path,
        ignoreFilesAbove(path).filter((rule) => !isIgnored(path, '/', [rule])),
      );
  }
  return [...found.values()];
}

const isSource = (name: string): boolean =>
  extensionFor(name) !== undefined && !/[.-]min\.\w+$|\.d\.[cm]?ts$/i.test(name);

/** Minified code has long lines throughout, and next to no spaces. */
export const looksMinified = (text: string): boolean =>
  text.length / text.split('\n').length > 500 && text.split(' ').length < text.length / 12;

/** Git tells the cases apart where the file system does. */
const IGNORE_OPTIONS = { ignorecase: process.platform !== 'linux', allowRelativePaths: true };

function ignoreFileIn(folder: string): IgnoreFile[] {
  const files = diskFiles();
  const path = join(folder, '.gitignore');
  const text = files.kindOf(path) === 'file' ? files.read(path) : undefined;
  return text === undefined ? [] : [{ folder, patterns: ignore(IGNORE_OPTIONS).add(text) }];
}

/** Those of the folders between the repository's root and this one. Outside a repository, there are none. */
function ignoreFilesAbove(start: string): IgnoreFile[] {
  const folders: string[] = [];
  for (let folder = start; !existsSync(join(folder, '.git')); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    folders.unshift(dirname(folder));
  }
  return folders.flatMap(ignoreFileIn);
}

/** The deepest .gitignore that says anything of the path decides. */
function isIgnored(path: string, suffix: '/' | '', rules: readonly IgnoreFile[]): boolean {
  const verdicts = rules.map(({ folder, patterns }) =>
    patterns.test(relative(folder, path).replaceAll(sep, '/') + suffix),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
