import { execFileSync, spawn } from 'node:child_process';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CodeAction,
  type Position,
} from 'vscode-languageserver/node';

const START = { line: 0, character: 0 };

/** An editor with a language server of its own. */
export async function startEditor() {
  const server = spawn(process.execPath, ['dist/unchain.js', 'lsp', '--stdio']);
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const waiting = new Map<string, (count: number) => void>();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) =>
    waiting.get(`${uri} ${version}`)?.(diagnostics.length),
  );
  connection.listen();
  const codeAction = { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: { textDocument: { codeAction } },
  });

  /** Puts a comment above the body, to type into, and waits for that many underlines. */
  async function open(uri: string, body: string, findings: number) {
    let version = 1;
    const underlined = () =>
      new Promise<void>((done) => waiting.set(`${uri} ${version}`, (count) => count >= findings && done()));
    const textDocument = { uri, languageId: 'typescript', version, text: `// a\n${body}` };
    await Promise.all([underlined(), connection.sendNotification('textDocument/didOpen', { textDocument })]);
    const range = { start: { line: 0, character: 3 }, end: { line: 0, character: 4 } };
    const type = () =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text: `${version}`.at(-1) }],
      });
    return {
      type,
      typeAndWait: () => Promise.all([type(), underlined()]),
      actions: (start: Position = START, only?: string[]) =>
        connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
          textDocument: { uri },
          range: { start, end: start },
          context: { diagnostics: [], only },
        }),
    };
  }

  return {
    open,
    megabytes: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024,
    close() {
      connection.dispose();
      server.kill();
    },
  };
}
