import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUG, INDICES, LOOKUP, NESTED, PRINTED, Project, UNSAFE } from '../support/project.js';
import { findTool } from '../support/tools.js';

test('only --unsafe applies an unsafe fix', () => {
  const project = new Project({ 'a.js': BUG + UNSAFE });
  expect(project.unchain('fix')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('`--unsafe` would rewrite 2'),
  });
  expect(project.read('a.js')).toBe(BUG + UNSAFE);
  expect(project.fixed('--unsafe').run('a.js')).toBe('0');
});

test.skipIf(!findTool('git'))('a dry run writes nothing, and its diff applies to what a real run writes', () => {
  const files = { 'a.js': `\uFEFF${INDICES.replace('\n', '\r\n')}`, 'my lib/b.js': LOOKUP.trim() };
  const [dry, real] = [new Project(files), new Project(files).fixed()];
  const { stdout: diff } = dry.unchain('fix', '--dry-run');
  expect([dry.files(), dry.read('a.js')]).toEqual([['a.js', 'my lib/b.js', 'package.json'], files['a.js']]);
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: dry.root, input: diff });
  expect(dry.files().map((name) => [name, dry.read(name)])).toEqual(
    real.files().map((name) => [name, real.read(name)]),
  );
});

test('a file with a syntax error is listed and left, and the rest are fixed', () => {
  const project = new Project({ 'a.js': `${INDICES}function (`, 'b.js': INDICES });
  expect(project.unchain('fix').stdout).toMatch(/fixed b\.js[^]*skipped a\.js: syntax error at 2:10/);
  expect(project.read('a.js')).toBe(`${INDICES}function (`);
});

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['a BOM and CRLF', (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['Latin-1', (text: string) => Buffer.from(text, 'latin1')],
  ['UTF-16 LE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 BE', (text: string) => utf16be(`\uFEFF${text}`)],
])('a file with %s gets the same fix, in the same form', (_, save) => {
  const text = `// größe\n\n${INDICES}// ÿ`;
  const project = new Project({ 'plain.js': text, 'saved.js': save(text) }).fixed();
  expect(project.read('plain.js')).toContain('indicesWhere(');
  expect(readFileSync(project.path('saved.js'))).toEqual(save(project.read('plain.js')));
});

test.skipIf(process.platform === 'win32')('a write replaces the file in one step, and keeps its mode and links', () => {
  const project = new Project({ 'real/a.js': INDICES });
  chmodSync(project.path('real/a.js'), 0o755);
  symlinkSync('real/a.js', project.path('link.js'));
  const before = statSync(project.path('real/a.js'));
  project.fixed('link.js');
  const after = statSync(project.path('real/a.js'));
  expect([after.mode, after.ino === before.ino, lstatSync(project.path('link.js')).isSymbolicLink()]).toEqual([
    before.mode,
    false,
    true,
  ]);
  expect([project.run('link.js'), project.files()]).toEqual([
    PRINTED.indices,
    ['package.json', 'real/a.js', 'unchain.esm.js'],
  ]);
});

test('one run applies a fix around another, whose helper is not written yet', () => {
  const project = new Project({ 'a.ts': NESTED });
  expect(project.unchain('fix', '--dry-run').stderr).toContain('Would apply 2 fixes');
  expect(project.unchain('fix').stdout).toContain('Applied 2 fixes');
});
