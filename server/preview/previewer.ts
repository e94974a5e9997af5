import type { Preview } from '../../shared/preview.js';
import type { Span } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Document, Files } from '../engine/language.js';

export interface PreviewRequest {
  readonly document: Document;
  /** An empty span is a cursor, and stands for the whole chain that it is in. */
  readonly span: Span;
  /** Code for the inputs that the user has set, by name. */
  readonly given: ReadonlyMap<string, string>;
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
