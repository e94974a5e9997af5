import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { at, startEditor } from '../support/lsp-client.js';
import { INDICES, LOOKUP, Project } from '../support/project.js';

async function startWith(config: string) {
  const project = new Project({ 'unchain.json': config, 'a.js': INDICES + LOOKUP });
  const editor = await startEditor(project);
  const configUri = pathToFileURL(project.path('unchain.json')).href;
  const rewrite = (text: string) => {
    project.write('unchain.json', text);
    const changes = [{ uri: configUri, type: 2 }];
    return editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  };
  return { editor, configUri, rewrite };
}

test('diagnostics, actions and fix-all follow the config as it changes', async () => {
  const { editor, rewrite } = await startWith('{ "rules": { "indices-where": "off", "densify-by": "warning" } }');
  const uri = await editor.open('a.js');
  expect(await editor.diagnostics(uri, 1)).toMatchObject([{ code: 'densify-by', severity: 2 }]);
  expect(await editor.actions(uri, at(0, 15))).toEqual([]);
  await editor.apply((await editor.actions(uri, at(0, 0), ['source.fixAll']))[0]);
  expect([editor.text(uri).includes(INDICES), editor.text(uri).includes('densifyBy(')]).toEqual([true, true]);
  await editor.diagnostics(uri, 0);
  await rewrite('{}');
  await editor.diagnostics(uri, 1);
  expect(await editor.actions(uri, at(0, 0), ['source.fixAll'])).toHaveLength(1);
  await rewrite('{ "exclude": ["a.js"] }');
  await editor.diagnostics(uri, 0);
});

test('a mistake is shown once and marked in the config, and nothing is fixed until it is mended', async () => {
  const { editor, configUri, rewrite } = await startWith('{\n  "exclud": ["a.js"]\n}');
  const messages: string[] = [];
  editor.connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  const uri = await editor.open('a.js');
  expect(await editor.diagnostics(configUri, 1)).toMatchObject([{ range: { start: { line: 1, character: 2 } } }]);
  await editor.change(uri, INDICES);
  await editor.diagnostics(uri, 0);
  expect(await editor.actions(uri, at(0, 0), ['source.fixAll'])).toEqual([]);
  expect(messages).toEqual([expect.stringMatching(/unchain\.json:2:3: unknown key "exclud".*"exclude"/)]);
  await rewrite('{}');
  await editor.diagnostics(configUri, 0);
  await editor.diagnostics(uri, 1);
});
