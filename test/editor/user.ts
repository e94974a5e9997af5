/** What a user does with the mouse and the keyboard. Only a browser can reach into a webview. */
import { join } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import type { Workbench } from './code-server.js';

export const panelIn = (page: Page): FrameLocator => page.frameLocator('iframe.webview').frameLocator('#active-frame');

/** Opens the file, and waits until the extension has underlined something in it. */
export async function openFile({ page, open }: Workbench, folder: string, name: string): Promise<void> {
  await open(folder, { openFile: join(folder, name) });
  await page.locator('.squiggly-warning, .squiggly-info').first().waitFor({ state: 'attached' });
}

export async function goTo(page: Page, line: number, column: number): Promise<void> {
  await page.locator('.editor-instance .monaco-editor').first().click();
  await page.keyboard.press('Control+g');
  await page.locator('.quick-input-box input').fill(`:${line}:${column}`);
  await page.locator('.quick-input-list', { hasText: `line ${line}` }).waitFor();
  await page.keyboard.press('Enter');
  await page.locator('.statusbar-item', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
}

export async function pressPreview(page: Page): Promise<void> {
  await page.keyboard.press('Control+k');
  await page.keyboard.press('v');
}

/** The menu is empty until the bulb is lit, and VS Code drops the request if it asks again by itself meanwhile. */
export async function openLightBulb(page: Page): Promise<void> {
  const entry = page.locator('.action-widget').getByText('Preview with Unchain');
  await page.locator('.lightBulbWidget, .glyph-margin-widgets [class*=lightbulb]').first().waitFor();
  for (let attempt = 0; attempt < 20 && !(await entry.isVisible()); attempt++) {
    await page.keyboard.press('Control+.');
    await entry.waitFor({ timeout: 5000 }).catch(() => undefined);
  }
  await entry.waitFor({ timeout: 1000 });
}

export async function runCommand(page: Page, title: string): Promise<void> {
  await page.locator('.command-center-center').click();
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
}
