import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const project = new Project({
  'a.js': 'export const on = (rows) => rows.map((row, i) => (row.on ? i : null)).filter(Boolean);\n',
  'notes.md': '',
});

test('it prints inputs, stages, the result and the rewrite', () => {
  const { status, stdout } = project.unchain(
    'preview',
    'a.js',
    '--range',
    '1:35',
    '--with',
    'rows=[{ on: 1 }, { on: 1 }]',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Inputs\n {2}rows = \[\{ on: 1 \}, \{ on: 1 \}\] {2}\/\/ given\n/);
  expect(stdout).toContain('.filter(Boolean)\n    (1) [1]\n\nResult\n  [1]\n  Lost indices: 0\n');
  expect(stdout).toContain('indicesWhere(rows, (row) => row.on)\n  A different value: [0, 1]\n');
});

test('a failure exits with 1, and says how to supply what is missing', () => {
  const { status, stdout } = project.unchain('preview', '--expr', 'xs.map(String)', '--format', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).error).toMatchObject({
    kind: 'unavailable',
    message: expect.stringContaining("--with 'xs="),
  });
});

test('braces around an expression are an object', () => {
  expect(JSON.parse(project.unchain('preview', '--expr', '{ a: 1 }', '--format', 'json').stdout).json).toEqual({
    a: 1,
  });
});

test('a log cannot send control characters to the terminal', () => {
  expect(project.unchain('preview', '--expr', 'console.log("\\x1b[2J")').stdout).toContain('\uFFFD[2J');
});

test.each([
  [['a.js'], /file and --range, or --expr/],
  [['a.js', '--range', '1-2'], /LINE:COLUMN/],
  [['a.js', '--range', '9:1-9:2'], /ends on line 2/],
  [['a.js', '--range', '1:9-1:2'], /ends before it starts/],
  [['a.js', '--range', '1:35', '--with', 'rows'], /name=expression/],
  [['a.js', '--range', '1:35', '--with', 'row=1'], /no such input\. It has rows/],
  [['gone.js', '--range', '1:1'], /no such file/],
  [['notes.md', '--range', '1:1'], /no preview for this kind/],
])('%j is wrong usage', (args, message) => {
  expect(project.unchain('preview', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
