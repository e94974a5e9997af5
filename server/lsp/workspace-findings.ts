import { join } from 'node:path';
import {
  DidChangeWatchedFilesNotification,
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type Disposable,
  type TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { CheckWorkspaceResponse } from '../../shared/protocol.js';
import { atLeast, type Severity } from '../engine/finding.js';
import { Thread } from '../threads/thread.js';
import { diagnosticOf } from './diagnostics.js';
import { pathOf } from './findings.js';
import { logFailure } from './log.js';
import type { SettingsSource } from './settings.js';
import type { News, Seen, Verdict, WorkspaceCheckTask } from './workspace-check-worker.js';

/** A checkout or a build changes many files, which are checked again as one. */
const QUIET_MS = 500;

interface Entry {
  readonly severity: Severity;
  readonly hasSafeFix: boolean;
  readonly diagnostic: Diagnostic;
}

export interface WorkspaceServices {
  readonly connection: Connection;
  readonly documents: TextDocuments<TextDocument>;
  readonly capabilities: ClientCapabilities;
  readonly settings: SettingsSource;
}

const uriOf = (path: string): string => URI.file(path).toString();

/** The findings of the files on disk, kept up to date from a check until the next. An open file shows its own. */
export class WorkspaceFindings {
  private folders: readonly string[] = [];
  private readonly seen = new Map<string, Seen & Pick<Verdict, 'skipped'>>();
  private readonly entries = new Map<string, readonly Entry[]>();
  /** Aborts when another check takes over. */
  private era = new AbortController();
  private passes: Promise<unknown> = Promise.resolve();
  private due: 'project' | 'source' | undefined;
  private timer: NodeJS.Timeout | undefined;
  private watcher: Promise<Disposable | undefined> | undefined;

  constructor(private readonly services: WorkspaceServices) {}

  /** A check that is aborted or fails withdraws its findings, since nothing would keep them true. */
  async check(
    folders: readonly string[],
    signal: AbortSignal,
    progress: (done: number, total: number) => void,
  ): Promise<CheckWorkspaceResponse> {
    this.restart(folders);
    const { era } = this;
    const pass = this.watch().then(() => this.pass(AbortSignal.any([signal, era.signal]), progress));
    this.passes = pass.catch(() => era === this.era && this.restart([]));
    await pass;
    return this.summary();
  }

  noteChange(kind: 'project' | 'source'): void {
    if (this.folders.length === 0) return;
    const { signal } = this.era;
    if (this.due !== 'project') this.due = kind;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.passes = this.passes
        .then(() => (signal.aborted ? undefined : this.catchUp(signal)))
        .catch((error: unknown) => signal.aborted || logFailure(this.services.connection, 'the workspace', error));
    }, QUIET_MS);
  }

  /** For a document that was closed, which shows what is on disk again. */
  noteClose(uri: string): void {
    const path = pathOf(uri);
    if (path !== undefined && this.entries.has(path)) void this.publish(path);
  }

  noteSettings(): void {
    for (const path of this.entries.keys()) void this.publish(path);
  }

  private restart(folders: readonly string[]): void {
    this.era.abort();
    this.era = new AbortController();
    this.folders = folders;
    this.due = undefined;
    for (const path of this.seen.keys()) this.drop(path);
    if (folders.length > 0) return;
    void this.watcher?.then((watcher) => watcher?.dispose());
    this.watcher = undefined;
  }

  private async watch(): Promise<void> {
    const { connection, capabilities } = this.services;
    if (this.folders.length === 0 || !capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: '**/*' }];
    await (this.watcher ??= connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }

  private async catchUp(signal: AbortSignal): Promise<void> {
    const { due } = this;
    this.due = undefined;
    if (due === 'project') for (const [path, seen] of this.seen) this.seen.set(path, { ...seen, stamp: 'outdated' });
    if (due) await this.pass(signal);
  }

  /** Each pass has a worker of its own, so that open files never wait for it. Throws once aborted. */
  private async pass(signal: AbortSignal, progress?: (done: number, total: number) => void): Promise<void> {
    let [done, total] = [0, 0];
    if (this.folders.length === 0) return;
    const onProgress = (news: News): void => {
      if ('total' in news) {
        total = news.total;
        for (const path of news.gone) this.drop(path);
      } else {
        this.record(news);
        progress?.(++done, total);
      }
    };
    const script = join(__dirname, 'workspace-check-worker.js');
    await Thread.runOnce<WorkspaceCheckTask>(
      script,
      { folders: this.folders, seen: this.seen },
      { signal, onProgress },
    );
  }

  private record({ path, found, ...seen }: Verdict): void {
    const { connection, capabilities } = this.services;
    if (!found) this.drop(path);
    this.seen.set(path, seen);
    if (seen.skipped !== undefined) connection.console.info(`Skipped ${path}: ${seen.skipped}.`);
    if (!found) return;
    const document = TextDocument.create(uriOf(path), '', 0, found.text);
    const entries = found.findings.map((finding) => ({
      severity: finding.severity,
      hasSafeFix: finding.fix?.safety.safe === true,
      diagnostic: diagnosticOf(finding, document, capabilities),
    }));
    this.entries.set(path, entries);
    void this.publish(path);
  }

  private drop(path: string): void {
    this.seen.delete(path);
    if (this.entries.delete(path)) void this.publish(path);
  }

  private async shownIn(path: string): Promise<Entry[]> {
    const { enable, minSeverity } = await this.services.settings.for(uriOf(path));
    return (this.entries.get(path) ?? []).filter(({ severity }) => enable && atLeast(severity, minSeverity));
  }

  private async publish(path: string): Promise<void> {
    const diagnostics = (await this.shownIn(path)).map(({ diagnostic }) => diagnostic);
    if (!this.openPaths().has(path)) await this.services.connection.sendDiagnostics({ uri: uriOf(path), diagnostics });
  }

  private openPaths(): Set<string | undefined> {
    return new Set(this.services.documents.keys().map(pathOf));
  }

  private async summary(): Promise<CheckWorkspaceResponse> {
    const paths = [...this.entries.keys()];
    const shown = await Promise.all(paths.map((path) => this.shownIn(path)));
    const fixable = paths.filter((_, position) => shown[position]?.some(({ hasSafeFix }) => hasSafeFix));
    const open = this.openPaths();
    const skipped = [...this.seen.values()].filter((each) => each.skipped !== undefined).length;
    return {
      checked: this.seen.size - skipped,
      skipped,
      findings: shown.flat().length,
      fixable: [...new Set([...fixable, ...[...this.seen.keys()].filter((path) => open.has(path))])].map(uriOf),
    };
  }
}
