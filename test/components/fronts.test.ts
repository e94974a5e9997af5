import { expect, test } from 'vitest';
import { at, startEditor } from '../support/lsp-client.js';
import { INDICES, LOOKUP, PRINTED, Project } from '../support/project.js';

/** What the component's scripts print, run in order as one module. */
function printedBy(project: Project, text: string) {
  project.write('run.js', Array.from(text.matchAll(/<script.*?>([^]*?)<\/script>/g), ([, code]) => code).join('\n'));
  return project.run('run.js');
}

test.each([
  ['in a package', {}],
  ['outside any', { 'package.json': null }],
])('components %s print the same after a fix', (_, files) => {
  const sources = {
    'A.VUE': `<script>\n${INDICES}</script>\n<script setup>\n${INDICES}${LOOKUP}</script>\n<template><p /></template>\n`,
    'B.svelte': `<script module>\n${LOOKUP}</script>\n<script>\n${INDICES}</script>\n`,
  };
  const project = new Project({ ...files, ...sources }).fixed();
  for (const [name, before] of Object.entries(sources)) {
    expect(project.read(name)).not.toMatch(/\(x % 2 \? i|rows\.find/);
    expect(printedBy(project, project.read(name))).toBe(printedBy(project, before));
  }
});

test('an editor gets diagnostics and fixes at their places in the file', async () => {
  const project = new Project();
  const editor = await startEditor(project);
  const uri = await editor.open('A.vue', `<template>🎉</template>\n<script setup>\n${INDICES}</script>\n`, 'vue');
  expect(await editor.diagnostics(uri, 1)).toMatchObject([{ range: { start: { line: 2, character: 12 } } }]);
  await editor.apply((await editor.actions(uri, at(2, 15)))[0]);
  await editor.diagnostics(uri, 0);
  expect(printedBy(project, editor.text(uri))).toBe(PRINTED.indices);
});

test('the preview evaluates a chain in a script block', () => {
  const project = new Project({ 'A.vue': `<script>${INDICES}</script>` });
  const { stdout } = project.unchain('preview', 'A.vue', '--range', '1:21-1:84', '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, json: [0, 2], rewrite: { same: true } });
});
