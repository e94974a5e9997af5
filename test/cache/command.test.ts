import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeEach, expect, test, vi } from 'vitest';
import { INDICES, PRINTED, Project, UNCHAIN } from '../support/project.js';

let cache: Project;
beforeEach(() => {
  cache = new Project({ 'package.json': null });
  vi.stubEnv('UNCHAIN_CACHE_DIR', cache.root);
});

test('it is on unless --no-cache is given, and leaves nothing among the sources', () => {
  const project = new Project({ 'a.js': INDICES });
  const { stdout } = project.unchain('check', '--no-cache');
  expect(cache.files()).toEqual([]);
  expect([project.unchain('check').stdout, project.unchain('check').stdout]).toEqual([stdout, stdout]);
  expect(cache.files()).toHaveLength(1);
  expect(project.files()).toEqual(['a.js', 'package.json']);
});

test('a new unchain.json is seen', () => {
  const project = new Project({ 'a.js': INDICES });
  expect(project.unchain('check').stdout).toContain('indices-where');
  project.write('unchain.json', '{ "rules": { "indices-where": "off" } }');
  expect(project.unchain('check').stdout).not.toContain('indices-where');
});

test('fix works on the text as it is now', () => {
  const project = new Project({ 'a.js': INDICES });
  project.unchain('check');
  project.write('a.js', `console.log('first');\n${INDICES}`);
  expect(project.fixed().run('a.js')).toBe(`first\n${PRINTED.indices}`);
  expect(project.read('a.js')).toContain('indicesWhere(');
});

test('runs at the same time agree, and leave one whole file', async () => {
  const project = new Project({ 'a.js': INDICES });
  const check = () => promisify(execFile)(process.execPath, [UNCHAIN, 'check'], { cwd: project.root });
  const runs = [...(await Promise.all([check(), check(), check()])), await check()];
  expect(runs[0]!.stdout).toContain('indices-where');
  expect(new Set(runs.map(({ stdout, stderr }) => stdout + stderr)).size).toBe(1);
  expect(cache.files()).toHaveLength(1);
});
