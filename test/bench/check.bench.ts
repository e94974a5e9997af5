/** `unchain check` on published source, beside three linters that each look for one array idiom. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { corpusOf } from './tool/corpus.js';
import { race, unchain, type Command } from './tool/timing.js';

/** Two of them are native programs, so they are no dependency of the project. */
const PEERS = [
  'eslint@9.39.1',
  '@typescript-eslint/parser@8.48.0',
  'typescript@5.9.3',
  'eslint-plugin-unicorn@62.0.0',
  '@ast-grep/cli@0.51.3',
  'oxlint@1.98.0',
];
const home = join(homedir(), '.cache', 'unchain', 'peers');
const bin = (name: string) => join(home, 'node_modules', '.bin', name);

if (!existsSync(bin('oxlint'))) {
  mkdirSync(home, { recursive: true });
  execFileSync('npm', ['install', '--silent', '--prefix', home, ...PEERS], { stdio: 'inherit' });
}
const config = join(home, 'eslint.config.mjs');
writeFileSync(
  config,
  `import parser from '@typescript-eslint/parser';
import unicorn from 'eslint-plugin-unicorn';
export default [{
  files: ['**/*.{js,jsx,mjs,cjs,ts,tsx}'],
  languageOptions: { parser },
  linterOptions: { noInlineConfig: true },
  plugins: { unicorn },
  rules: { 'unicorn/prefer-array-find': 'warn' },
}];`,
);

const { folder: cwd, packages, files, bytes } = corpusOf(10_000_000);
const peer = (name: string, ...args: string[]): Command => ({ cwd, argv: [bin(name), ...args] });
const results = race({
  Unchain: unchain(cwd, 'check'),
  ESLint: peer('eslint', '--config', config, '.'),
  'ast-grep': peer('ast-grep', 'run', '--pattern', '$XS.map($F).filter($P)', '.'),
  oxlint: peer('oxlint', '--allow', 'all', '--warn', 'unicorn/prefer-array-find', '.'),
});

console.log(`${(bytes / 1e6).toFixed(1)} MB in ${files} files of ${packages} packages.`);
console.log(results.Unchain.stdout.trim().split('\n').at(-1));
console.log(`Unchain's peak memory: ${results.Unchain.megabytes.toFixed(0)} MB.\n`);
for (const [name, { seconds }] of Object.entries(results))
  console.log(
    `${name.padEnd(9)} ${seconds.toFixed(2)} s, ${(seconds / results.Unchain.seconds).toFixed(2)}× Unchain's`,
  );
