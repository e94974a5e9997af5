import { mkdirSync } from 'node:fs';
import type { Page } from 'playwright-core';

export type Steps = Record<string, () => Promise<void>>;

/** Each step goes on from where the last left off, so the first failure ends them. Says whether all passed. */
export async function runSteps(page: Page, steps: Steps): Promise<boolean> {
  // Set UNCHAIN_SCREENSHOTS to a folder, to see the window after each step.
  const folder = process.env.UNCHAIN_SCREENSHOTS;
  if (folder) mkdirSync(folder, { recursive: true });
  for (const [name, step] of Object.entries(steps)) {
    try {
      await step();
      console.log(`ok    ${name}`);
    } catch (error) {
      console.log(`FAILS ${name}\n${(error as Error).stack}`);
      return false;
    } finally {
      if (folder) await page.screenshot({ path: `${folder}/${name.replace(/\W+/g, '-').slice(0, 40)}.png` });
    }
  }
  return true;
}
