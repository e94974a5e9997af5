import { expect, test } from 'vitest';
import { CancellationTokenSource, WorkDoneProgress, type CodeAction } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { PreviewFixResponse, PreviewResponse } from '../../shared/protocol.js';
import { at, startEditor } from '../support/lsp-client.js';
import { INDICES, PRINTED, Project } from '../support/project.js';
import { findTool } from '../support/tools.js';

const ENDLESS = '[1].map(() => { for (;;) {} });\n';

async function editing(files: Record<string, string>) {
  const project = new Project(files);
  const editor = await startEditor(project);
  const uri = await editor.open('a.js');
  const preview = (line: number, character: number, more = {}) =>
    editor.connection.sendRequest<PreviewResponse>('unchain/preview', { uri, range: at(line, character), ...more });
  return { project, editor, uri, preview };
}

test('the previewed fix applies, and its range holds the new code', async () => {
  const { project, editor, uri, preview } = await editing({ 'a.js': INDICES });
  const { fix } = await preview(0, 24);
  const { action, range } = await editor.connection.sendRequest<PreviewFixResponse<CodeAction>>(
    'unchain/previewFix',
    fix,
  );
  await editor.apply(action);
  expect(TextDocument.create(uri, '', 0, editor.text(uri)).getText(range)).toMatch(/^indicesWhere\(.*\)\.join\(\)$/);
  project.write('a.js', editor.text(uri));
  expect(project.run('a.js')).toBe(PRINTED.indices);
  expect((await preview(0, 0, { range })).preview).toMatchObject({ json: PRINTED.indices });
  await expect(editor.connection.sendRequest('unchain/previewFix', fix)).rejects.toThrow(/has changed/);
});

test('it sees what is not saved yet, in the files that are imported too', async () => {
  const { editor, preview } = await editing({
    'a.js': 'import { xs } from "./b.js";\nxs.map(String);',
    'b.js': 'export const xs = [1];',
  });
  expect((await preview(1, 4)).preview).toMatchObject({ json: ['1'] });
  await editor.change(await editor.open('b.js'), 'export const xs = [2];');
  expect((await preview(1, 4)).preview).toMatchObject({ json: ['2'] });
  expect((await preview(1, 4, { given: { xs: '[3]' } })).preview).toMatchObject({ json: ['3'] });
});

test('diagnostics flow while a preview runs, which can then be cancelled', async () => {
  const { editor, uri, preview } = await editing({ 'a.js': ENDLESS });
  await editor.diagnostics(uri, 0);
  const source = new CancellationTokenSource();
  const endless = editor.connection.sendRequest('unchain/preview', { uri, range: at(0, 5) }, source.token);
  await editor.change(uri, INDICES);
  await editor.diagnostics(uri, 1);
  source.cancel();
  await expect(endless).rejects.toThrow(/cancelled/);
  expect((await preview(0, 24)).preview).toMatchObject({ json: PRINTED.indices });
});

test('a command gives the text, and shows it', async () => {
  const { editor, uri } = await editing({ 'a.js': INDICES });
  const shown = new Promise((settle) => editor.connection.onNotification('window/showMessage', settle));
  const command = { command: 'unchain.previewText', arguments: [{ uri, range: at(0, 24) }] };
  const message = await editor.connection.sendRequest('workspace/executeCommand', command);
  expect(message).toContain("Result\n  '0,2'");
  expect(await shown).toMatchObject({ message });
});

test.each(['vue', 'svelte'])('a script block of a .%s file has a preview, whose fix applies', async (language) => {
  const { editor, preview } = await editing({ 'a.js': '' });
  const uri = await editor.open(`a.${language}`, `<!-- é -->\n<script>\n${INDICES}</script>\n`, language);
  expect((await preview(0, 5, { uri })).preview).toMatchObject({
    error: { message: expect.stringMatching(/script block/) },
  });
  const { preview: shown, fix } = await preview(2, 24, { uri });
  expect(shown).toMatchObject({ json: PRINTED.indices, rewrite: { same: true } });
  const { action } = await editor.connection.sendRequest<PreviewFixResponse<CodeAction>>('unchain/previewFix', fix);
  await editor.apply(action);
  expect(editor.text(uri)).toMatch(/<script>\nimport [^]*console\.log\(indicesWhere\(.*\n<\/script>/);
});

test('planning is stopped at its deadline, and the preview that waited behind it works', async () => {
  const slow = `const xs = [1];\n${'xs.push(xs.map((x) => [x]).length);\n'.repeat(20_000)}xs.length;`;
  const { editor, preview } = await editing({ 'a.js': INDICES });
  const uri = await editor.open('slow.js', slow);
  const [stopped, next] = await Promise.all([preview(20_001, 4, { uri, planningSeconds: 0.001 }), preview(0, 24)]);
  expect(stopped.preview).toMatchObject({ error: { kind: 'timeout', message: expect.stringContaining('0.001 s') } });
  expect(next.preview).toMatchObject({ json: PRINTED.indices });
});

test.skipIf(!findTool('scala'))(
  'Scala runs only when trusted, and reports progress',
  { timeout: 300_000 },
  async () => {
    const { editor, preview } = await editing({ 'a.js': '' });
    const uri = await editor.open('a.sc', 'List(1, 2).map(_ + 1)', 'scala');
    await expect(preview(0, 12, { uri })).rejects.toThrow(/needs a trusted workspace/);
    const messages: unknown[] = [];
    editor.connection.onProgress(WorkDoneProgress.type, 'work', ({ message }) => void messages.push(message));
    expect((await preview(0, 12, { uri, trusted: true, workDoneToken: 'work' })).preview).toMatchObject({
      json: [2, 3],
    });
    expect(messages.join('\n')).toMatch(/Compiling with Scala \d.*outside any sandbox…\nRunning…/);
  },
);

test.each([
  [{ planningSeconds: 0 }, /must be a number of seconds/],
  [{ range: 3 }, /takes \{ uri, range/],
  [{ given: { xs: 1 } }, /maps names to code/],
  [{ uri: 'untitled:other' }, /is not open/],
])('%j is refused', async (params, message) => {
  await expect((await editing({ 'a.js': INDICES })).preview(0, 0, params)).rejects.toThrow(message);
});
