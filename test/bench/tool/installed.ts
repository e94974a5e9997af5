import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A folder with these packages installed, which is kept for the next run. They are no dependency of the project. */
export function installed(name: string, packages: readonly string[]): string {
  const home = join(homedir(), '.cache', 'unchain', name);
  const receipt = join(home, 'installed.txt');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === packages.join()) return home;
  mkdirSync(home, { recursive: true });
  execFileSync('npm', ['install', '--silent', '--prefix', home, ...packages], { stdio: 'inherit' });
  writeFileSync(receipt, packages.join());
  return home;
}
