/** The command as a team would install it, far from this checkout. */
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { BUG, INDICES, PRINTED, Project } from './support/project.js';
import { findTool } from './support/tools.js';

const shell = (command: string, cwd: string) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

const COMMIT_ALL = 'git add --all && git -c user.name=test -c user.email=test@example.invalid commit --quiet -m test';

/** The checkout is built already, and other tests are using that build. */
function packed(folder: string, into: Project): string {
  const copy = new Project({ 'package.json': null });
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  for (const name of ['dist', 'docs', '.npmignore', 'LICENSE', 'README.md', 'unchain.schema.json'])
    if (existsSync(`${folder}/${name}`)) cpSync(`${folder}/${name}`, copy.path(name), { recursive: true });
  copy.write('package.json', JSON.stringify({ ...manifest, scripts: {} }));
  return `./${shell(`npm pack --silent "${copy.root}"`, into.root)}`;
}

function expectToWork(project: Project) {
  project.write('a.js', INDICES);
  project.write('B.scala', 'object B { val at = List(1, 2).zipWithIndex.filter(_._1 > 1).map(_._2) }\n');
  const unchain = (args: string) => shell(`npm exec --no -- unchain ${args}`, project.root);
  expect(unchain('--version')).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(unchain('preview --expr "range(0, 3)"')).toMatch(/0, 1, 2/);
  expect(unchain('fix')).toContain('Applied 2 fixes');
  expect(project.run('a.js')).toBe(PRINTED.indices);
  expect(project.read('node_modules/unchain-refactor/dist/NOTICES.txt')).toMatch(/^typescript .*Apache/m);
}

test('the command runs from its tarball, and its fixes import the library from its own', () => {
  const project = new Project();
  shell(`npm install --offline --no-audit --save-dev ${packed('.', project)}`, project.root);
  shell(`npm install --offline --no-audit ${packed('shared', project)}`, project.root);
  expectToWork(project);
  expect(project.read('a.js')).toContain("import { indicesWhere } from 'unchain-core';");
});

test.skipIf(!findTool('git'))('the command runs from a git URL', { timeout: 900_000 }, () => {
  // A repository of its own, so that what is not committed yet is tried too.
  const repository = new Project({ 'package.json': null });
  for (const name of shell('git ls-files --cached --others --exclude-standard', '.').split('\n'))
    if (existsSync(name)) cpSync(resolve(name), repository.path(name));
  shell(`git init --quiet && ${COMMIT_ALL}`, repository.root);

  const project = new Project();
  shell(
    `npm install --prefer-offline --no-audit --save-dev "git+${pathToFileURL(repository.root).href}"`,
    project.root,
  );
  expectToWork(project);
});

test.skipIf(!findTool('git') || process.platform === 'win32')(
  'the hook in the manual stops a commit with a bug',
  () => {
    const project = new Project({ 'notes.md': BUG, 'my file.js': BUG, '.gitignore': 'node_modules\n' });
    shell(`npm install --offline --no-audit --save-dev ${packed('.', project)} && git init --quiet`, project.root);
    project.write('.git/hooks/pre-commit', /#!\/bin\/sh[^`]*/.exec(readFileSync('docs/command-line.md', 'utf8'))![0]);
    chmodSync(project.path('.git/hooks/pre-commit'), 0o755);
    expect(() => shell(COMMIT_ALL, project.root)).toThrow(/my file\.js:1:13 warning lost-index-zero/);
    project.write('my file.js', INDICES);
    shell(COMMIT_ALL, project.root);
  },
);
