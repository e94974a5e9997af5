import { dirname } from 'node:path';
import { DiagnosticSeverity, MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { BrokenConfig, nearestConfig } from '../engine/config.js';
import { diskFiles } from '../workspace/disk.js';

/** A broken `unchain.json` silences every file under it, so the user is told: once in a message, and in the file. */
export class ConfigProblems {
  /** The mistakes on show, by the path of their config. */
  private readonly shown = new Map<string, string>();

  constructor(private readonly connection: Connection) {}

  /** Looks afresh at the config of this document, and at those that were broken. */
  review(uri: string): void {
    const files = diskFiles();
    const { scheme, fsPath } = URI.parse(uri);
    const paths = [...this.shown.keys(), ...(scheme === 'file' ? [files.realPath(fsPath)] : [])];
    const broken = paths
      .map((path) => nearestConfig(dirname(path), files))
      .filter((config) => config instanceof BrokenConfig);
    for (const path of this.shown.keys()) if (!broken.some((config) => config.path === path)) this.withdraw(path);
    for (const config of broken) if (this.shown.get(config.path) !== config.message) this.show(config);
  }

  private show({ path, text, mistakes, message: summary }: BrokenConfig): void {
    const uri = URI.file(path).toString();
    const document = TextDocument.create(uri, 'jsonc', 0, text);
    const diagnostics = mistakes.map(({ span, message }) => ({
      range: { start: document.positionAt(span.start), end: document.positionAt(span.end) },
      severity: DiagnosticSeverity.Error,
      source: 'unchain',
      message,
    }));
    void this.connection.sendDiagnostics({ uri, diagnostics });
    // With auto-save on, each keystroke of the mending would bring another message.
    if (!this.shown.has(path)) {
      const message = `Unchain is paused by a mistake in ${summary}`;
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
    }
    this.shown.set(path, summary);
  }

  private withdraw(path: string): void {
    this.shown.delete(path);
    void this.connection.sendDiagnostics({ uri: URI.file(path).toString(), diagnostics: [] });
  }
}
