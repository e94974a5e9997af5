import {
  commands,
  Disposable,
  languages,
  StatusBarAlignment,
  ThemeColor,
  window,
  workspace,
  type DocumentSelector,
  type TextDocument,
} from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { counted } from './counted.js';

const MENU_COMMAND = 'unchain.showMenu';

const MENU = [
  { label: '$(wand) Fix All in File', command: 'unchain.fixAll' },
  { label: '$(eye) Preview Selection', command: 'unchain.preview' },
  { label: '$(checklist) Check Workspace', command: 'unchain.checkWorkspace' },
  { label: '$(diff-multiple) Fix Workspace…', command: 'unchain.fixWorkspace' },
  { label: '$(output) Show Log', command: 'unchain.showLog' },
  { label: '$(debug-restart) Restart Server', command: 'unchain.restart' },
];

function describe(state: State, document: TextDocument): [text: string, tooltip: string] {
  if (state === State.Starting) return ['$(loading~spin) Unchain', 'Unchain is starting'];
  if (state !== State.Running) return ['$(error) Unchain', 'The Unchain server has stopped'];
  if (!workspace.getConfiguration('unchain', document).get('enable')) {
    return ['$(circle-slash) Unchain', 'Unchain is turned off here, by unchain.enable'];
  }
  const { length } = languages.getDiagnostics(document.uri).filter(({ source }) => source === 'unchain');
  return length === 0
    ? ['$(check) Unchain', 'Unchain has no findings in this file']
    : [`$(link) Unchain: ${length}`, `Unchain has ${counted(length, 'finding')} in this file`];
}

/** Shows how Unchain stands with the active file, and opens a menu of its commands. */
export function statusItem(client: LanguageClient, selector: DocumentSelector): Disposable {
  const item = window.createStatusBarItem('unchain.status', StatusBarAlignment.Right);
  item.name = 'Unchain';
  item.command = MENU_COMMAND;

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    if (!document || !languages.match(selector, document)) return item.hide();
    const [text, label] = describe(client.state, document);
    const hasStopped = client.state !== State.Running && client.state !== State.Starting;
    item.text = text;
    item.tooltip = label;
    item.accessibilityInformation = { label };
    item.backgroundColor = hasStopped ? new ThemeColor('statusBarItem.errorBackground') : undefined;
    item.show();
  };
  return Disposable.from(
    item,
    client.onDidChangeState(update),
    window.onDidChangeActiveTextEditor(update),
    languages.onDidChangeDiagnostics(update),
    workspace.onDidChangeConfiguration(update),
    commands.registerCommand(MENU_COMMAND, async () => {
      const choice = await window.showQuickPick(MENU, { title: 'Unchain' });
      if (choice) await commands.executeCommand(choice.command);
    }),
  );
}
