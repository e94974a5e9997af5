import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LARGE_RESTS_AFTER_MS } from '../../server/lsp/analysis-threads.js';
import { at, startEditor } from '../support/lsp-client.js';
import { BUG, INDICES, LOOKUP, Project } from '../support/project.js';

test('a diagnostic names its rule, and its range counts UTF-16 units', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('my café/[id] #1.js', `// 🎉\r\n'🎉'; ${BUG}`);
  expect(await editor.diagnostics(uri, 1)).toMatchObject([
    {
      source: 'unchain',
      code: 'lost-index-zero',
      severity: 2,
      range: { start: { line: 1, character: 18 }, end: { line: 1, character: 70 } },
    },
  ]);
});

test('typing a file letter by letter raises no error, and closing it clears its findings', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.ts', '');
  const text = INDICES + LOOKUP;
  for (let end = 1; end <= text.length; end++) {
    await editor.change(uri, text.slice(0, end));
    await editor.actions(uri, at(0, 15));
  }
  await editor.diagnostics(uri, 2);
  expect(editor.log.filter((line) => line.startsWith('Failed'))).toEqual([]);
  await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  await editor.diagnostics(uri, 0);
});

test('half-typed code leaves the intact part its findings, and gets no fix-all', async () => {
  const editor = await startEditor(new Project());
  const pairs = 'console.log([1, 2].map((x, i) => [x, i]).filter(([x]) => x > 1).map(([, i]) => i));\n';
  const uri = await editor.open(
    'a.ts',
    `${pairs}function next() {\n  return [1].map((x, i) => (x ? i : -1)).filter((i) => i >= 0\n`,
  );
  expect(await editor.diagnostics(uri, 1)).toMatchObject([{ range: { start: { line: 0 } } }]);
  expect(await editor.actions(uri, at(0, 0), ['source.fixAll'])).toEqual([]);
});

test('types come from the unsaved text of another file', async () => {
  const editor = await startEditor(new Project({ 'data.ts': 'export declare const xs: number[];' }));
  const uri = await editor.open(
    'a.ts',
    "import { xs } from './data.js';\nxs.forEach(String);\n[...xs.keys()].filter((i) => i > 1);\n",
  );
  const [{ range }] = await editor.diagnostics(uri, 1);
  await editor.open('data.ts', 'export declare const xs: Map<number, number>;');
  expect(await editor.actions(uri, range)).toEqual([]);
});

test('settings apply at once, and a wrong one is named', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.js', `${INDICES + BUG}[1].flatMap((x, i) => (x ? [i] : []));`);
  await editor.diagnostics(uri, 2);
  for (const [settings, count] of [
    [{ minSeverity: 'hint' }, 3],
    [{ minSeverity: 'warning' }, 1],
    [{ enable: false }, 0],
    [{ minSeverity: 'loud' }, 2],
  ] as const) {
    editor.settings = settings;
    await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
    await editor.diagnostics(uri, count);
  }
  expect(editor.log).toContain('unchain.minSeverity must be one of hint, info, warning, but is "loud".');
});

test('a document nested too deeply is skipped with its reason, and the next one works', async () => {
  const editor = await startEditor(new Project());
  await editor.diagnostics(await editor.open('deep.js', `${INDICES}${'['.repeat(50_000)}`), 0);
  expect(editor.log.at(-1)).toMatch(/^Skipped .*deep\.js: it is nested too deeply/);
  await editor.diagnostics(await editor.open('a.js', INDICES), 1);
});

test('shutdown and exit end the server with 0, though its worker is running', async () => {
  const editor = await startEditor(new Project());
  await editor.diagnostics(
    await editor.open('a.js', 'const f = (xs) => xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);'),
    1,
  );
  await editor.connection.sendRequest('shutdown');
  await editor.connection.sendNotification('exit');
  expect(await once(editor.server, 'exit')).toEqual([0, null]);
});

const TYPED = 'export const on = (o: { xs: string[] }) => o.xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n';

test('an underline that needs types follows typing elsewhere, and goes when its type does', async () => {
  const editor = await startEditor(new Project({ 'a.ts': TYPED }));
  const uri = await editor.open('a.ts', undefined, 'typescript');
  await editor.diagnostics(uri, 1);
  await editor.change(uri, `// Moved.\n${TYPED}`);
  expect((await editor.diagnostics(uri, 1))[0]?.range.start).toEqual({ line: 1, character: TYPED.indexOf('o.xs') });
  await editor.change(uri, `// Moved.\n${TYPED.replace('string[]', 'Int8Array')}`);
  await editor.diagnostics(uri, 0);
});

test('a document too large for the server’s own thread gets its findings, and its fixes after a rest', async () => {
  const editor = await startEditor(new Project({ 'a.js': INDICES + 'void 0;\n'.repeat(60_000) }));
  const uri = await editor.open('a.js');
  const [found] = await editor.diagnostics(uri, 1);
  await sleep(LARGE_RESTS_AFTER_MS + 500);
  await editor.apply((await editor.actions(uri, found!.range, ['quickfix']))[0]!);
  await editor.diagnostics(uri, 0);
  expect(editor.text(uri)).toContain('indicesWhere([3, 4, 5]');
});

test('the fixes of a small document do not queue behind those of a large one', async () => {
  const editor = await startEditor(
    new Project({ 'large.js': INDICES + 'void 0;\n'.repeat(200_000), 'small.js': INDICES }),
  );
  const [small, large] = [await editor.open('small.js'), await editor.open('large.js')];
  await editor.actions(small, at(0, 0), ['source.fixAll']);
  await editor.diagnostics(large, 1);
  const answered: string[] = [];
  await Promise.all(
    [large, small].map(async (uri) => {
      expect(await editor.actions(uri, at(0, 0), ['source.fixAll'])).toHaveLength(1);
      answered.push(uri);
    }),
  );
  expect(answered).toEqual([small, large]);
});
