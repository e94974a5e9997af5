import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type Range,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { UNCHAIN, type Project } from './project.js';

export const MODERN: ClientCapabilities = {
  workspace: { configuration: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { codeDescriptionSupport: true },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
};

export const at = (line: number, character: number): Range => ({
  start: { line, character },
  end: { line, character },
});

/** An editor that talks to `unchain lsp --stdio`, and ends it with the test. */
export async function startEditor(project: Project, capabilities = MODERN) {
  const server = spawn(process.execPath, [UNCHAIN, 'lsp', '--stdio'], { cwd: project.root });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const documents = new Map<string, TextDocument>();
  const published = new Map<string, Diagnostic[]>();
  const documentAt = (uri: string) => documents.get(uri)!;
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });

  const editor = {
    server,
    connection,
    settings: {} as Record<string, unknown>,
    log: [] as string[],
    text: (uri: string) => documentAt(uri).getText(),

    async open(name: string, text = project.read(name), languageId = 'javascript') {
      const uri = name.startsWith('untitled:') ? name : pathToFileURL(project.path(name)).href;
      documents.set(uri, TextDocument.create(uri, languageId, 1, text));
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text },
      });
      return uri;
    },

    async change(uri: string, text: string) {
      const { version } = TextDocument.update(documentAt(uri), [{ text }], documentAt(uri).version + 1);
      published.delete(uri);
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    },

    async diagnostics(uri: string, count: number) {
      await expect.poll(() => published.get(uri), { timeout: 60_000, interval: 10 }).toHaveLength(count);
      return published.get(uri)!;
    },

    actions: (uri: string, range: Range, only?: string[]) =>
      connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri },
        range,
        context: { diagnostics: [], only },
      }),

    async edit({ changes, documentChanges }: WorkspaceEdit) {
      const versioned = documentChanges as TextDocumentEdit[] | undefined;
      for (const { textDocument } of versioned ?? [])
        expect(textDocument.version).toBe(documentAt(textDocument.uri).version);
      const edits = changes ?? Object.fromEntries(versioned!.map((each) => [each.textDocument.uri, each.edits]));
      for (const [uri, list] of Object.entries(edits))
        await editor.change(uri, TextDocument.applyEdits(documentAt(uri), list));
    },

    async apply({ edit, command }: CodeAction) {
      await editor.edit(edit!);
      if (command) await connection.sendRequest('workspace/executeCommand', command);
    },
  };

  connection.onRequest('workspace/configuration', () => [editor.settings]);
  connection.onRequest('workspace/applyEdit', ({ edit }: { edit: WorkspaceEdit }) =>
    editor.edit(edit).then(() => ({ applied: true })),
  );
  connection.onNotification('window/logMessage', ({ message }: { message: string }) => void editor.log.push(message));
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(project.root).href,
    capabilities,
  });
  await connection.sendNotification('initialized', {});
  return editor;
}
