/** Published packages, pinned, with the folder that holds the source of each. They are data, and are never run. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import pinned from './packages.json';

export const PACKAGES: Readonly<Record<string, string>> = pinned;

const CACHE = join(homedir(), '.cache', 'unchain', 'packages');

/** The folder of a package, which is downloaded on first use. */
export function unpacked(specifier: string): string {
  const folder = join(CACHE, specifier.replace('/', '+'));
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'download-'));
  const options = { cwd: scratch, encoding: 'utf8', shell: process.platform === 'win32' } as const;
  const tarball = execFileSync('npm', ['pack', '--silent', specifier], options).trim();
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], options);
  rmSync(join(scratch, tarball));
  renameSync(scratch, folder);
  return folder;
}
