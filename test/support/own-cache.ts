/** Keeps the commands that the tests run away from the user's own cache. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'unchain-test-cache-'));
  process.env.UNCHAIN_CACHE_DIR = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
