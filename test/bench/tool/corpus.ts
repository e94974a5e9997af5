import { cpSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGES, unpacked } from '../../ecosystem/packages.js';

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'unchain-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Copies a pinned package's source, and gives the size of each source file. */
export function copySource(specifier: string, target: string): number[] {
  const home = unpacked(specifier);
  cpSync(join(home, 'package.json'), join(target, 'package.json'));
  const filter = (path: string) => SOURCE.test(path) || statSync(path).isDirectory();
  cpSync(join(home, PACKAGES[specifier]!), join(target, 'src'), { recursive: true, filter });
  return readdirSync(target, { recursive: true, encoding: 'utf8' })
    .filter((name) => SOURCE.test(name))
    .map((name) => statSync(join(target, name)).size);
}

/** The pinned packages in the order of their names, until there are at least this many bytes. */
export function corpusOf(least: number) {
  const corpus = { folder: scratchFolder(), packages: 0, files: 0, bytes: 0 };
  for (const specifier of Object.keys(PACKAGES)) {
    if (corpus.bytes >= least) break;
    const sizes = copySource(specifier, join(corpus.folder, `package-${corpus.packages++}`));
    corpus.files += sizes.length;
    corpus.bytes += sizes.reduce((sum, size) => sum + size, 0);
  }
  return corpus;
}
