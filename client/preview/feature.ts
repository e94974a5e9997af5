import {
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  commands,
  Disposable,
  languages,
  window,
  workspace,
  type CodeActionProvider,
  type DocumentSelector,
  type Uri,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { Panel } from './panel.js';
import { Session } from './session.js';

const COMMAND = 'unchain.preview';
const KIND = CodeActionKind.Empty.append('unchain.preview');

/** It lights no bulb of its own: it joins the fixes of an underline, and answers when the menu is asked for. */
const lightBulb: CodeActionProvider = {
  provideCodeActions(_document, range, { diagnostics, triggerKind }) {
    const isUnderlined = diagnostics.some(({ source }) => source === 'unchain');
    if (!isUnderlined && (range.isEmpty || triggerKind !== CodeActionTriggerKind.Invoke)) return [];
    const action = new CodeAction('Preview with Unchain', KIND);
    action.command = { command: COMMAND, title: action.title };
    return [action];
  },
};

/** The command, its light bulb entry, and the one panel that they share. */
export function previewFeature(client: LanguageClient, extension: Uri, selector: DocumentSelector): Disposable {
  let panel: Panel | undefined;
  let session: Session | undefined;

  const end = (): void => {
    session?.stop();
    session = undefined;
  };

  async function previewSelection(): Promise<void> {
    const editor = window.activeTextEditor;
    if (!editor || !languages.match(selector, editor.document)) {
      return void window.showInformationMessage(
        'Put the cursor in a chain, or select code, in a file that Unchain supports.',
      );
    }
    end();
    panel?.reveal(editor.viewColumn);
    panel ??= new Panel(
      extension,
      (message) => void session?.obey(message),
      () => {
        end();
        panel = undefined;
      },
    );
    session = new Session(client, editor.document, editor.selection, (message) => panel?.show(message));
    await session.evaluate();
  }

  return Disposable.from(
    commands.registerCommand(COMMAND, previewSelection),
    languages.registerCodeActionsProvider(selector, lightBulb, { providedCodeActionKinds: [KIND] }),
    workspace.onDidChangeTextDocument((event) => {
      if (event.contentChanges.length > 0 && languages.match(selector, event.document)) session?.noteEdit(event);
    }),
    workspace.onDidCloseTextDocument((document) => {
      if (document !== session?.document) return;
      end();
      panel?.show({ kind: 'notice', message: 'The previewed file was closed.' });
    }),
    workspace.onDidGrantWorkspaceTrust(() => session?.evaluate()),
    new Disposable(() => panel?.dispose()),
  );
}
