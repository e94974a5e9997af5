import { commands, window, workspace, type TextDocument } from 'vscode';
import type { CodeAction, LanguageClient } from 'vscode-languageclient/node';

export const EDITED_MEANWHILE = 'Unchain changed nothing, because the file was edited meanwhile.';

/** Applies an action that was made for this version of the document, as one step to undo. Says whether it did. */
export async function applyAction(
  client: LanguageClient,
  { edit, command }: CodeAction,
  document: TextDocument,
  version: number,
): Promise<boolean> {
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  if (document.version !== version) {
    void window.showInformationMessage(EDITED_MEANWHILE);
    return false;
  }
  if (!converted || !(await workspace.applyEdit(converted))) return false;
  if (command) await commands.executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
  return true;
}
