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
 * The files around a document, read only. For as long as a language is handed the same object, it may remember every
 * answer but the text of a source file, which it must `read` again for each analysis.
 */
export interface Files {
  read(path: string): string | undefined;
  /** The distinct matches of a global pattern in a file. What rests on these alone outlasts most edits of it. */
  skim(path: string, pattern: RegExp): readonly string[];
  kindOf(path: string): 'file' | 'folder' | undefined;
  list(folder: string): { readonly files: string[]; readonly folders: string[] };
  realPath(path: string): string;
}

export const matchesIn = (text: string | undefined, pattern: RegExp): string[] => [...new Set(text?.match(pattern))];

export const NO_FILES: Files = {
  read: () => undefined,
  skim: () => [],
  kindOf: () => undefined,
  list: () => ({ files: [], folders: [] }),
  realPath: (path) => path,
};

/** How far an analysis goes. */
export type Depth =
  /** Far enough to say whether there is any finding or candidate. Its fixes are not to be used. */
  | 'glance'
  /** A candidate that needs the types of its project is left undecided. */
  | 'syntax'
  /** It is too, but is also reported as it would be if nothing were known of those types. */
  | 'guess'
  | 'full';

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
  /** Candidates that could not be settled at this depth. A `full` analysis leaves none. */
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
  /** With `near`, it may leave out findings that do not touch that span, nor reach it with their fixes. */
  readonly analyse: (document: Document, files: Files, depth: Depth, near?: Span) => Analysis;
  /** True only if the text has no finding and no error, whatever the files around it hold. */
  isQuiet(document: Document): boolean;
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
