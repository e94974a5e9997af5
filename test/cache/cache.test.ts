/** The cache in this process, where it shows whether a file was analysed again. */
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { analyserFor } from '../../server/languages/index.js';
import { CacheFolder, usualCachePath } from '../../server/workspace/cache-folder.js';
import { Cache } from '../../server/workspace/cache.js';
import { judge } from '../../server/workspace/judge.js';
import { stampOf } from '../../server/workspace/fingerprints.js';
import { Project } from '../support/project.js';

const CHAIN = 'export const at = rows.map((x, i) => (x ? i : -1)).filter((i) => i !== -1);\n';
const [ARRAY, UNKNOWN] = ['export declare const rows: number[];', 'export declare const rows: any     ;'];
const importing = (from: string) => `import { rows } from '${from}';\n${CHAIN}`;
const tsconfig = (options = {}) =>
  JSON.stringify({ compilerOptions: { strict: true, module: 'esnext', moduleResolution: 'bundler', ...options } });

const emptyFolder = () => new Project({ 'package.json': null }).root;

/** Each call is one run of the command over `a.ts`. */
function runsIn(project: Project, folder = emptyFolder()) {
  return async (version = 'one') => {
    const cache = new Cache(new CacheFolder(folder, version));
    const document = { path: project.path('a.ts'), extension: '.ts', text: project.read('a.ts') };
    let source = 'cached';
    const { findings } = await cache.resultFor(document, async (files) => {
      source = 'analysed';
      return (await analyserFor('.ts')).analyse(document, files, 'full');
    });
    cache.save();
    return `${source}: ${findings.map(({ fix }) => (fix?.safety.safe ? 'safe' : 'unsafe')).join()}`;
  };
}

/** Only a file that has rested for some seconds is known by its stamp. */
const letFilesRest = () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
afterEach(() => vi.useRealTimers());

describe.each([
  ['just written', () => {}],
  ['at rest', letFilesRest],
])('with files %s, it sees', (_, wait) => {
  test.each<[string, Record<string, string>, (project: Project) => void]>([
    [
      'an edit of the file',
      { 'a.ts': `${ARRAY}\n${CHAIN}` },
      (project) => project.write('a.ts', `${UNKNOWN}\n${CHAIN}`),
    ],
    [
      'an edit two imports away',
      { 'a.ts': importing('./b'), 'b.ts': "export * from './c';", 'c.ts': ARRAY },
      (project) => project.write('c.ts', UNKNOWN),
    ],
    [
      'an edit that keeps the size and the time',
      { 'a.ts': importing('./b'), 'b.ts': ARRAY },
      (project) => {
        const { atime, mtime } = statSync(project.path('b.ts'));
        project.write('b.ts', UNKNOWN);
        utimesSync(project.path('b.ts'), atime, mtime);
      },
    ],
    ['a deleted import', { 'a.ts': importing('./b'), 'b.ts': ARRAY }, (project) => rmSync(project.path('b.ts'))],
    [
      'a new file that takes over an import',
      { 'a.ts': importing('./b'), 'b/index.ts': ARRAY },
      (project) => project.write('b.ts', UNKNOWN),
    ],
    [
      'an updated dependency',
      { 'a.ts': importing('sheet'), 'node_modules/sheet/index.d.ts': ARRAY },
      (project) => project.write('node_modules/sheet/index.d.ts', UNKNOWN),
    ],
    [
      'an edit of a config that the tsconfig extends',
      {
        'a.ts': importing('@/b'),
        'good/b.ts': ARRAY,
        'bad/b.ts': UNKNOWN,
        'tsconfig.json': '{ "extends": "./base.json" }',
        'base.json': tsconfig({ paths: { '@/*': ['./good/*'] } }),
      },
      (project) => project.write('base.json', tsconfig({ paths: { '@/*': ['./bad/*'] } })),
    ],
    [
      'a changed global',
      { 'a.ts': CHAIN, 'globals.d.ts': 'declare const rows: number[];' },
      (project) => project.write('globals.d.ts', 'declare const rows: any;'),
    ],
  ])('%s', async (_, files, change) => {
    const project = new Project({ 'tsconfig.json': tsconfig(), ...files });
    const run = runsIn(project);
    wait();
    expect([await run(), await run()]).toEqual(['analysed: safe', 'cached: safe']);
    change(project);
    expect([await run(), await run()]).toEqual(['analysed: unsafe', 'cached: unsafe']);
  });
});

test.skipIf(process.platform === 'win32')('it sees a dependency linked to another version', async () => {
  const project = new Project({
    'tsconfig.json': tsconfig(),
    'a.ts': importing('sheet'),
    'node_modules/.store/1/index.d.ts': ARRAY,
    'node_modules/.store/2/index.d.ts': UNKNOWN,
  });
  const [run, link] = [runsIn(project), project.path('node_modules/sheet')];
  symlinkSync('.store/1', link);
  letFilesRest();
  expect(await run()).toBe('analysed: safe');
  rmSync(link);
  symlinkSync('.store/2', link);
  expect(await run()).toBe('analysed: unsafe');
});

test('what one version has stored, another does not read', async () => {
  const run = runsIn(new Project({ 'a.ts': `${ARRAY}\n${CHAIN}` }));
  expect([await run('one'), await run('two')]).toEqual(['analysed: safe', 'analysed: safe']);
});

test('a quiet file stays quiet only while its bytes are the same', async () => {
  const project = new Project({ 'a.ts': 'export const a = 1;' });
  const [folder, path] = [new CacheFolder(emptyFolder(), 'one'), project.path('a.ts')];
  letFilesRest();
  const first = new Cache(folder);
  first.noteVerdict(path, { ...(await judge(path)), stamp: stampOf(path) });
  first.save();
  project.write('a.ts', 'export const a = 1;');
  expect(new Cache(folder).verdictOn(path)).toBe('quiet');
  project.write('a.ts', `${ARRAY}\n${CHAIN}`);
  expect(new Cache(folder).verdictOn(path)).toBeUndefined();
});

test.each<[string, (text: string) => string]>([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, text.length >> 1)],
  ['altered, and still JSON', (text) => text.replace('"safe":true', '"safe":false')],
])('a cache that was %s costs only time', async (_, spoil) => {
  const folder = emptyFolder();
  const run = runsIn(new Project({ 'a.ts': `${ARRAY}\n${CHAIN}` }), folder);
  await run();
  for (const name of readdirSync(folder))
    writeFileSync(join(folder, name), spoil(readFileSync(join(folder, name), 'utf8')));
  expect([await run(), await run()]).toEqual(['analysed: safe', 'cached: safe']);
});

test('a cache that cannot be written costs only time', async () => {
  const project = new Project({ 'a.ts': `${ARRAY}\n${CHAIN}` });
  const run = runsIn(project, project.path('a.ts/cache'));
  expect([await run(), await run()]).toEqual(['analysed: safe', 'analysed: safe']);
});

test.each([
  { bytes: 2500, files: 100 },
  { bytes: 1e6, files: 2 },
])('within $bytes bytes and $files files, it keeps what was used last, and files that are not its own', (limits) => {
  const path = emptyFolder();
  const folder = new CacheFolder(path, 'one', limits);
  writeFileSync(join(path, 'notes.txt'), 'x'.repeat(5000));
  const keys = ['a', 'b', 'c', 'd'];
  for (const key of keys) folder.store(key, key.repeat(1000));
  for (const name of readdirSync(path)) utimesSync(join(path, name), 0, 0);
  folder.load('a');
  folder.load('c');
  folder.prune();
  expect(keys.filter((key) => folder.load(key))).toEqual(['a', 'c']);
  expect(readdirSync(path)).toContain('notes.txt');
});

test.each<[NodeJS.Platform, NodeJS.ProcessEnv, RegExp]>([
  ['linux', { UNCHAIN_CACHE_DIR: 'mine', XDG_CACHE_HOME: 'xdg' }, /^mine$/],
  ['linux', { XDG_CACHE_HOME: 'xdg' }, /^xdg.unchain$/],
  ['linux', {}, /.\.cache.unchain$/],
  ['darwin', {}, /.Library.Caches.unchain$/],
  ['win32', { LOCALAPPDATA: 'local' }, /^local.unchain.Cache$/],
])('on %s with %o it lives at %s', (platform, env, want) => {
  expect(usualCachePath({ platform, env })).toMatch(want);
});
