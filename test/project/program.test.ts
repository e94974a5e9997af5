/** The program that reads only what it needs, against the compiler's own, which reads everything first. */
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { programFor } from '../../server/languages/javascript/project/program.js';
import { parse } from '../../server/languages/javascript/syntax/parse.js';
import { diskFiles } from '../../server/workspace/disk.js';
import { documentOf, filesOf, ROOT, type Sources } from '../support/memory.js';
import { Project } from '../support/project.js';

const libraries = new Map<string, ts.SourceFile | undefined>();

function wholeProgram(roots: string[], lazy: ts.Program): ts.Program {
  const options = { ...lazy.getCompilerOptions(), noLib: false, lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'] };
  const host = ts.createCompilerHost(options, true);
  const getSourceFile: typeof host.getSourceFile = (name, ...rest) => {
    if (!libraries.has(name)) libraries.set(name, host.getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  return ts.createProgram(roots, options, { ...host, getSourceFile });
}

/** The type of each top-level constant, and the errors. */
function verdictOf(program: ts.Program, path: string): string[] {
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(path)!];
  const names = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.map(({ name }) => name));
  return [
    ...names.map((name) => `${name.getText()}: ${checker.typeToString(checker.getTypeAtLocation(name))}`),
    ...program.getSemanticDiagnostics(file).map(({ code }) => `error ${code}`),
  ];
}

const ROWS = 'export interface Sheet { rows: number[] }\nexport declare const sheet: Sheet;';

test.each<[string, Sources, string[]]>([
  [
    'the language and the DOM',
    {
      'a.ts': `export const lengths = [...new Map([['a', [1]]]).values()].map((xs) => xs.length);
               export const cells = document.querySelectorAll('td');
               export const evens = [1].values().filter((n) => n % 2 === 0).toArray();
               export const words = new Intl.ListFormat().formatToParts(['a']).map(({ value }) => value);
               export const wrong: string = globalThis.Math.max(1);`,
    },
    [
      'lengths: number[]',
      'cells: NodeListOf<HTMLTableCellElement>',
      'evens: number[]',
      'words: string[]',
      'wrong: string',
      'error 2322',
    ],
  ],
  [
    'an addition to a built-in interface',
    {
      'a.ts': 'export const rows = window.rows, last = [1].last(), title = window.name;',
      'globals.d.ts': 'interface Window { rows: Set<number> }\ninterface Array<T> { last(): T }',
    },
    ['rows: Set<number>', 'last: number', 'title: string'],
  ],
  [
    'no trace of another project’s additions',
    { 'a.ts': 'export const last = [1].last();' },
    ['last: any', 'error 2339'],
  ],
  [
    'a chain of re-exports with a cycle',
    {
      'a.ts': "import { sheet } from './index';\nexport const rows = sheet.rows;",
      'index.ts': "export * from './more';\nexport * from './a';",
      'more.ts': "export * from './index';\nexport { sheet } from './sheet';",
      'sheet.ts': ROWS,
    },
    ['rows: number[]'],
  ],
  [
    'an augmentation behind an import that is never used',
    {
      'a.ts': "import './setup';\nimport { sheet } from './sheet';\nexport const totals = sheet.totals;",
      'setup.ts': "export * from './totals';",
      'totals.ts': "export {};\ndeclare module './sheet' { interface Sheet { totals: Set<number> } }",
      'sheet.ts': ROWS,
    },
    ['totals: Set<number>'],
  ],
  [
    'globals behind imports and references',
    {
      'a.ts': "import type { B } from './b';\nexport const one = first, two = second, three = third;",
      'b.ts': '/// <reference path="./second.ts" />\nimport "./first";\nimport "./script";\nexport type B = 1;',
      'first.ts': 'export {};\ndeclare global { const first: string[] }',
      'second.ts': 'declare const second: Set<string>;',
      'script.ts': 'declare const third: Map<string, 1>;',
    },
    ['one: string[]', 'two: Set<string>', 'three: Map<string, 1>'],
  ],
  [
    'CommonJS, JSDoc, JSON and import types',
    {
      'a.ts': `import { ids } from './old';
               import days from './days.json';
               export const one = ids, two = days, three = ({} as import('./sheet').Sheet).rows;`,
      'old.js': "/** @type {import('./sheet').Sheet['rows']} */\nexports.ids = require('./other').ids;",
      'other.js': 'exports.ids = [1];',
      'days.json': '["Mon"]',
      'sheet.ts': ROWS,
    },
    ['one: number[]', 'two: string[]', 'three: number[]'],
  ],
  [
    'packages with and without types',
    {
      'a.ts': "import { sheet } from 'typed';\nimport { xs } from 'bare';\nexport const one = sheet.rows, two = xs;",
      'node_modules/typed/index.d.ts': ROWS,
      'node_modules/bare/index.js': 'export const xs = [1];',
    },
    ['one: number[]', 'two: any', 'error 7016'],
  ],
  [
    'an import that is not there',
    { 'a.ts': "import { xs } from './gone';\nexport const one = xs;" },
    ['one: any', 'error 2307'],
  ],
])('it agrees on %s', (_, sources, want) => {
  const project = new Project({ 'tsconfig.json': '{}', ...sources });
  const path = project.path('a.ts');
  const lazy = programFor(parse({ path, extension: '.ts', text: sources['a.ts']! }), path, diskFiles());
  const roots = Object.keys(sources).filter((name) => name === 'a.ts' || name === 'globals.d.ts');
  const whole = wholeProgram(
    roots.map((name) => project.path(name)),
    lazy,
  );
  expect(verdictOf(lazy, path)).toEqual(want);
  expect(verdictOf(whole, path)).toEqual(want);
});

test('it parses an imported module only once the checker needs something of it', () => {
  const sources = {
    'a.ts': "import { sheet } from './sheet';\nimport { other } from './other';\nsheet.rows;",
    'sheet.ts': ROWS,
    'other.ts': 'export const other = 1;',
  };
  const [files, document] = [filesOf(sources), documentOf('a.ts', sources['a.ts'])];
  const read: string[] = [];
  const file = parse(document);
  const program = programFor(file, document.path, {
    ...files,
    read: (path) => (read.push(path), files.read(path)),
  });
  expect(program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(ROOT))).toEqual([]);

  read.length = 0;
  const checker = program.getTypeChecker();
  const rows = (file.statements[2] as ts.ExpressionStatement).expression;
  expect(checker.typeToString(checker.getTypeAtLocation(rows))).toBe('number[]');
  expect(read).toEqual([resolve(ROOT, 'sheet.ts')]);
});
