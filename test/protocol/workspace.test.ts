import { rmSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import {
  CancellationToken,
  CancellationTokenSource,
  FileChangeType,
  WorkDoneProgress,
} from 'vscode-languageserver/node';
import type { CheckWorkspaceResponse } from '../../shared/protocol.js';
import { startEditor } from '../support/lsp-client.js';
import { INDICES, Project, UNSAFE } from '../support/project.js';

async function workspaceOf(files: Record<string, string | Buffer>) {
  const project = new Project(files);
  const editor = await startEditor(project);
  const uriOf = (name: string) => pathToFileURL(project.path(name)).href;
  return {
    project,
    editor,
    uriOf,
    shows: (name: string, count: number) => editor.diagnostics(uriOf(name), count),
    check: (folders = ['.'], token = CancellationToken.None) =>
      editor.connection.sendRequest<CheckWorkspaceResponse>(
        'unchain/checkWorkspace',
        { folders: folders.map(uriOf), workDoneToken: 'check' },
        token,
      ),
    report: (name: string, type: FileChangeType) =>
      editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type }] }),
  };
}

test('it checks each folder, with progress, and names what it skips', async () => {
  const { project, editor, uriOf, shows, check } = await workspaceOf({
    'one/a.js': INDICES,
    'one/unsafe.js': UNSAFE,
    'one/binary.js': Buffer.from([0, 1]),
    'one/unchain.json': '{ "exclude": ["old/**"] }',
    'one/old/a.js': INDICES,
    'real/b.js': INDICES,
    'outside.js': INDICES,
  });
  symlinkSync(project.path('real'), project.path('two'), 'junction');
  const messages: unknown[] = [];
  editor.connection.onProgress(WorkDoneProgress.type, 'check', ({ message }) => void messages.push(message));
  expect(await check(['one', 'two'])).toEqual({
    checked: 3,
    skipped: 1,
    findings: 3,
    fixable: [uriOf('one/a.js'), uriOf('two/b.js')],
  });
  await shows('two/b.js', 1);
  expect(messages).toContain('4 of 4 files');
  expect(editor.log.join('\n')).toMatch(/binary\.js: it is not text/);
  await check([]);
  await shows('two/b.js', 0);
});

test('findings follow files that change, come and go, and the configuration', async () => {
  const { project, shows, check, report } = await workspaceOf({ 'a.js': INDICES, 'old/b.js': INDICES });
  await check();
  project.write('a.js', INDICES + INDICES);
  await report('a.js', FileChangeType.Changed);
  await shows('a.js', 2);
  project.write('new/c.js', INDICES);
  await report('new', FileChangeType.Created);
  await shows('new/c.js', 1);
  rmSync(project.path('old'), { recursive: true });
  await report('old', FileChangeType.Deleted);
  await shows('old/b.js', 0);
  project.write('unchain.json', '{ "rules": { "indices-where": "off" } }');
  await report('unchain.json', FileChangeType.Created);
  await shows('a.js', 0);
});

test('a finding goes when a type in another file rules it out', async () => {
  const { project, shows, check, report } = await workspaceOf({
    'a.ts': "import { xs } from './b.js';\nxs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n",
    'b.ts': 'export declare const xs: number[];',
  });
  await check();
  await shows('a.ts', 1);
  project.write(
    'b.ts',
    'export declare const xs: { map(f: (x: 1, i: number) => number): { filter(f: (i: number) => boolean): 1 } };',
  );
  await report('b.ts', FileChangeType.Changed);
  await shows('a.ts', 0);
});

test("an open file shows its editor's findings, and the disk's again once it is closed", async () => {
  const { editor, shows, check } = await workspaceOf({ 'a.js': INDICES });
  const uri = await editor.open('a.js', INDICES + INDICES);
  await shows('a.js', 2);
  await check();
  await shows('a.js', 2);
  await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  await shows('a.js', 1);
});

test('open files are served during a check, and cancelling it withdraws its findings', async () => {
  const many = Array.from({ length: 1000 }, (_, index) => [`many/${index}.js`, INDICES.repeat(100)]);
  const { editor, shows, check } = await workspaceOf({ 'a.js': INDICES, ...Object.fromEntries(many) });
  const source = new CancellationTokenSource();
  const checking = check(['.'], source.token);
  await shows('a.js', 1);
  await editor.diagnostics(await editor.open('untitled:1', INDICES), 1);
  source.cancel();
  await expect(checking).rejects.toThrow(/cancelled/);
  await shows('a.js', 0);
});

test('folders that are not file URIs are refused', async () => {
  const { editor } = await workspaceOf({});
  const request = editor.connection.sendRequest('unchain/checkWorkspace', { folders: ['src'] });
  await expect(request).rejects.toThrow(/list of file: URIs/);
});
