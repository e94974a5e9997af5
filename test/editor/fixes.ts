import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  commands,
  DiagnosticSeverity,
  extensions,
  Position,
  type CompletionList,
  Selection,
  window,
  workspace,
} from 'vscode';
import { actionsAt, applyPreferredFix, compileAndRun, node, open, root, setting, underlines, until } from './driver.js';

const CHAIN = 'console.log([3, 4, 5].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0));\n';

const isActive = () => extensions.getExtension('unchain.unchain-refactor')?.isActive;

export const fixes: Record<string, () => Promise<void>> = {
  async 'it starts only for a supported language'() {
    await open('notes.md', CHAIN);
    assert.equal(isActive(), false);
    await underlines(await open('first.js', CHAIN), 1);
    assert.equal(isActive(), true);
  },

  async 'a quick fix leaves files that compile and run, and one undo reverts it'() {
    const printed = compileAndRun('src/seats.ts');
    const document = await open('src/seats.ts');
    const original = document.getText();
    const [first] = await underlines(document, 2);
    const applyPreferred = async () => {
      window.activeTextEditor!.selection = new Selection(first!.range.start, first!.range.start);
      await applyPreferredFix(document);
      await underlines(document, 1);
    };

    await applyPreferred();
    assert.match(document.getText(), /import \{ indicesWhere \}[^]*indicesWhere\(seats, /);
    await commands.executeCommand('undo');
    await until('the original text', () => document.getText() === original);
    await underlines(document, 2);
    await applyPreferred();
    await document.save();
    assert.equal(compileAndRun('src/seats.ts'), printed);
  },

  async 'fix on save leaves files that compile and run, with nothing unsaved'() {
    const printed = compileAndRun('src/traffic.ts');
    await setting('editor.codeActionsOnSave', { 'source.fixAll.unchain': 'explicit' });
    const document = await open('src/traffic.ts');
    await underlines(document, 3);
    await window.activeTextEditor!.edit((edit) => edit.insert(document.positionAt(Infinity), '// edited\n'));
    await commands.executeCommand('workbench.action.files.save');
    await setting('editor.codeActionsOnSave', undefined);

    await underlines(document, 0);
    assert.match(document.getText(), /densifyBy\(/);
    assert.deepEqual(
      workspace.textDocuments.filter(({ isDirty }) => isDirty),
      [],
    );
    assert.equal(compileAndRun('src/traffic.ts'), printed);
  },

  async 'Fix All leaves an unsafe fix, which is offered with its reason'() {
    const document = await open(
      'mixed.js',
      `${CHAIN}export const f = (xs) => xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n`,
    );
    await underlines(document, 2);
    await commands.executeCommand('unchain.fixAll');
    const [left] = await underlines(document, 1);
    const offered = (await actionsAt(document, left!.range)).map(({ title, isPreferred }) => [
      title,
      Boolean(isPreferred),
    ]);
    assert.deepEqual(offered, [['Rewrite to indicesWhere (unsafe: `xs` may not be an array)', false]]);
    await document.save();
    assert.equal(node('mixed.js'), '[ 0, 2 ]\n');
  },

  async 'an untitled document gets the function inline'() {
    const { document } = await window.showTextDocument(
      await workspace.openTextDocument({ language: 'javascript', content: CHAIN }),
    );
    await underlines(document, 1);
    await commands.executeCommand('unchain.fixAll');
    await underlines(document, 0);
    assert.equal(node('--input-type=commonjs', '--eval', document.getText()), '[ 0, 2 ]\n');
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  async 'a Scala quick fix applies with no other Scala extension, and brings its helper'() {
    const rivals = extensions.all.filter(({ packageJSON }) =>
      /"(onLanguage:|id":")scala"/.test(JSON.stringify(packageJSON)),
    );
    assert.deepEqual(
      rivals.map(({ id }) => id),
      ['unchain.unchain-refactor'],
    );
    mkdirSync(join(root, 'src/main/scala'), { recursive: true });
    await open('build.sbt', '');
    const document = await open(
      'src/main/scala/Main.scala',
      'object Main {\n  val odd = List(3, 4, 5).zipWithIndex.filter(_._1 % 2 == 1).map(_._2)\n}\n',
    );
    const [first] = await underlines(document, 1);
    window.activeTextEditor!.selection = new Selection(first!.range.start, first!.range.start);
    await applyPreferredFix(document);
    await underlines(document, 0);
    await document.save();
    assert.match(document.getText(), /^import unchain\.syntax\._\n[^]*List\(3, 4, 5\)\.indicesWhere\(_ % 2 == 1\)\n/);
    const helper = join(root, 'src/main/scala/unchain/syntax.scala');
    await until('the helper', () => existsSync(helper));
    assert.match(readFileSync(helper, 'utf8'), /def indicesWhere/);
  },

  async 'unchain.json applies as soon as it changes, may have comments, and is completed from its schema'() {
    const source = await open('configured.js', CHAIN);
    await underlines(source, 1);
    const path = join(root, 'unchain.json');
    try {
      writeFileSync(path, '// why\n{ "rules": { "indices-where": "warning" } }\n');
      await until('a warning', async () => (await underlines(source, 1))[0]?.severity === DiagnosticSeverity.Warning);
      const config = await workspace.openTextDocument(path);
      assert.equal(config.languageId, 'jsonc');
      await until('the other keys', async () => {
        const { items } = await commands.executeCommand<CompletionList>(
          'vscode.executeCompletionItemProvider',
          config.uri,
          new Position(1, 1),
        );
        return items.some(({ label }) => label === 'exclude');
      });
    } finally {
      rmSync(path);
    }
    await until(
      'the default',
      async () => (await underlines(source, 1))[0]?.severity === DiagnosticSeverity.Information,
    );
  },

  async 'a Vue file gets findings with no other Vue extension'() {
    await underlines(await open('Seats.vue', `<script setup>\n${CHAIN}</script>\n`), 1);
  },

  async 'settings apply without a reload'() {
    const document = await open('settings.js', `${CHAIN}[1].flatMap((x, i) => (x ? [i] : []));\n`);
    await underlines(document, 1);
    await setting('unchain.minSeverity', 'hint');
    await underlines(document, 2);
    await setting('unchain.enable', false);
    await underlines(document, 0);
    await setting('unchain.enable', undefined);
    await setting('unchain.minSeverity', undefined);
    await underlines(document, 1);
  },

  async 'the server works after a restart, and the log shows both starts'() {
    await commands.executeCommand('unchain.restart');
    await underlines(await open('restarted.js', CHAIN), 1);
    await commands.executeCommand('unchain.showLog');
    await until('the log', () =>
      workspace.textDocuments.some(
        (each) => each.uri.scheme === 'output' && each.getText().match(/Unchain \S+ is running/g)?.length === 2,
      ),
    );
  },
};
