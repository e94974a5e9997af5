import type { Failure, Preview } from '../../shared/preview.js';
import type { Span } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Document, Files } from '../engine/language.js';

export interface PreviewRequest {
  readonly document: Document;
  /** An empty span is a cursor, and stands for the whole chain that it is in. */
  readonly span: Span;
  /** Code for the inputs that the user has set, by name. */
  readonly given: ReadonlyMap<string, string>;
  /** How long it may take to work out what the selection needs. */
  readonly planningSeconds?: number;
}

export interface PreviewContext {
  /** A previewer may remember what it learns of a project for as long as it is handed the same object. */
  readonly files: Files;
  /** Once it aborts, the previewer ends what it has started, and rejects. */
  readonly signal: AbortSignal;
  /** Tells the user what a slow preview is doing. */
  readonly progress: (message: string) => void;
}

export interface Previewed {
  readonly preview: Preview;
  /** The code that was evaluated, which may be more or less than was asked for. */
  readonly span: Span;
  /** The finding behind `preview.rewrite`. */
  readonly finding?: Finding;
  /** Planning was cut off and may have left its caches half written, so this thread must do no further preview. */
  readonly wasInterrupted?: boolean;
}

/** A preview that failed before anything ran. It keeps the given inputs, since one of them may be the cause. */
export function unplanned({ document, span, given }: PreviewRequest, error: Failure): Previewed {
  const inputs = [...given].map(([name, code]) => ({ name, origin: 'given' as const, text: '', code }));
  const code = document.text.slice(span.start, span.end);
  return { span, preview: { ok: false, error, code, inputs, stages: [], logs: [] } };
}

/** Evaluates selections in one language. Whatever is wrong with the user's code is a failed preview, not an exception. */
export interface Previewer {
  preview(request: PreviewRequest, context: PreviewContext): Promise<Previewed>;
}

export interface PreviewLanguage {
  readonly extensions: readonly string[];
  /** One that is not runs with the user's own rights, so an editor runs it only in a trusted workspace. */
  readonly isSandboxed: boolean;
  /** `bundles` is the folder that the build writes. */
  load(bundles: string): Promise<Previewer>;
}
