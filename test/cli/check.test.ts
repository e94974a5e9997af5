import { expect, test } from 'vitest';
import { BUG, INDICES, Project, UNSAFE } from '../support/project.js';

const filesWithFindings = (project: Project, ...paths: string[]) =>
  JSON.parse(project.unchain('check', ...paths, '--format', 'json').stdout).findings.map(
    ({ file }: { file: string }) => file,
  );

test('a code frame shows the finding and its rewrite', () => {
  expect(new Project({ 'a.js': UNSAFE }).unchain('check').stdout).toMatchInlineSnapshot(`
    "a.js:1:27 info indices-where
      This collects the indices of \`xs\` that pass a test, by way of arrays that it then throws away.

       1 │ export const on = (xs) => xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);
         │                           ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
      Unsafe fix (\`xs\` may not be an array):
         + indicesWhere(xs, (x) => x)

    Checked 1 file: 1 finding. \`unchain fix --unsafe\` rewrites 1.
    "
  `);
});

test('the JSON report', () => {
  const project = new Project({ 'a.js': `'🎉'; ${INDICES}${UNSAFE}`, 'broken.js': `${INDICES}function (` });
  expect(JSON.parse(project.unchain('check', '--format', 'json').stdout)).toEqual({
    findings: [
      {
        file: 'a.js',
        rule: 'indices-where',
        severity: 'info',
        message: expect.stringContaining('`[3, 4, 5]`'),
        start: { line: 1, column: 19 },
        end: { line: 1, column: 82 },
        fix: { safe: true },
      },
      expect.objectContaining({ fix: { safe: false, reason: '`xs` may not be an array' } }),
    ],
    skipped: [{ file: 'broken.js', reason: 'syntax error at 2:10: Identifier expected.' }],
  });
});

test.each([
  [INDICES, [], 0],
  [INDICES, ['--fail-on', 'info'], 1],
  [BUG, [], 1],
  ['', ['--fail-on', 'hint'], 0],
])('%s with %j exits with %i', (text, flags, status) => {
  expect(new Project({ 'a.js': text }).unchain('check', ...flags).status).toBe(status);
});

test.each([
  [['check', 'absent.js'], 'absent.js: no such file or directory'],
  [['check', 'package.json'], 'package.json: only .js'],
  [['check', '--formt', 'json'], 'Did you mean --format?'],
  [['fix', '--min-severity', 'loud'], 'hint, info, warning'],
  [['lsp'], '--stdio'],
])('%j is wrong usage', (args, message) => {
  expect(new Project().unchain(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("discovery leaves out what is not the user's source, unless it is named", () => {
  const project = new Project({
    '.gitignore': 'out/\nmade*.js\n',
    'sub/.gitignore': '!made-by-hand.js\n',
    'out/a.js': INDICES,
    'sub/made.js': INDICES,
    'sub/made-by-hand.js': INDICES,
    'node_modules/x/a.js': INDICES,
    'a.min.js': INDICES,
    'bundle.js': INDICES.replace(/\s/g, '').repeat(40),
    'OLD.JS': INDICES,
  });
  expect(filesWithFindings(project)).toEqual(['OLD.JS', 'sub/made-by-hand.js']);
  expect(filesWithFindings(project, 'out/a.js', 'out', 'a.min.js')).toEqual(['out/a.js', 'a.min.js']);
});

test('what cannot be read as source is skipped, with its reason', () => {
  const project = new Project({
    'deep.js': INDICES + '['.repeat(50_000) + ' ]'.repeat(50_000),
    'huge.js': INDICES.repeat(70_000),
    'video.ts': Buffer.from([0x47, 0, 0xff]),
  });
  expect(JSON.parse(project.unchain('check', '--format', 'json').stdout).skipped).toEqual([
    { file: 'deep.js', reason: 'it is nested too deeply' },
    { file: 'huge.js', reason: 'it is larger than 5 MB' },
    { file: 'video.ts', reason: expect.stringContaining('not text') },
  ]);
});

test("control characters in the user's code do not reach the terminal", () => {
  expect(new Project({ 'a.js': `'\x1b[2J'; ${INDICES}` }).unchain('check').stdout).toContain("'\uFFFD[2J'");
});
