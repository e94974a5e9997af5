import { fixes } from './fixes.js';

/** VS Code calls this in its extension host. */
export async function run(): Promise<void> {
  const tests = Object.entries({ ...fixes });
  let failed = 0;
  for (const [name, test] of tests) {
    try {
      await test();
      console.log(`ok    ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAILS ${name}\n${(error as Error).stack}`);
    }
  }
  console.log(`editor: ${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error('the editor suite failed');
}
