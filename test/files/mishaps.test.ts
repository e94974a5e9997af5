import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { INDICES, LOOKUP, PRINTED, Project, UNCHAIN } from '../support/project.js';

/** Runs the command after a script that stands in for the world around it. */
function unchainAfter(script: string, project: Project, ...args: string[]) {
  return project.node('--require', new Project({ 'before.cjs': script }).path('before.cjs'), UNCHAIN, ...args);
}

/** No permission holds root back, so the command gives root up once it has loaded and begins to look for files. */
const AS_A_USER = `
if (process.getuid() === 0) {
  require(${JSON.stringify(UNCHAIN.replace(/unchain\.js$/, 'typescript.js'))});
  const fs = require('node:fs');
  const { readdirSync } = fs;
  fs.readdirSync = (...args) => (process.setuid(65534), readdirSync(...args));
}`;

describe.skipIf(process.platform === 'win32')('on a POSIX file system', () => {
  test('what cannot be read or written is named, and the rest go on', () => {
    const names = ['fine/a.js', 'locked/a.js', 'read-only.js', 'secret.js', 'unentered/a.js', 'unlisted/a.js'];
    const project = new Project({
      ...Object.fromEntries(names.map((name) => [name, INDICES])),
      'package/package.json': '{ "type": "module" }',
      'package/open/a.js': INDICES,
    });
    if (process.getuid?.() === 0) execFileSync('chown', ['-R', '65534', project.root]);
    const modes = {
      locked: 0o555,
      package: 0o555,
      'read-only.js': 0o444,
      'secret.js': 0,
      unentered: 0o444,
      unlisted: 0,
    };
    for (const [name, mode] of Object.entries(modes)) chmodSync(project.path(name), mode);
    onTestFinished(() => Object.keys(modes).forEach((name) => chmodSync(project.path(name), 0o755)));

    const { status, stdout, stderr } = unchainAfter(AS_A_USER, project, 'fix');
    expect([status, stderr, stdout.match(/^(fixed|skipped|wrote) .*/gm)]).toEqual([
      2,
      '',
      [
        'fixed fine/a.js: 1 fix',
        expect.stringMatching(/^wrote unchain\.esm\.js/),
        'skipped locked/a.js: permission denied',
        'skipped package/open/a.js: its helper package/unchain.esm.js cannot be written: permission denied',
        'skipped read-only.js: it is read-only',
        'skipped secret.js: permission denied',
        'skipped unentered/a.js: permission denied',
        'skipped unlisted: permission denied',
      ],
    ]);
    expect(['locked/a.js', 'package/open/a.js', 'read-only.js'].map((name) => project.read(name))).toEqual(
      Array(3).fill(INDICES),
    );
  });

  test('links are followed only where they are named, each file is fixed once, and cycles end', () => {
    const outside = new Project({ 'a.js': INDICES });
    const project = new Project({ 'real/a.js': INDICES });
    chmodSync(project.path('real/a.js'), 0o750);
    const links = {
      'real/up': '..',
      'a.js': 'real/a.js',
      'self.js': 'self.js',
      'gone.js': 'nowhere',
      out: outside.root,
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, project.path(name));
    expect(project.unchain('fix', '.', 'a.js', 'real/up/real')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 fix in 1 file'),
    });
    expect(Object.keys(links).filter((name) => !lstatSync(project.path(name)).isSymbolicLink())).toEqual([]);
    expect([statSync(project.path('a.js')).mode & 0o777, outside.read('a.js')]).toEqual([0o750, INDICES]);
    expect(project.run('a.js')).toBe(PRINTED.indices);
    expect(project.unchain('check', 'self.js')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/self\.js: .*links/),
    });
  });

  test('a pipe with the name of a source file is not waited for', () => {
    const project = new Project();
    execFileSync('mkfifo', [project.path('a.js')]);
    expect(project.unchain('check').status).toBe(0);
    expect(project.unchain('check', 'a.js')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('not a regular file'),
    });
  });

  // The run writes the helper, a.js, the helper again and b.js.
  test.each([1, 2, 3, 4])(
    'a run killed halfway through write %i leaves code that runs, and can be run again',
    (fatal) => {
      const project = new Project({ 'a.js': INDICES, 'b.js': LOOKUP });
      const kill = `
      const fs = require('node:fs');
      const { writeSync } = fs;
      let writes = 0;
      fs.writeSync = (fd, data, ...rest) => {
        if (fd <= 2 || ++writes < ${fatal}) return writeSync(fd, data, ...rest);
        writeSync(fd, data.slice(0, data.length >> 1));
        process.kill(process.pid, 'SIGKILL');
      };`;
      expect(unchainAfter(kill, project, 'fix').signal).toBe('SIGKILL');
      expect([project.run('a.js'), project.run('b.js')]).toEqual([PRINTED.indices, PRINTED.lookup]);
      project.fixed();
      expect([project.run('a.js'), project.run('b.js')]).toEqual([PRINTED.indices, PRINTED.lookup]);
      expect(project.read('b.js')).toContain('densifyBy(');
    },
  );
});

test('past the limits, a file of any language is skipped with its reason, and left as it is', () => {
  const nested = (open: string, close: string) => `${`${open}\n`.repeat(20_000)}1${`${close}\n`.repeat(20_000)}`;
  const sources = {
    'arrays.js': `${INDICES}x = ${nested('[', ']')}`,
    'arrows.ts': `${INDICES}x = ${nested('() => (', ')')}`,
    'block.vue': `<script>${INDICES}x = ${nested('f(', ')')}</script>`,
    'calls.scala': `object A { val a = xs.zipWithIndex.filter(_._1).map(_._2)\nval b = ${nested('f(', ')')} }`,
    'chain.js': `${INDICES}x${'\n.f()'.repeat(50_000)}`,
    'large.js': INDICES.repeat(70_000),
  };
  const project = new Project({ ...sources, 'fine.js': INDICES });
  expect(project.unchain('fix').stdout.match(/^(fixed|skipped) .*/gm)).toEqual([
    'fixed fine.js: 1 fix',
    ...Object.keys(sources).map(
      (name) => `skipped ${name}: it is ${name === 'large.js' ? 'larger than 5 MB' : 'nested too deeply'}`,
    ),
  ]);
  expect(Object.entries(sources).every(([name, text]) => project.read(name) === text)).toBe(true);
});
