/** The library as its users get it: packed, and installed in a project of their own. */
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import * as fp from '../../shared/src/fp/index.js';
import * as library from '../../shared/src/index.js';
import { Project } from '../support/project.js';
import { blocksIn, CLAIM } from './documented.js';

const project = new Project();
const names = Object.keys(library).sort();

beforeAll(() => {
  const npm = (command: string) => execSync(`npm ${command} --silent`, { cwd: project.root, encoding: 'utf8' }).trim();
  npm(`install --offline --no-audit ./${npm(`pack "${resolve('shared')}"`)}`);
});

test('both entries have the same functions', () => {
  expect(Object.keys(fp).sort()).toEqual(names);
});

describe.each([
  ['unchain-core', 'scan([1, 2], add, 0)'],
  ['unchain-core/fp', 'scan(add, 0)([1, 2])'],
])('%s', (entry, call) => {
  test.each([
    ['main.mjs', `import * as entry from '${entry}';`],
    ['main.cjs', `const entry = require('${entry}');`],
  ])('runs from %s', (file, head) => {
    const report = `console.log(JSON.stringify([Object.keys(entry).sort(), entry.${call}]));`;
    project.write(file, `${head} const add = (a, b) => a + b; ${report}`);
    expect(JSON.parse(project.run(file))).toEqual([names, [1, 3]]);
  });

  test.each(names)('gives a bundler %s and no other function that it does not call', (name) => {
    const stdin = { contents: `export { ${name} } from '${entry}';`, resolveDir: project.root };
    const bundle = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0]?.text ?? '';
    const calls: Record<string, string[]> = {
      densify: ['densifyFn', 'densifyMap', 'densifyPI'],
      densifyPI: ['densifyMap'],
    };
    const bundled = names.filter((each) => new RegExp(`^function ${each}\\d*\\(`, 'm').test(bundle));
    expect(bundled).toEqual([name, ...(calls[name] ?? [])].sort());
  });
});

test.each([
  ['node16, from ESM', 'module', { module: 'node16' }],
  ['node16, from CommonJS', 'commonjs', { module: 'node16' }],
  ['bundler', 'module', { module: 'esnext', moduleResolution: 'bundler' }],
  ['node10', 'commonjs', { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' }],
])('the types are exact under %s', (_, type, resolution) => {
  // Writing declarations fails where an exported value has a type that the package gives no name to.
  const options = { strict: true, lib: ['es2020'], types: [], declaration: true, outDir: 'out', ...resolution };
  const files = ['types.ts', 'fp-types.ts', 'type-of.ts'];
  for (const file of files) project.write(`typed/${file}`, readFileSync(`test/library/${file}`));
  blocksIn('ts').forEach((block, i) => {
    const checked = block.replace(CLAIM, 'typeOf($1).is<$2>();');
    project.write(`typed/page-${i}.ts`, `import { typeOf } from './type-of.js';\n${checked}`);
  });
  project.write('typed/package.json', JSON.stringify({ type }));
  project.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...options, rootDir: 'typed' }, include: ['typed'] }),
  );
  project.compile();
});
