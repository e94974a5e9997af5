/** A workspace of two folders, driven through the browser: the refactor preview and the trust prompt have no API. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Workbench } from './code-server.js';
import type { Steps } from './steps.js';
import { goTo, panelIn, pressPreview, runCommand } from './user.js';

const CHAIN = 'console.log([3, 4, 5].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0));\n';
const PACKAGE = '{ "type": "module" }';
const LATIN_1 = Buffer.from(`// café\n${CHAIN}`, 'latin1');

const FILES = {
  'both.code-workspace': JSON.stringify({
    folders: [{ path: 'shop' }, { path: 'depot' }],
    settings: {
      'files.autoSave': 'off',
      'workbench.startupEditor': 'none',
      'typescript.tsserver.useSyntaxServer': 'always',
    },
  }),
  'shop/package.json': PACKAGE,
  'shop/edited.js': CHAIN,
  'shop/wide.js': Buffer.from(`\uFEFF// é\r\n${CHAIN.replace('\n', '\r\n')}`, 'utf16le'),
  'shop/latin.js': LATIN_1,
  'shop/closed.js': CHAIN,
  'depot/package.json': PACKAGE,
  'depot/declined.js': CHAIN,
  'depot/Seats.sc': `def free(taken: List[Boolean]) =\n  taken.zipWithIndex.filter { case (t, _) => !t }.map(_._2)\n`,
};

export function workspaceSteps({ page, open }: Workbench, root: string): Steps {
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const panel = panelIn(page);
  const problem = (name: string) => page.locator('.markers-panel .monaco-list-row', { hasText: name });
  const change = (name: string) => page.locator('.bulk-edit-panel .monaco-list-row', { hasText: name });
  const told = (text: string) => page.locator('.notification-list-item-message', { hasText: text }).first().waitFor();
  const press = (label: string) => page.locator('.bulk-edit-panel').getByRole('button', { name: label }).click();
  const helpersIn = (folder: string) => readdirSync(path(folder)).filter((name) => name.startsWith('unchain'));
  const offerFixes = async () => {
    await runCommand(page, 'Unchain: Fix Workspace');
    await change('declined.js').waitFor();
  };

  return {
    async 'in Restricted Mode, the status item counts findings and a Scala preview asks for trust'() {
      for (const [name, content] of Object.entries(FILES)) write(name, content);
      await open(path('both.code-workspace'), { openFile: path('depot/Seats.sc') });
      await page.getByRole('button', { name: /^No, I don't trust/ }).click();
      await page.locator('.statusbar-item', { hasText: 'Unchain: 1' }).waitFor();
      await goTo(page, 2, 12);
      await pressPreview(page);
      await panel.getByText('needs a trusted workspace').waitFor();
    },

    async 'once the workspace is trusted, the Scala preview runs'() {
      await panel.getByRole('button', { name: 'Manage Trust' }).click();
      await page
        .locator('.workspace-trust-editor')
        .getByRole('button', { name: /^Trust/ })
        .first()
        .click();
      await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor({ state: 'detached' });
      await page.locator('.tab', { hasText: 'Workspace Trust' }).click({ button: 'middle' });
      await panel.getByText('Same value on these inputs').waitFor();
      await panel.getByText('outside any sandbox').waitFor();
      assert.equal(await panel.locator('.cells .match').count(), 2);
    },

    async 'edited Scala does not run until it is asked to'() {
      await goTo(page, 2, 46);
      await page.keyboard.insertText('{ while (true) {}; t } && ');
      await panel.getByText('The code has changed').waitFor();
      await panel.getByRole('button', { name: 'Run', exact: true }).click();
      await panel.getByRole('button', { name: 'Stop' }).click();
      await panel.getByText('The preview was stopped').waitFor();
      await goTo(page, 1, 1);
      await runCommand(page, 'File: Revert File');
      await page.locator('.tab.dirty').waitFor({ state: 'detached' });
      await page.locator('.tab', { hasText: 'Unchain Preview' }).click({ button: 'middle' });
    },

    async 'Check Workspace lists the closed files of both folders, and follows the disk'() {
      await runCommand(page, 'Unchain: Check Workspace');
      await told('Unchain checked 6 files: 6 findings.');
      await problem('declined.js').waitFor();
      await problem('closed.js').waitFor();
      // Nothing says when the editor's file watcher has started.
      for (let attempt = 0; attempt < 30 && !(await problem('added.js').isVisible()); attempt++) {
        write('depot/added.js', CHAIN);
        await problem('added.js')
          .waitFor({ timeout: 3000 })
          .catch(() => undefined);
      }
      await problem('added.js').waitFor();
      write('depot/added.js', '');
      await problem('added.js').waitFor({ state: 'detached' });
    },

    async 'Fix Workspace opens the refactor preview'() {
      await page.getByRole('treeitem', { name: 'edited.js', exact: true }).dblclick();
      await page.locator('.tab.active', { hasText: 'edited.js' }).waitFor();
      await goTo(page, 2, 1);
      await page.keyboard.insertText('// unsaved');
      await offerFixes();
    },

    async 'discarding it writes nothing'() {
      await press('Discard');
      await told('Unchain changed nothing. It could not fix shop/latin.js: VS Code would change its encoding');
      assert.deepEqual([...helpersIn('shop'), ...helpersIn('depot')], []);
      assert.equal(readFileSync(path('shop/closed.js'), 'utf8'), CHAIN);
    },

    async 'applying it fixes the ticked files, and writes only their helper'() {
      await offerFixes();
      await change('declined.js').locator('input[type=checkbox]').click();
      await press('Apply');
      await told('Unchain fixed 4 files.');
      assert.deepEqual([helpersIn('shop'), helpersIn('depot')], [['unchain.esm.js'], []]);
      assert.match(readFileSync(path('shop/closed.js'), 'utf8'), /indicesWhere\(/);
      assert.equal(execFileSync(process.execPath, [path('shop/closed.js')], { encoding: 'utf8' }), '[ 0, 2 ]\n');
      assert.match(readFileSync(path('shop/wide.js'), 'utf16le'), /^\uFEFF[^]*é\r\n[^]*indicesWhere\(.*\r\n$/);
      assert.deepEqual(readFileSync(path('shop/latin.js')), LATIN_1);
      for (const name of ['shop/edited.js', 'depot/declined.js']) assert.equal(readFileSync(path(name), 'utf8'), CHAIN);
      await page.locator('.tab.dirty', { hasText: 'edited.js' }).click();
      await page
        .locator('.editor-instance .view-lines', { hasText: /indicesWhere\([^]*unsaved/ })
        .first()
        .waitFor();
    },

    async 'the walkthrough opens'() {
      await runCommand(page, 'View: Toggle Panel Visibility');
      await runCommand(page, 'Welcome: Open Walkthrough');
      await page.locator('.quick-input-list').getByText('Get Started with Unchain').click();
      await page.waitForFunction('document.querySelector(".getting-started-media img")?.naturalWidth > 0');
    },

    async 'its example has findings'() {
      await page.getByRole('button', { name: 'Open an Example' }).click();
      // Not by the status item, which hides if the walkthrough takes the focus back, as it does once it has slid in.
      const example = page.locator('.editor-instance .monaco-editor[data-uri^="untitled:"]');
      for (const severity of ['info', 'warning']) {
        await example.locator(`.squiggly-${severity}`).first().waitFor({ state: 'attached' });
      }
    },
  };
}
