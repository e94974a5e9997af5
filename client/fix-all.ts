import { window, type TextDocument } from 'vscode';
import { CodeAction, CodeActionRequest, type LanguageClient } from 'vscode-languageclient/node';
import { FIX_ALL_KIND } from '../shared/protocol.js';
import { applyAction, EDITED_MEANWHILE } from './apply-action.js';

export async function fixAllActionFor(client: LanguageClient, document: TextDocument): Promise<CodeAction | undefined> {
  const top = { line: 0, character: 0 };
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start: top, end: top },
    context: { diagnostics: [], only: [FIX_ALL_KIND] },
  });
  return actions?.find((each) => CodeAction.is(each));
}

/** Applies the server's fix-all action to the active editor, as one step to undo. */
export async function fixAllInFile(client: LanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document) return;
  const { version } = document;
  const action = await fixAllActionFor(client, document);
  if (action) await applyAction(client, action, document, version);
  else if (document.version !== version) void window.showInformationMessage(EDITED_MEANWHILE);
  else
    void window.showInformationMessage('Unchain has no safe fix for this file. A file with a syntax error gets none.');
}
