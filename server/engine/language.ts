import type { Span } from './edits.js';
import type { Finding, Fix } from './finding.js';

export interface Document {
  /** Absolute. A document that is not a file has none. */
  readonly path?: string;
  /** In lower case, with its dot. It selects the language and the dialect. */
  readonly extension: string;
  readonly text: string;
}

/**
 * The files around a document, read only. A language may remember what it learns of a project's layout for as long as
 * it is handed the same object.
 */
export interface Files {
  read(path: string): string | undefined;
  kindOf(path: string): 'file' | 'folder' | undefined;
  list(folder: string): { readonly files: string[]; readonly folders: string[] };
  realPath(path: string): string;
}

/** Code that looked like a finding and is not one, with the name of the reason. */
export interface Refusal {
  readonly rule: string;
  readonly refused: string;
  /** One line, in the user's own names. */
  readonly reason?: string;
  readonly span: Span;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly refusals: readonly Refusal[];
  /** Candidates that a `syntax` analysis could not settle. A `full` one leaves none. */
  readonly undecided: readonly Span[];
  readonly syntaxError?: {
    readonly offset: number;
    readonly message: string;
    /** The parser cannot recover, so nothing is known even of the code that is intact. */
    readonly hidesFindings?: boolean;
  };
}

/** A generated file that must hold these functions before the rewritten code can run. */
export interface HelperRequest {
  readonly path: string;
  readonly functions: readonly string[];
}

export interface Rewritten {
  readonly text: string;
  readonly helpers: readonly HelperRequest[];
}

/** As much of a document's syntax as it takes to read and write ignore comments. */
export interface Outline {
  /** Where the first statement begins. */
  readonly start: number;
  /** In order. What only looks like one, in a string, is not among them. */
  readonly comments: readonly Span[];
  /** The statement that begins at or next after the offset, or inside an expression its next part. */
  codeAt(offset: number): Span | undefined;
  /** The innermost first. */
  statementsAround(span: Span): Span[];
}

export interface Analyser {
  analyse(document: Document, files: Files, depth: 'syntax' | 'full'): Analysis;
  /** Applies fixes that do not overlap, brings in what they call, and removes what they leave unused. */
  apply(document: Document, fixes: readonly Fix[], files: Files): Rewritten;
  /** Gives nothing for a text of which the parser can make nothing. */
  outline(document: Document): Outline | undefined;
  /** The helper's whole text, with what it holds already. Throws if the file there is the user's. */
  helperText(request: HelperRequest, files: Files): string;
}

export interface Language {
  readonly extensions: readonly string[];
  /** For each of its LSP language ids, the extension to assume where a document has none. */
  readonly languageIds: Readonly<Record<string, string>>;
  /** A look at the text alone, which is false only where there can be no finding. */
  mayHaveFindings?(text: string): boolean;
  /** The parser is large, and loads only once a document needs it. */
  load(): Promise<Analyser>;
}

/** The document cannot be analysed or rewritten. The message completes "skipped: …". */
export class Unworkable extends Error {}

/** A parser, and every walk of its tree, recurses. */
export function withinStack<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      throw error instanceof RangeError && /call stack/.test(error.message)
        ? new Unworkable('it is nested too deeply')
        : error;
    }
  };
}
