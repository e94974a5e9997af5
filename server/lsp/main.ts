/** Starts the language server, on the transport that the process's arguments name. */
import {
  createConnection,
  DidChangeConfigurationNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json';
import {
  CHECK_WORKSPACE_REQUEST,
  PREVIEW_FIX_REQUEST,
  PREVIEW_REQUEST,
  PREVIEW_TEXT_COMMAND,
} from '../../shared/protocol.js';
import { AnalysisThreads } from './analysis-threads.js';
import { checkWorkspace } from './check-workspace.js';
import { CODE_ACTION_KINDS, codeActions } from './code-actions.js';
import { COMMANDS, executeCommand } from './commands.js';
import { Diagnostics } from './diagnostics.js';
import { kindOfChange } from './file-changes.js';
import { Findings, unsavedTextsOf } from './findings.js';
import { logFailure } from './log.js';
import { PreviewThread } from './preview-thread.js';
import { Previews, type ShownFix } from './previews.js';
import { SettingsSource } from './settings.js';
import { WorkspaceFindings } from './workspace-findings.js';

const connection = createConnection();
const documents = new TextDocuments(TextDocument);

const unsavedTexts = (): Map<string, string> => unsavedTextsOf(documents);

function serve({ capabilities, initializationOptions }: InitializeParams): InitializeResult {
  const settings = new SettingsSource(
    connection,
    capabilities.workspace?.configuration ?? false,
    initializationOptions,
  );
  const analysisThreads = new AnalysisThreads(unsavedTexts);
  const previewThread = new PreviewThread(unsavedTexts);
  const previews = new Previews({ connection, documents, capabilities, analysisThreads, previewThread });
  const findings = new Findings(documents, analysisThreads);
  const diagnostics = new Diagnostics(connection, findings, settings, capabilities);
  const closedFiles = new WorkspaceFindings({ connection, documents, capabilities, settings });

  /** A type in one file decides what is safe in another. */
  const reexamineAllBut = (uri?: string): void => {
    for (const document of documents.all().filter((each) => each.uri !== uri)) {
      findings.forget(document.uri);
      diagnostics.schedule(document);
    }
  };

  documents.onDidChangeContent(({ document }) => {
    for (const uri of documents.keys()) findings.forget(uri);
    diagnostics.schedule(document);
  });
  documents.onDidSave(({ document }) => {
    reexamineAllBut(document.uri);
    closedFiles.noteChange('source');
  });
  documents.onDidClose(({ document: { uri } }) => {
    findings.forget(uri);
    settings.forget(uri);
    diagnostics.clear(uri);
    closedFiles.noteClose(uri);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const kinds = new Set(changes.flatMap((change) => kindOfChange(change) ?? []));
    if (kinds.size > 0) reexamineAllBut();
    for (const kind of kinds) closedFiles.noteChange(kind);
  });
  connection.onDidChangeConfiguration((change) => {
    settings.change(change.settings);
    closedFiles.noteSettings();
    for (const document of documents.all()) diagnostics.schedule(document);
  });
  connection.onInitialized(() => {
    if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      void connection.client.register(DidChangeConfigurationNotification.type, { section: 'unchain' });
    }
    connection.console.info(`Unchain ${manifest.version} is running on Node ${process.versions.node}.`);
  });

  connection.onCodeAction(async (params, token) => {
    const { uri } = params.textDocument;
    const open = documents.get(uri);
    const version = open?.version;
    const own = await settings.for(uri);
    const examination = own.enable && open && open.version === version ? findings.of(open) : undefined;
    if (!open || !examination) return [];
    const context = { open, examination, settings: own, capabilities, threads: analysisThreads };
    return codeActions(params, context, token).catch((error: unknown) => {
      logFailure(connection, uri, error);
      return [];
    });
  });
  connection.onExecuteCommand((params, token) =>
    params.command === PREVIEW_TEXT_COMMAND
      ? previews.showAsText(params.arguments?.[0], token)
      : executeCommand(params, connection, documents),
  );
  connection.onRequest(PREVIEW_REQUEST, (params: unknown, token: CancellationToken) => previews.preview(params, token));
  connection.onRequest(CHECK_WORKSPACE_REQUEST, (params: unknown, token: CancellationToken) =>
    checkWorkspace(params, token, connection, closedFiles),
  );
  connection.onRequest(PREVIEW_FIX_REQUEST, (shown: ShownFix) => previews.fix(shown));

  return {
    serverInfo: { name: 'unchain', version: manifest.version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      codeActionProvider: capabilities.textDocument?.codeAction?.codeActionLiteralSupport
        ? { codeActionKinds: CODE_ACTION_KINDS }
        : true,
      executeCommandProvider: { commands: [...COMMANDS, PREVIEW_TEXT_COMMAND] },
    },
  };
}

connection.onInitialize(serve);
documents.listen(connection);
connection.listen();
