import { commands, window, workspace } from 'vscode';
import { CodeAction, CodeActionRequest, type LanguageClient } from 'vscode-languageclient/node';
import { FIX_ALL_KIND } from '../shared/protocol.js';

/** Applies the server's fix-all action to the active editor, as one step to undo. */
export async function fixAllInFile(client: LanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document) return;
  const { version } = document;
  const top = { line: 0, character: 0 };
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start: top, end: top },
    context: { diagnostics: [], only: [FIX_ALL_KIND] },
  });
  const action = actions?.find((each) => CodeAction.is(each));
  const edit = action?.edit && (await client.protocol2CodeConverter.asWorkspaceEdit(action.edit));
  if (document.version !== version) {
    void window.showInformationMessage('Unchain changed nothing, because the file was edited meanwhile.');
  } else if (!edit) {
    void window.showInformationMessage('Unchain has no safe fix for this file. A file with a syntax error gets none.');
  } else if ((await workspace.applyEdit(edit)) && action.command) {
    await commands.executeCommand(action.command.command, ...((action.command.arguments ?? []) as unknown[]));
  }
}
