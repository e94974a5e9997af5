/** What the editor tests do as a user would, through VS Code's own commands. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  commands,
  languages,
  Uri,
  window,
  workspace,
  type CodeAction,
  type Diagnostic,
  type Range,
  type TextDocument,
} from 'vscode';

declare const NODE: string;
declare const TSC: string;

export const root = workspace.workspaceFolders?.[0]?.uri.fsPath ?? assert.fail('no folder is open');

export async function until<T>(what: string, probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const start = Date.now(); Date.now() - start < 60_000; await sleep(50)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** Shows a file of the workspace, which it first writes if given a text. */
export async function open(name: string, text?: string): Promise<TextDocument> {
  if (text !== undefined) writeFileSync(join(root, name), text);
  return (await window.showTextDocument(Uri.file(join(root, name)))).document;
}

export function underlines({ uri }: TextDocument, count: number): Promise<Diagnostic[]> {
  return until(`${count} underlines in ${uri.path}`, () => {
    const own = languages.getDiagnostics(uri).filter(({ source }) => source === 'unchain');
    return own.length === count ? own : undefined;
  });
}

export async function actionsAt({ uri }: TextDocument, range: Range): Promise<CodeAction[]> {
  const all = await commands.executeCommand<CodeAction[]>('vscode.executeCodeActionProvider', uri, range);
  return all.filter(({ title }) => title.startsWith('Rewrite to'));
}

/**
 * VS Code asks for actions by itself shortly after the cursor moves or the underlines change, and that cancels a
 * request of the user's which is still unanswered. The command reports nothing either way, so it is repeated, as a
 * user would repeat it, until the text changes.
 */
export async function applyPreferredFix(document: TextDocument): Promise<void> {
  const { version } = document;
  await until('a fix on offer', async () => (await actionsAt(document, window.activeTextEditor!.selection)).length > 0);
  let askedAt = 0;
  await until('the fix to apply', async () => {
    if (document.version !== version) return true;
    if (Date.now() - askedAt < 5000) return false;
    askedAt = Date.now();
    await commands.executeCommand('editor.action.codeAction', { kind: 'quickfix', preferred: true, apply: 'first' });
    return false;
  });
}

export function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(NODE, args, { cwd: root, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** Compiles the workspace as it is on disk, and runs one of its TypeScript files. */
export function compileAndRun(name: string): string {
  node(TSC, '--project', '.');
  return node(join('dist', name.replace(/^src\/(.*)\.ts$/, '$1.js')));
}

export async function setting(name: string, value: unknown): Promise<void> {
  await workspace.getConfiguration().update(name, value);
}
