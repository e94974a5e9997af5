import { randomUUID } from 'node:crypto';
import {
  CancellationTokenSource,
  commands,
  env,
  Range,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { WorkDoneProgress, type CodeAction, type LanguageClient } from 'vscode-languageclient/node';
import {
  PREVIEW_FIX_REQUEST,
  PREVIEW_REQUEST,
  type PreviewFixResponse,
  type PreviewParams,
  type PreviewResponse,
} from '../../shared/protocol.js';
import { applyAction } from '../apply-action.js';
import { follow, type Span } from './follow.js';
import type { FromPage, ToPage } from './messages.js';

/** Keystrokes closer together than this are previewed as one. */
const TYPING_PAUSE_MS = 200;

/** The preview of one piece of code, for as long as the panel shows it. */
export class Session {
  private static count = 0;
  private readonly subject = ++Session.count;
  private readonly given = new Map<string, string>();
  private span: Span;
  private latest: PreviewResponse | undefined;
  private request: CancellationTokenSource | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly client: LanguageClient,
    readonly document: TextDocument,
    range: Range,
    private readonly show: (message: ToPage) => void,
  ) {
    this.span = this.spanOf(range);
  }

  async evaluate(): Promise<void> {
    const { client, document } = this;
    this.stop();
    const { token } = (this.request = new CancellationTokenSource());
    const workDoneToken = randomUUID();
    const params: PreviewParams = {
      uri: client.code2ProtocolConverter.asUri(document.uri),
      range: client.code2ProtocolConverter.asRange(this.range),
      given: Object.fromEntries(this.given),
      trusted: workspace.isTrusted,
      planningSeconds: workspace.getConfiguration('unchain', document).get('preview.planningSeconds'),
      workDoneToken,
    };
    this.show({ kind: 'busy', message: 'Evaluating…' });
    const progress = client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) => {
      if (message !== undefined && !token.isCancellationRequested) this.show({ kind: 'busy', message });
    });
    try {
      const response = await client.sendRequest<PreviewResponse>(PREVIEW_REQUEST, params, token);
      if (token.isCancellationRequested) return;
      this.latest = response;
      this.span = this.spanOf(client.protocol2CodeConverter.asRange(response.range));
      const where = `${workspace.asRelativePath(document.uri)}:${response.range.start.line + 1}`;
      this.show({ kind: 'preview', subject: this.subject, where, preview: response.preview });
    } catch (error) {
      const remedy = this.isSandboxed || workspace.isTrusted ? 'run' : 'trust';
      if (!token.isCancellationRequested) this.show({ kind: 'notice', message: (error as Error).message, remedy });
    } finally {
      progress.dispose();
    }
  }

  /** An edit anywhere in the document, or in a file that it imports, can change the value. */
  noteEdit({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (document === this.document) this.span = contentChanges.reduce(follow, this.span);
    if (!this.isSandboxed && document !== this.document) return;
    this.stop();
    if (this.isSandboxed) this.timer = setTimeout(() => void this.evaluate(), TYPING_PAUSE_MS);
    else this.show({ kind: 'notice', message: 'The code has changed.', remedy: 'run' });
  }

  async obey(message: FromPage): Promise<void> {
    const preview = this.latest?.preview;
    if (message.kind === 'give') {
      if (message.code === undefined) this.given.delete(message.name);
      else this.given.set(message.name, message.code);
      await this.evaluate();
    } else if (message.kind === 'run') {
      await this.evaluate();
    } else if (message.kind === 'trust') {
      await commands.executeCommand('workbench.trust.manage');
    } else if (message.kind === 'apply') {
      await this.applyFix().catch((error: unknown) => window.showWarningMessage((error as Error).message));
    } else if (message.kind === 'copy' && preview?.ok) {
      await env.clipboard.writeText(
        preview.json === undefined || !isCut(preview.text) ? preview.text : JSON.stringify(preview.json),
      );
    } else if (message.kind === 'reveal') {
      const editor = window.visibleTextEditors.find(({ document }) => document === this.document);
      await window.showTextDocument(this.document, {
        viewColumn: editor?.viewColumn ?? ViewColumn.One,
        selection: this.range,
      });
    } else if (message.kind === 'stop') {
      this.stop();
      this.show({ kind: 'notice', message: 'The preview was stopped.', remedy: 'run' });
    }
  }

  stop(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
  }

  private async applyFix(): Promise<void> {
    const { client, document, latest } = this;
    if (!latest?.fix) return;
    const { version } = document;
    const { action, range } = await client.sendRequest<PreviewFixResponse<CodeAction>>(PREVIEW_FIX_REQUEST, latest.fix);
    if (!(await applyAction(client, action, document, version))) return;
    if (range) this.span = this.spanOf(client.protocol2CodeConverter.asRange(range));
    await this.evaluate();
  }

  /** Half-typed code must not run by itself with the user's rights. */
  private get isSandboxed(): boolean {
    return this.document.languageId !== 'scala';
  }

  private get range(): Range {
    return new Range(this.document.positionAt(this.span.start), this.document.positionAt(this.span.end));
  }

  private spanOf({ start, end }: Range): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }
}

/** A value that is shown in part is copied in full, where JSON holds it. */
const isCut = (text: string): boolean => /… \d+ more/.test(text);
