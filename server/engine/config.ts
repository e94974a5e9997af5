import { dirname, join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { parseConfigFile, type Level, type Mistake } from './config-file.js';
import { Unworkable, type Files } from './language.js';
import { Lines } from './lines.js';

export interface Config {
  /** The `unchain.json` that it was read from. */
  readonly path: string;
  readonly rules: ReadonlyMap<string, Level>;
  readonly helperFolder: string | undefined;
  excludes(path: string): boolean;
}

/** Nothing is reported or fixed under a config with a mistake, since there is no telling what it meant to forbid. */
export class BrokenConfig extends Unworkable {
  constructor(
    readonly path: string,
    readonly text: string,
    readonly mistakes: readonly Mistake[],
  ) {
    super(describeMistakes(path, text, mistakes).join('\n'));
  }
}

export function describeMistakes(name: string, text: string, mistakes: readonly Mistake[]): string[] {
  const lines = new Lines(text);
  return mistakes.map(({ span, message }) => {
    const { line, column } = lines.positionAt(span.start);
    return `${name}:${line}:${column}: ${message}`;
  });
}

/** The config that governs a file. Throws `BrokenConfig`. */
export function configOf(path: string | undefined, files: Files): Config | undefined {
  const config = path === undefined ? undefined : nearestConfig(dirname(path), files);
  if (config instanceof BrokenConfig) throw config;
  return config;
}

type Found = Config | BrokenConfig | undefined;

const byFolder = new WeakMap<Files, Map<string, Found>>();

export function nearestConfig(folder: string, files: Files): Found {
  const known = byFolder.get(files) ?? new Map<string, Found>();
  byFolder.set(files, known);
  if (!known.has(folder)) {
    const [path, parent] = [join(folder, 'unchain.json'), dirname(folder)];
    if (files.kindOf(path) === 'file') known.set(folder, load(path, files));
    else known.set(folder, parent === folder ? undefined : nearestConfig(parent, files));
  }
  return known.get(folder);
}

function load(path: string, files: Files): Config | BrokenConfig {
  const text = files.read(path);
  if (text === undefined)
    return new BrokenConfig(path, '', [{ span: { start: 0, end: 0 }, message: 'it cannot be read as text' }]);
  const { rules, exclude, helperFolder, mistakes } = parseConfigFile(text);
  if (mistakes.length > 0) return new BrokenConfig(path, text, mistakes);
  const patterns = exclude.map(patternOf);
  return {
    path,
    rules,
    helperFolder,
    excludes(file) {
      // An accent may be stored apart from its letter, as macOS does.
      const name = relative(dirname(path), file).replaceAll(sep, '/').normalize();
      return patterns.findLast(({ matches }) => matches(name))?.excludes ?? false;
    },
  };
}

/** As in .gitignore, a glob covers all in a folder that it matches, and one without a slash matches at any depth. */
function patternOf(written: string): { readonly excludes: boolean; readonly matches: (name: string) => boolean } {
  const excludes = !written.startsWith('!');
  const glob = written
    .normalize()
    .slice(excludes ? 0 : 1)
    .replace(/\\(?![[\](){}!])/g, '/')
    // Web frameworks name folders `(group)`, which picomatch would read as a regular expression.
    .replace(/\\?([()])/g, '\\$1')
    .replace(/(?<=.)\/+$/, '');
  const placed = /^\.?\/?$/.test(glob) ? '**' : glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
  return { excludes, matches: picomatch([placed, `${placed}/**`], { dot: true }) };
}
