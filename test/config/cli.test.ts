import { expect, test } from 'vitest';
import { BUG, INDICES, LOOKUP, PRINTED, Project } from '../support/project.js';

const SCALA = 'object A { def f(xs: List[Int]) = xs.zipWithIndex.filter(_._1 > 1).map(_._2) }\n';
const OFF = JSON.stringify({ rules: { 'indices-where': 'off' } });

function reportOf(project: Project, ...paths: string[]) {
  const { findings, skipped } = JSON.parse(project.unchain('check', '--format', 'json', ...paths).stdout);
  return { skipped, found: findings.map(({ file, severity }: Record<string, string>) => `${file} ${severity}`) };
}

test('the nearest config applies, alone, to every language', () => {
  const project = new Project({
    'unchain.json': `\uFEFF// ours\n${OFF}`,
    'a.js': INDICES,
    'A.scala': SCALA,
    'loud/unchain.json': Buffer.from('\uFEFF{ "rules": { "indices-where": "warning" } }', 'utf16le'),
    'loud/deep/A.scala': SCALA,
    'plain/unchain.json': '{}',
    'plain/a.js': INDICES,
  });
  expect(reportOf(project).found).toEqual(['loud/deep/A.scala warning', 'plain/a.js info']);
});

test('a severity decides the exit code, and what is fixed', () => {
  const rules = { 'lost-index-zero': 'info', 'indices-where': 'hint' };
  const project = new Project({ 'unchain.json': JSON.stringify({ rules }), 'a.js': BUG + INDICES });
  expect(project.unchain('check').status).toBe(0);
  expect(project.fixed().read('a.js')).toBe(BUG + INDICES);
});

test('an excluded file is not read, nor fixed when it is named', () => {
  const project = new Project({ 'unchain.json': '{ "exclude": ["made"] }', 'made/a.js': INDICES, 'made/b.js': '\0' });
  expect(reportOf(project)).toEqual({ found: [], skipped: [] });
  expect(reportOf(project, 'made/a.js').skipped).toEqual([{ file: 'made/a.js', reason: 'unchain.json excludes it' }]);
  expect(project.fixed('made/a.js').read('made/a.js')).toBe(INDICES);
});

test('a mistake in any config stops a run before it writes', () => {
  const project = new Project({
    'a.js': INDICES,
    'z/unchain.json': '{\n  "rules": { "scna": "off" },\n  "exclud": []\n}',
    'z/quiet.js': '',
  });
  expect(project.unchain('fix')).toMatchObject({
    status: 2,
    stdout: '',
    stderr:
      'error: z/unchain.json:2:14: unknown rule "scna". Did you mean "scan"?\n' +
      'error: z/unchain.json:3:3: unknown key "exclud". Did you mean "exclude"?\n',
  });
  expect(project.read('a.js')).toBe(INDICES);
  expect(project.unchain('check', 'a.js').status).toBe(0);
});

test("the preview's rewrite heeds the config", () => {
  const project = new Project({ 'a.js': INDICES });
  const preview = () => project.unchain('preview', 'a.js', '--range', '1:20', '--format', 'json');
  expect(JSON.parse(preview().stdout)).toHaveProperty('rewrite');
  project.write('unchain.json', OFF);
  expect(JSON.parse(preview().stdout)).toSatisfy(({ ok, rewrite }) => ok && !rewrite);
  project.write('unchain.json', '{ "rule": {} }');
  expect(preview()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*unchain\.json:1:3.*"rules"\?\n$/),
  });
});

test('helperFolder is relative to the config, or to each package below it', () => {
  const config = '{ "helperFolder": "made/here" }';
  const project = new Project({
    'unchain.json': config,
    'src/a.js': INDICES,
    'tools/unchain.json': config,
    'tools/b.js': LOOKUP,
    'packages/c/package.json': '{ "type": "module" }',
    'packages/c/c.js': INDICES,
  }).fixed();
  expect(project.files().filter((name) => name.includes('.esm.'))).toEqual(
    ['', 'packages/c/', 'tools/'].map((folder) => `${folder}made/here/unchain.esm.js`),
  );
  expect(['src/a.js', 'tools/b.js', 'packages/c/c.js'].map((name) => project.run(name))).toEqual([
    PRINTED.indices,
    PRINTED.lookup,
    PRINTED.indices,
  ]);
});

test('helperFolder gives way where the package would ship without its helper', () => {
  const project = new Project({
    'package.json': '{ "type": "module", "files": ["src"] }',
    'unchain.json': '{ "helperFolder": "tools" }',
    'src/a.js': INDICES,
  });
  expect(project.fixed().files()).toContain('src/unchain.esm.js');
});
