import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { LANGUAGE_IDS } from '../shared/protocol.js';
import { fixAllInFile } from './fix-all.js';
import { previewFeature } from './preview/feature.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const log = window.createOutputChannel('Unchain', { log: true });
  const projectFiles = workspace.createFileSystemWatcher('**/{package,tsconfig*,jsconfig*}.json');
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
  context.subscriptions.push(
    log,
    projectFiles,
    previewFeature(started, context.extensionUri, documentSelector),
    commands.registerCommand('unchain.fixAll', () => fixAllInFile(started)),
    commands.registerCommand('unchain.restart', () => (started.isRunning() ? started.restart() : started.start())),
    commands.registerCommand('unchain.showLog', () => log.show(true)),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
