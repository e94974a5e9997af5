import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

export const UNCHAIN = resolve('dist/unchain.js');

/** Programs with one safe fix each, and what they print. */
export const INDICES = 'console.log([3, 4, 5].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0).join());\n';
export const LOOKUP =
  'const rows = [{ at: 2, n: 7 }];\nconsole.log([1, 2].map((d) => rows.find((row) => row.at === d)?.n ?? 0).join());\n';
export const PRINTED = { indices: '0,2', lookup: '0,7' };

/** Two safe fixes, one inside the other. */
export const NESTED = `const xs: number[] = [1, 2];
export const f = (days: string[], rows: { day: string; n: number }[]) => days.map((day) => {
  const found = rows.find((row) => row.day === day);
  const late = xs.map((x, i) => ({ x, i })).filter(({ x }) => x > 1).map(({ i }) => i);
  return (found?.n ?? 0) + late.length;
});
`;

export const UNSAFE = 'export const on = (xs) => xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n';
export const BUG = 'console.log([1, 0].map((x, i) => (x ? i : null)).filter(Boolean).join());\n';

const roots: string[] = [];
afterAll(() => roots.splice(0).forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A throw-away ES-module package. A null leaves that file out. */
export class Project {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'unchain-test-')));

  constructor(files: Record<string, string | Buffer | null> = {}) {
    roots.push(this.root);
    for (const [name, content] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
      if (content !== null) this.write(name, content);
    }
  }

  path(name: string) {
    return join(this.root, name);
  }

  write(name: string, content: string | Buffer) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  files() {
    return readdirSync(this.root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.root, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
      .filter((name) => !name.startsWith('node_modules/'))
      .sort();
  }

  node(...args: string[]) {
    return spawnSync(process.execPath, args, { cwd: this.root, encoding: 'utf8', maxBuffer: 1 << 28 });
  }

  unchain(...args: string[]) {
    return this.node(UNCHAIN, ...args);
  }

  /** Runs `unchain fix`, which must succeed. */
  fixed(...flags: string[]) {
    const { status, stdout, stderr } = this.unchain('fix', ...flags);
    expect(status, stdout + stderr).toBe(0);
    return this;
  }

  /** What one of its files prints. */
  run(...args: string[]) {
    const { status, stdout, stderr } = this.node(...args);
    expect(status, stdout + stderr).toBe(0);
    return stdout.trim();
  }

  compile() {
    this.run(resolve('node_modules/typescript/bin/tsc'), '--project', '.');
    return this;
  }
}
