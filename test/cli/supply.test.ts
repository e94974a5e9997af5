/** The four routes by which a fix brings in its function. Each test runs the result. */
import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { INDICES, LOOKUP, PRINTED, Project } from '../support/project.js';

const EVERY_FUNCTION = `const [keys, values, rows] = [[2], [7], [{ at: 2 }]];
console.log([3, 4, 5].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0).join());
console.log([1, 2].map((d) => (keys.includes(d) ? values[keys.indexOf(d)] : 0)).join());
console.log(Array.from({ length: 3 }, (_, d) => (rows.find((row) => row.at === d) ? 1 : 0)).join());
console.log([1, 2].map((d) => rows.filter((row) => row.at === d).length).join());
`;
const EVERY_RESULT = '0,2\n0,7\n0,0,1\n0,1';

const tsconfig = (compilerOptions: object, rest: object = { include: ['src'] }) =>
  JSON.stringify({
    compilerOptions: { strict: true, noUnusedLocals: true, module: 'nodenext', target: 'es2022', ...compilerOptions },
    ...rest,
  });

describe('the library', () => {
  const withLibrary = (section: string, files: Record<string, string>) => {
    const project = new Project({
      'package.json': JSON.stringify({ type: 'module', [section]: { 'unchain-core': '*' } }),
      'node_modules/.keep': '',
      ...files,
    });
    symlinkSync(resolve('shared'), project.path('node_modules/unchain-core'), 'junction');
    return project;
  };

  test('is imported where it is a dependency', () => {
    const project = withLibrary('dependencies', { 'a.js': INDICES, 'b.cjs': LOOKUP }).fixed();
    expect(project.read('a.js')).toMatch(/^import \{ indicesWhere \} from 'unchain-core';\n/);
    expect([project.files(), project.run('a.js'), project.run('b.cjs')]).toEqual([
      ['a.js', 'b.cjs', 'package.json'],
      PRINTED.indices,
      PRINTED.lookup,
    ]);
  });

  test('is called by the name under which it is imported already', () => {
    const project = withLibrary('dependencies', {
      'a.js': `import { indicesWhere as where } from 'unchain-core';\n${INDICES}${LOOKUP}`,
    }).fixed();
    expect(project.read('a.js')).toMatch(
      /^import \{ indicesWhere as where, densifyBy \} from 'unchain-core';\nconsole.log\(where\(/,
    );
    expect(project.run('a.js')).toBe(`${PRINTED.indices}\n${PRINTED.lookup}`);
  });

  test('is not imported as a dev dependency, nor where it lacks the function', () => {
    const lacking = new Project({
      'package.json': '{ "type": "module", "dependencies": { "unchain-core": "*" } }',
      'a.js': INDICES,
      'node_modules/unchain-core/package.json': '{}',
      'node_modules/unchain-core/index.js': '// exports.indicesWhere = …\nexports.other = 1;',
    });
    for (const project of [withLibrary('devDependencies', { 'a.js': INDICES }), lacking]) {
      expect(project.fixed().read('a.js')).toContain("from './unchain.esm.js'");
      expect(project.run('a.js')).toBe(PRINTED.indices);
    }
  });
});

describe('a helper file', () => {
  test('is made for each flavour, and none shadows another', () => {
    const sources = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `src/in-${extension}.${extension}`);
    const project = new Project({
      'tsconfig.json': tsconfig({
        allowJs: true,
        checkJs: true,
        verbatimModuleSyntax: true,
        rootDir: 'src',
        outDir: 'out',
      }),
      ...Object.fromEntries(sources.map((name) => [name, EVERY_FUNCTION])),
    }).fixed('--unsafe');
    expect(project.files().filter((name) => name.includes('unchain'))).toEqual([
      'src/unchain.common.cjs',
      'src/unchain.esm.js',
      'src/unchain.helpers.ts',
    ]);
    project.compile();
    for (const name of sources) {
      expect(project.read(name)).toMatch(/indicesWhere\([^]*densify\([^]*densifyBy\([^]*range\([^]*densifyGroups\(/);
      expect(project.run(name.replace('src', 'out').replace(/ts$/, 'js'))).toBe(EVERY_RESULT);
    }
  });

  test('suits a CommonJS package', () => {
    const project = new Project({
      'package.json': '{}',
      'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'out' }),
      'src/a.ts': `export {};\n${INDICES}`,
      'src/b.mts': INDICES,
      'c.js': `'use strict';\nrequire('os');\n${INDICES}`,
      'd.mjs': INDICES,
    })
      .fixed()
      .compile();
    expect(project.read('src/a.ts')).toContain("from './unchain.helpers';");
    for (const name of ['out/a.js', 'out/b.mjs', 'c.js', 'd.mjs']) expect(project.run(name)).toBe(PRINTED.indices);
  });

  test.each([
    ['in the source folder', { 'src/deep/a.js': INDICES }, 'src/unchain.esm.js'],
    [
      'in its own package',
      { 'packages/a/package.json': '{"type":"module"}', 'packages/a/bin/a.js': INDICES },
      'packages/a/unchain.esm.js',
    ],
    [
      'where it is published',
      { 'package.json': '{"type":"module","files":["bin"]}', 'bin/a.js': INDICES },
      'bin/unchain.esm.js',
    ],
    [
      'where it is compiled',
      { 'tsconfig.json': tsconfig({}, { include: ['one', 'two'] }), 'one/a.ts': INDICES, 'two/b.ts': '' },
      'one/unchain.helpers.ts',
    ],
    [
      'nowhere, if it would not be published',
      { 'package.json': '{"type":"module","files":["a.js"]}', 'a.js': INDICES },
      undefined,
    ],
  ])('goes %s', (_, files, helper) => {
    expect(
      new Project(files)
        .fixed()
        .files()
        .find((name) => name.includes('unchain')),
    ).toBe(helper);
  });

  test('grows, whatever git did to its line ends, and gets no findings', () => {
    const project = new Project({ 'a.js': INDICES }).fixed();
    project.write('unchain.esm.js', project.read('unchain.esm.js').replaceAll('\n', '\r\n'));
    project.write('b.js', LOOKUP);
    expect(project.fixed('--fail-on', 'hint', '--min-severity', 'hint').files()).toEqual([
      'a.js',
      'b.js',
      'package.json',
      'unchain.esm.js',
    ]);
    expect([project.run('a.js'), project.run('b.js')]).toEqual([PRINTED.indices, PRINTED.lookup]);
  });

  test('is left alone once it is edited', () => {
    const project = new Project({ 'a.js': INDICES }).fixed();
    const edited = `${project.read('unchain.esm.js')}// mine\n`;
    project.write('unchain.esm.js', edited);
    project.write('b.js', LOOKUP);
    expect(project.fixed().read('unchain.esm.js')).toBe(edited);
    expect([project.run('a.js'), project.run('b.js')]).toEqual([PRINTED.indices, PRINTED.lookup]);
  });
});

describe('inline', () => {
  test('serves a script outside any package, around the names that it has taken', () => {
    const project = new Project({
      'package.json': null,
      'a.js': `const range = 1, listOf = 2;\n${EVERY_FUNCTION}`,
    }).fixed('--unsafe');
    expect([
      project.files(),
      project.run('a.js'),
      project.unchain('check', '--min-severity', 'hint', '--fail-on', 'hint').status,
    ]).toEqual([['a.js'], EVERY_RESULT, 0]);
  });

  test('serves a classic script, which cannot import', () => {
    const umd = `${INDICES}if (typeof module !== 'undefined') module.exports = 1;\n`;
    const project = new Project({ 'package.json': '{}', 'a.js': umd }).fixed();
    expect([project.files(), project.read('a.js').includes('require('), project.run('a.js')]).toEqual([
      ['a.js', 'package.json'],
      false,
      PRINTED.indices,
    ]);
  });

  test('compiles in TypeScript scripts that share one scope', () => {
    const project = new Project({
      'package.json': '{}',
      'tsconfig.json': tsconfig({ module: 'preserve', noUncheckedIndexedAccess: false, rootDir: 'src', outDir: 'out' }),
      'src/a.ts': EVERY_FUNCTION,
      'src/b.ts': INDICES,
    })
      .fixed()
      .compile();
    expect([project.run('out/a.js'), project.run('out/b.js')]).toEqual([EVERY_RESULT, PRINTED.indices]);
    expect(project.read('src/b.ts')).toMatch(/indicesWhere\w*\(\[3/i);
  });
});
