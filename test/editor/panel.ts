/** The preview panel, driven through the browser. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Workbench } from './code-server.js';
import type { Steps } from './steps.js';
import { goTo, openFile, openLightBulb, panelIn, pressPreview } from './user.js';

const MARKUP = '<img src=x onerror=alert(1)>';

export function panelSteps(workbench: Workbench, folder: string): Steps {
  const { page } = workbench;
  const panel = panelIn(page);
  const rows = panel.getByRole('textbox', { name: 'rows' });
  const result = panel.locator('section', { has: panel.getByRole('heading', { name: 'Result' }) });
  const gives = (text: string) => result.locator('pre').getByText(text, { exact: true }).waitFor();

  return {
    async 'a key opens the panel on the chain under the cursor, and the editor keeps the focus'() {
      await openFile(workbench, folder, 'src/selection.js');
      await goTo(page, 2, 45);
      await pressPreview(page);
      await gives('[2, 4]');
      await panel.locator('.badge', { hasText: 'sample' }).waitFor();
      assert.ok(await page.evaluate('document.activeElement.closest(".monaco-editor") !== null'));
    },

    async 'the lost index shows as a difference'() {
      await panel.getByText('A different value on these inputs').waitFor();
      assert.match(await panel.locator('.cells .lost').innerText(), /^0\s+lost/);
    },

    async 'editing an input evaluates again, and a value stays text'() {
      await rows.fill(`[{ selected: 1 }, { selected: '${MARKUP}' }]`);
      await gives('[1]');
      await panel.locator('.cells').getByText(MARKUP).waitFor();
      assert.equal(await panel.locator('img').count(), 0);
    },

    async 'Apply works from the keyboard, and the panel goes on to the new code'() {
      for (const label of ['Copy', 'Apply']) {
        const target = panel.getByRole('button', { name: label }).and(panel.locator(':focus'));
        for (let presses = 0; (await target.count()) === 0; presses++) {
          assert.ok(presses < 5, `Tab does not reach ${label}`);
          await page.keyboard.press('Tab');
        }
      }
      await page.keyboard.press('Enter');
      await gives('[0, 1]');
      await panel.locator('.stages').getByText('indicesWhere(').waitFor();
      await goTo(page, 1, 1);
      await page.keyboard.press('Control+s');
      await page.locator('.tab.dirty').waitFor({ state: 'detached' });
      assert.equal(
        execFileSync(process.execPath, ['src/selection.js'], { cwd: folder, encoding: 'utf8' }),
        '[ 0, 2 ]\n',
      );
    },

    async 'it follows an edit to the code'() {
      await panel.getByRole('button', { name: 'selection.js' }).click();
      await page.locator('.statusbar-item', { hasText: 'selected)' }).waitFor();
      await page.keyboard.press('ArrowRight');
      await page.keyboard.insertText('.length');
      await gives('2');
    },

    async 'Copy puts the value on the clipboard'() {
      await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await panel.getByRole('button', { name: 'Copy' }).click();
      await page.waitForFunction(
        'navigator.clipboard.readText().then((text) => (window.copied = text)), window.copied === "2"',
      );
    },

    async 'the light bulb previews other code in the same panel'() {
      await page.getByRole('treeitem', { name: 'traffic.ts' }).waitFor();
      await goTo(page, 1, 1);
      await page.getByRole('treeitem', { name: 'traffic.ts' }).click();
      await page.locator('.squiggly-warning, .squiggly-info').first().waitFor({ state: 'attached' });
      await goTo(page, 10, 50);
      await openLightBulb(page);
      const entry = await page.locator('.action-widget').getByText('Preview with Unchain').boundingBox();
      // The menu ignores the mouse until it has moved.
      await page.mouse.move(entry!.x + 20, entry!.y + 5, { steps: 4 });
      await page.mouse.click(entry!.x + 24, entry!.y + 6);
      await gives('[0, 4, 0, 0, 9]');
      assert.equal(await panel.locator('.cells .filled').count(), 3);
      assert.equal(await page.locator('iframe.webview').count(), 1);
    },
  };
}
