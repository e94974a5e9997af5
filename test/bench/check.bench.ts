/** `unchain check` on published source, beside three linters that each look for one array idiom. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusOf } from './tool/corpus.js';
import { installed } from './tool/installed.js';
import { race, unchain, warmed, type Command } from './tool/timing.js';

const home = installed('peers', [
  'eslint@9.39.1',
  '@typescript-eslint/parser@8.48.0',
  'typescript@5.9.3',
  'eslint-plugin-unicorn@62.0.0',
  '@ast-grep/cli@0.51.3',
  'oxlint@1.98.0',
]);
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
const peer = (name: string, ...args: string[]): Command => ({
  cwd,
  argv: [join(home, 'node_modules', '.bin', name), ...args],
});
const results = race({
  cold: unchain(cwd, 'check', '--no-cache'),
  again: warmed(unchain(cwd, 'check')),
  ESLint: peer('eslint', '--config', config, '.'),
  'ast-grep': peer('ast-grep', 'run', '--pattern', '$XS.map($F).filter($P)', '.'),
  oxlint: peer('oxlint', '--allow', 'all', '--warn', 'unicorn/prefer-array-find', '.'),
});

console.log(`${(bytes / 1e6).toFixed(1)} MB in ${files} files of ${packages} packages.`);
assert.equal(results.again.stdout, results.cold.stdout);
console.log(results.cold.stdout.trim().split('\n').at(-1));
console.log(`Peak memory when cold: ${results.cold.megabytes.toFixed(0)} MB.\n`);
for (const [name, { seconds }] of Object.entries(results)) {
  const [cold, again] = [results.cold, results.again].map((ours) => (seconds / ours.seconds).toFixed(2));
  console.log(`${name.padEnd(9)} ${seconds.toFixed(2)} s: ${cold}× the cold run's time, ${again}× the next's`);
}
