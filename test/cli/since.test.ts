import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { NESTED, Project } from '../support/project.js';
import { findTool } from '../support/tools.js';

const chain = (name: string) =>
  `export const ${name} = [3, 4].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0);\n`;

const LOOP = `export function loop(xs: number[]) {
  const at: number[] = [];
  for (let i = 0; i < xs.length; i++) {
    if (xs[i] > 1) at.push(i);
  }
  return at;
}
`;

class Repository extends Project {
  constructor(files: Record<string, string>) {
    super(files);
    this.git('init', '--initial-branch=main');
    this.commit();
  }

  git(...args: string[]) {
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'core.autocrlf=false'];
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd: this.root, stdio: 'pipe' });
  }

  commit() {
    this.git('add', '--all');
    this.git('commit', '--message=test');
  }

  since(ref: string) {
    const { findings } = JSON.parse(this.unchain('check', '--since', ref, '--format', 'json').stdout);
    return findings.map(({ file, start }: { file: string; start: { line: number } }) => `${file}:${start.line}`);
  }
}

describe.skipIf(!findTool('git'))('--since', () => {
  test('covers committed, staged, unstaged and untracked lines, and no others', () => {
    const old = chain('old');
    const repository = new Repository({ 'a.ts': old, 'b.ts': old, 'c.ts': old, 'same.ts': old, 'loop.ts': LOOP });
    repository.git('tag', 'start');
    repository.write('a.ts', old + chain('committed'));
    repository.commit();
    repository.write('b.ts', chain('staged') + old);
    repository.git('add', 'b.ts');
    repository.write('c.ts', `// A line that only moves the chain.\n${old}${chain('unstaged')}`);
    repository.write('new folder/é.ts', old);
    repository.write('loop.ts', LOOP.replace('> 1', '> 2'));
    expect(repository.since('start')).toEqual(['a.ts:2', 'b.ts:1', 'c.ts:3', 'loop.ts:3', 'new folder/é.ts:1']);
  });

  test('counts no rename, no new line ends, and nothing that changed only on the other branch', () => {
    const repository = new Repository({ 'a.ts': chain('a'), 'b.ts': chain('b'), 'c.ts': chain('c') });
    repository.write('c.ts', '');
    repository.commit();
    repository.git('switch', '--create', 'topic', 'HEAD~');
    repository.git('mv', 'a.ts', 'moved.ts');
    repository.write('b.ts', chain('b').replace('\n', '\r\n'));
    expect(repository.since('main')).toEqual([]);
  });

  test('fix leaves the old lines alone, though its import moves them', () => {
    const repository = new Repository({ 'a.js': chain('one') + chain('two') });
    repository.write('a.js', chain('one') + chain('added') + chain('two'));
    const lines = repository.fixed('--since', 'HEAD').read('a.js').trim().split('\n').slice(-3);
    expect(lines).toEqual([chain('one').trim(), expect.stringContaining('indicesWhere('), chain('two').trim()]);
  });

  test('fix leaves an old chain alone, though it rewrites the callback around it', () => {
    const repository = new Repository({ 'a.ts': NESTED });
    repository.write('a.ts', NESTED.replace('row.day === day', 'day === row.day'));
    expect(repository.fixed('--since', 'HEAD').read('a.ts')).toMatch(/densifyBy\([^]*\.filter\(/);
  });

  test('covers a chain by an edit to a constant that it passes through', () => {
    const text = `export function f(xs: number[]) {
  const pairs = xs.map((x, i) => ({ x, i }));
  const kept = pairs.filter(({ x }) => x > 1);
  return kept.map(({ i }) => i);
}`;
    const repository = new Repository({ 'a.ts': text });
    repository.write('a.ts', text.replace('> 1', '> 2'));
    expect(repository.since('HEAD')).toEqual(['a.ts:4']);
  });

  test('in the middle of a merge, counts nothing that the ref brings', () => {
    const repository = new Repository({ 'a.ts': '' });
    repository.write('a.ts', chain('theirs'));
    repository.commit();
    repository.git('switch', '--create', 'topic', 'HEAD~');
    repository.write('b.ts', chain('ours'));
    repository.commit();
    repository.git('merge', '--no-commit', 'main');
    expect(repository.since('main')).toEqual(['b.ts:1']);
  });

  test('an unknown ref, or no repository, is an error that says so', () => {
    const outside = new Project({ 'a.js': chain('a') }).unchain('fix', '--since', 'HEAD');
    expect([outside.status, outside.stderr]).toEqual([2, expect.stringContaining('needs a git repository')]);
    const repository = new Repository({ 'a.js': chain('a') });
    for (const ref of ['nowhere', '--output=x']) {
      const { status, stderr } = repository.unchain('check', `--since=${ref}`);
      expect([status, stderr]).toEqual([2, expect.stringContaining(`${ref}: the repository has no such branch`)]);
    }
  });
});
