import { cpSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A copy of the examples, which behaves as on a desktop: nothing is saved until the user saves it. */
export function copyOfExamples(settings: Record<string, unknown> = {}): string {
  const folder = join(realpathSync(mkdtempSync(join(tmpdir(), 'unchain-workspace-'))), 'examples');
  cpSync('examples', folder, { recursive: true });
  mkdirSync(join(folder, '.vscode'));
  const all = { 'files.autoSave': 'off', 'workbench.startupEditor': 'none', ...settings };
  writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(all));
  return folder;
}
