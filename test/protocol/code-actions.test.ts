import { expect, test } from 'vitest';
import { at, MODERN, startEditor } from '../support/lsp-client.js';
import { INDICES, LOOKUP, NESTED, PRINTED, Project, UNSAFE } from '../support/project.js';

const SHORT = '[1].flatMap((x, i) => (x ? [i] : []));\n';

test('a quick fix edits the source, and its command puts the helper on disk', async () => {
  const project = new Project({ 'src/a.js': INDICES });
  const editor = await startEditor(project);
  const uri = await editor.open('src/a.js');
  const [fix, ...others] = await editor.actions(uri, at(0, 15));
  expect([fix, others]).toMatchObject([
    { kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'indices-where' }] },
    [{ title: 'Ignore indices-where in this statement' }, { title: 'Ignore indices-where in this file' }],
  ]);
  expect(project.files()).toEqual(['package.json', 'src/a.js']);
  await editor.apply(fix);
  project.write('src/a.js', editor.text(uri));
  expect(project.run('src/a.js')).toBe(PRINTED.indices);
});

test('two fixes offered before either is applied both get their function', async () => {
  const project = new Project({ 'a.js': INDICES, 'b.js': LOOKUP });
  const editor = await startEditor(project);
  const [a, b] = [await editor.open('a.js'), await editor.open('b.js')];
  const fixes = [(await editor.actions(a, at(0, 15)))[0], (await editor.actions(b, at(1, 15)))[0]];
  await Promise.all(fixes.map(editor.apply));
  project.write('a.js', editor.text(a));
  project.write('b.js', editor.text(b));
  expect([project.run('a.js'), project.run('b.js')]).toEqual([PRINTED.indices, PRINTED.lookup]);
});

test.each([
  [undefined, ['quickfix', 'quickfix', 'refactor.rewrite']],
  [['quickfix'], ['quickfix', 'quickfix']],
  [['refactor'], ['refactor.rewrite', 'refactor.rewrite', 'refactor.rewrite']],
  [['refactor.extract'], []],
  [['source'], ['source.fixAll.unchain']],
  [['source.fixAll.unchain'], ['source.fixAll.unchain']],
  [['source.fixAll.eslint'], []],
])('asked only for %j, it offers %j', async (only, kinds) => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.js', INDICES + UNSAFE + SHORT);
  const actions = await editor.actions(uri, { start: at(0, 0).start, end: at(3, 0).end }, only);
  expect(actions.filter(({ title }) => !title.startsWith('Ignore')).map(({ kind }) => kind)).toEqual(kinds);
});

test('fix-all leaves hints and unsafe fixes, and an unsafe fix gives its reason', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.js', UNSAFE + INDICES + SHORT + LOOKUP);
  await editor.apply((await editor.actions(uri, at(0, 0), ['source.fixAll']))[0]);
  const [left] = await editor.diagnostics(uri, 1);
  expect(editor.text(uri)).toContain(UNSAFE);
  expect(editor.text(uri)).toContain(SHORT);
  expect((await editor.actions(uri, left.range))[0]).toMatchObject({
    title: 'Rewrite to indicesWhere (unsafe: `xs` may not be an array)',
    isPreferred: false,
  });
});

test.each([
  ['statement', `${INDICES}// unchain-ignore indices-where\n${INDICES}`, 1],
  ['file', `// unchain-ignore-file indices-where\n${INDICES}${INDICES}`, 0],
])('a quick fix that is never preferred ignores the rule in this %s', async (reach, text, left) => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.js', INDICES + INDICES);
  const action = (await editor.actions(uri, at(1, 15), ['quickfix'])).find(({ title }) => title.endsWith(reach))!;
  expect([action.isPreferred, action.command, action.diagnostics?.length]).toEqual([undefined, undefined, 1]);
  await editor.apply(action);
  expect(editor.text(uri)).toBe(text);
  await editor.diagnostics(uri, left);
});

test('a refactoring, which has no underline, comes with no offer to ignore it', async () => {
  const editor = await startEditor(new Project());
  expect(await editor.actions(await editor.open('a.js', SHORT), at(0, 5))).toMatchObject([
    { kind: 'refactor.rewrite' },
  ]);
});

test('an action that a keystroke overtakes is not offered', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('a.js', UNSAFE);
  const overtaken = editor.actions(uri, at(0, 30));
  await editor.change(uri, `\n${UNSAFE}`);
  expect(await overtaken).toEqual([]);
  await editor.apply((await editor.actions(uri, at(1, 30)))[0]);
  expect(editor.text(uri)).toContain('indicesWhere(xs, (x) => x)');
});

test('an untitled document gets its functions inline, one fix at a time', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('untitled:Untitled-1', INDICES + LOOKUP);
  for (const count of [2, 1])
    await editor.apply((await editor.actions(uri, (await editor.diagnostics(uri, count))[0].range))[0]);
  await editor.diagnostics(uri, 0);
  expect(new Project({ 'a.js': editor.text(uri) }).run('a.js')).toBe(`${PRINTED.indices}\n${PRINTED.lookup}`);
});

test('a client without documentChanges or isPreferred gets neither', async () => {
  const codeAction = { codeActionLiteralSupport: MODERN.textDocument!.codeAction!.codeActionLiteralSupport };
  const editor = await startEditor(new Project(), { textDocument: { codeAction } });
  const [fix] = await editor.actions(await editor.open('a.js', INDICES), at(0, 15));
  expect([Object.keys(fix.edit!), fix.isPreferred]).toEqual([['changes'], undefined]);
});

test('a client without action literals gets a command, which never edits changed text', async () => {
  const project = new Project();
  const editor = await startEditor(project, {});
  const uri = await editor.open('a.js', INDICES);
  const [command] = await editor.actions(uri, at(0, 15));
  await editor.connection.sendRequest('workspace/executeCommand', command);
  project.write('a.js', editor.text(uri));
  expect([project.read('a.js').includes('indicesWhere('), project.run('a.js')]).toEqual([true, PRINTED.indices]);
  await expect(editor.connection.sendRequest('workspace/executeCommand', command)).rejects.toThrow('has changed');
});

test("the helper command overwrites no file of the user's", async () => {
  const project = new Project({ 'mine.js': 'mine', 'unchain.esm.js': 'mine' });
  const editor = await startEditor(project);
  const write = (path: string, functions = ['range']) =>
    editor.connection.sendRequest('workspace/executeCommand', {
      command: 'unchain.writeHelper',
      arguments: [{ path, functions }],
    });
  await expect(write(project.path('mine.js'))).rejects.toThrow('not named like a helper');
  await expect(write(project.path('unchain.esm.js'))).rejects.toThrow('has been edited');
  await expect(write(project.path('unchain.esm-2.js'), ['nothing'])).rejects.toThrow('no function named nothing');
  await expect(write('unchain.esm.js')).rejects.toThrow('absolute path');
  expect([project.files(), project.read('mine.js'), project.read('unchain.esm.js')]).toEqual([
    ['mine.js', 'package.json', 'unchain.esm.js'],
    'mine',
    'mine',
  ]);
});

test('no action is safe by a file that has since changed on disk, though the editor reports no change', async () => {
  const project = new Project({
    'a.ts': "import { rows } from './rows';\nrows.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n",
    'rows.ts': 'export declare const rows: number[];',
  });
  const editor = await startEditor(project);
  const uri = await editor.open('a.ts', undefined, 'typescript');
  const offered = async () => ({
    isSafe: (await editor.actions(uri, at(1, 6)))[0]?.isPreferred,
    fixAll: (await editor.actions(uri, at(0, 0), ['source.fixAll'])).length,
  });
  expect(await offered()).toEqual({ isSafe: true, fixAll: 1 });
  project.write('rows.ts', 'export declare const rows: any     ;');
  expect(await offered()).toEqual({ isSafe: false, fixAll: 0 });
});

test('fix-all applies a fix around another, whose helper is not written yet', async () => {
  const project = new Project({ 'a.ts': NESTED });
  const editor = await startEditor(project);
  const uri = await editor.open('a.ts', undefined, 'typescript');
  await editor.apply((await editor.actions(uri, at(0, 0), ['source.fixAll']))[0]);
  expect(editor.text(uri)).toMatch(/densifyBy\([^]*indicesWhere\(/);
  expect(project.read('unchain.helpers.ts')).toMatch(/functions=(?=.*densifyBy)(?=.*indicesWhere)/);
});
