/** Takes the pictures in docs/images from a real VS Code with the packaged extension, and draws the icon from its SVG. */
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { withWorkbench, type Workbench } from '../test/editor/code-server.js';
import { goTo, openFile, openLightBulb, panelIn, pressPreview } from '../test/editor/user.js';
import { copyOfExamples } from '../test/editor/workspace.js';
import { findTool } from '../test/support/tools.js';

const folder = copyOfExamples({
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.wordWrap': 'on',
  'editor.occurrencesHighlight': 'off',
  'editor.hover.enabled': false,
});

async function show(workbench: Workbench, name: string, line: number, column: number): Promise<void> {
  await openFile(workbench, folder, name);
  await goTo(workbench.page, line, column);
  await workbench.page.keyboard.press('Control+b');
}

async function takeAll(first: Workbench): Promise<void> {
  mkdirSync('docs/images', { recursive: true });
  await first.page.setContent(readFileSync('media/icon.svg', 'utf8'));
  await first.page.locator('svg').screenshot({ path: 'media/icon.png', omitBackground: true });

  const previewing = await first.another({ viewport: { width: 1180, height: 780 }, deviceScaleFactor: 1.5 });
  await show(previewing, 'src/selection.js', 2, 45);
  await pressPreview(previewing.page);
  await panelIn(previewing.page).locator('.cells .lost').waitFor();
  await previewing.page.locator('.part.editor').screenshot({ path: 'docs/images/preview.png' });

  const fixing = await previewing.another({ viewport: { width: 900, height: 540 }, deviceScaleFactor: 1.5 });
  await show(fixing, 'src/seats.ts', 10, 30);
  await openLightBulb(fixing.page);
  await fixing.page.locator('.part.editor').screenshot({ path: 'docs/images/quick-fix.png' });
}

const browser = findTool('chromium', 'chromium-browser', 'google-chrome');
if (browser === undefined) process.exitCode = 1;
void (browser === undefined ? Promise.resolve() : withWorkbench(resolve('unchain.vsix'), browser, takeAll)).finally(
  () => rmSync(dirname(folder), { recursive: true, force: true }),
);
