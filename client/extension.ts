import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import { LANGUAGE_IDS } from '../shared/protocol.js';
import { openExample } from './example.js';
import { fixAllInFile } from './fix-all.js';
import { previewFeature } from './preview/feature.js';
import { statusItem } from './status.js';
import { WorkspaceCheck } from './workspace/check.js';
import { fixWorkspace } from './workspace/fix.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const log = window.createOutputChannel('Unchain', { log: true });
  const projectFiles = workspace.createFileSystemWatcher('**/{package,tsconfig*,jsconfig*,unchain}.json');
  // Other schemes, such as a diff's `git`, show text that cannot be fixed.
  const schemes = new Set(['file', 'untitled', ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)]);
  const documentSelector = LANGUAGE_IDS.flatMap((language) => [...schemes].map((scheme) => ({ language, scheme })));
  const started = new LanguageClient(
    'unchain',
    'Unchain',
    { run: server, debug: { ...server, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
    {
      documentSelector,
      synchronize: { fileEvents: projectFiles },
      outputChannel: log,
    },
  );
  client = started;
  const check = new WorkspaceCheck(started);
  context.subscriptions.push(
    log,
    projectFiles,
    statusItem(started, documentSelector),
    workspace.onDidChangeWorkspaceFolders(() => check.renew()),
    started.onDidChangeState(({ newState }) => newState === State.Running && void check.renew()),
    previewFeature(started, context.extensionUri, documentSelector),
    commands.registerCommand('unchain.fixAll', () => fixAllInFile(started)),
    commands.registerCommand('unchain.checkWorkspace', () => check.runAndTell()),
    commands.registerCommand('unchain.clearWorkspace', () => check.clear()),
    commands.registerCommand('unchain.fixWorkspace', () => fixWorkspace(started, check)),
    commands.registerCommand('unchain.openExample', openExample),
    commands.registerCommand('unchain.restart', () => (started.isRunning() ? started.restart() : started.start())),
    commands.registerCommand('unchain.showLog', () => log.show(true)),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
