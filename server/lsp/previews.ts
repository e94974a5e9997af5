import {
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  Range,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type Connection,
  type TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { PreviewFixResponse, PreviewParams, PreviewResponse } from '../../shared/protocol.js';
import { applyEdits, type Span } from '../engine/edits.js';
import type { Fix } from '../engine/finding.js';
import { Unworkable } from '../engine/language.js';
import { spanAfter } from '../engine/tracking.js';
import { isTimeLimit, TIME_LIMIT_RULE } from '../preview/deadline.js';
import { previewLanguageFor } from '../preview/index.js';
import { previewAsText } from '../preview/text.js';
import { expectWorkableSize } from '../workspace/source-file.js';
import type { AnalysisThreads } from './analysis-threads.js';
import { cancellably } from './cancellation.js';
import { perform } from './code-actions.js';
import { rangeOf } from './diagnostics.js';
import { documentOf } from './findings.js';
import { logFailure } from './log.js';
import type { PreviewThread } from './preview-thread.js';
import { reporterFor } from './progress.js';

/** A fix that a preview showed. The client hands it back unread. */
export interface ShownFix {
  readonly uri: string;
  readonly version: number;
  readonly span: Span;
  readonly fix: Fix;
}

export interface PreviewServices {
  readonly connection: Connection;
  readonly documents: TextDocuments<TextDocument>;
  readonly capabilities: ClientCapabilities;
  readonly analysisThreads: AnalysisThreads;
  readonly previewThread: PreviewThread;
}

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

export class Previews {
  constructor(private readonly services: PreviewServices) {}

  async preview(params: unknown, token: CancellationToken): Promise<PreviewResponse> {
    const { connection, documents, previewThread } = this.services;
    const { uri, range, given = {}, trusted, planningSeconds, workDoneToken } = checked(params);
    const live = documents.get(uri);
    if (!live) throw refusal(`${uri} is not open.`);
    const open = TextDocument.create(uri, live.languageId, live.version, live.getText());
    const document = documentOf(open);
    const language = previewLanguageFor(document.extension);
    if (!language) throw refusal(`There is no preview for ${open.languageId}.`);
    if (!language.isSandboxed && trusted !== true) {
      throw refusal('This preview runs the code outside any sandbox, so it needs a trusted workspace.');
    }

    const report = reporterFor(connection, workDoneToken);
    const [start, end] = [open.offsetAt(range.start), open.offsetAt(range.end)].sort((a, b) => a - b) as [
      number,
      number,
    ];
    report({ kind: 'begin', title: 'Preview' });
    try {
      expectWorkableSize(document.text.length);
      const request = { document, span: { start, end }, given: new Map(Object.entries(given)), planningSeconds };
      const { preview, span, finding } = await cancellably(token, (signal) =>
        previewThread.run(request, signal, (message) => report({ kind: 'report', message })),
      );
      const fix: ShownFix | undefined = finding?.fix && { uri, version: open.version, span, fix: finding.fix };
      return { preview, range: rangeOf(span, open), fix };
    } catch (error) {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The preview was cancelled.');
      logFailure(connection, uri, error);
      throw refusal(
        error instanceof Unworkable
          ? `This file has no preview: ${error.message}.`
          : 'The preview failed. The log says why.',
      );
    } finally {
      report({ kind: 'end' });
    }
  }

  async showAsText(params: unknown, token: CancellationToken): Promise<string> {
    const { preview } = await this.preview(params, token);
    const message = previewAsText(preview, (name) => `Give it a value under "given": { "${name}": "…" }.`);
    await this.services.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return message;
  }

  async fix({ uri, version, span, fix }: ShownFix): Promise<PreviewFixResponse<CodeAction>> {
    const { documents, analysisThreads, capabilities } = this.services;
    const open = documents.get(uri);
    const isCurrent = (): boolean => open !== undefined && documents.get(uri)?.version === version;
    const document = open && documentOf(open);
    const change = document && (await analysisThreads.run('apply', [document, fix], isCurrent));
    if (!open || !change || !isCurrent()) throw refusal('The document has changed since this fix was previewed.');

    // Imports come and go above the code, so it is found again by its text.
    const moved = spanAfter(span, fix.edits);
    const code = applyEdits(open.getText(), fix.edits).slice(moved.start, moved.end);
    const fixed = TextDocument.create(uri, open.languageId, version, applyEdits(open.getText(), change.edits));
    const start = fixed.getText().indexOf(code, spanAfter(span, change.edits).start);
    return {
      action: { title: fix.title, ...perform(change, open, capabilities) },
      range: start < 0 ? undefined : rangeOf({ start, end: start + code.length }, fixed),
    };
  }
}

function checked(params: unknown): PreviewParams {
  const { uri, range, given = {}, planningSeconds } = (params ?? {}) as Record<string, unknown>;
  if (planningSeconds !== undefined && !isTimeLimit(planningSeconds)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `planningSeconds ${TIME_LIMIT_RULE}.`);
  }
  const isTexts =
    typeof given === 'object' && given !== null && Object.values(given).every((code) => typeof code === 'string');
  if (typeof uri === 'string' && Range.is(range) && isTexts) return params as PreviewParams;
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    'A preview takes { uri, range, given? }, where `given` maps names to code.',
  );
}
