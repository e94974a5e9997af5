import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { carriedOver } from '../engine/carry-over.js';
import type { Finding } from '../engine/finding.js';
import type { Document } from '../engine/language.js';
import { analyserFor, extensionFor } from '../languages/index.js';
import { diskFiles } from '../workspace/disk.js';
import { expectWorkableSize } from '../workspace/source-file.js';
import type { Checker } from './checker.js';

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

/** What is known of one version of an open document. */
export interface Examination {
  readonly version: number;
  readonly document: Document;
  /** What syntax alone shows, and whether that is all there is. */
  readonly early: Promise<{ readonly findings: readonly Finding[]; readonly isComplete: boolean }>;
  /** Every finding, or nothing if the document moved on first. */
  readonly complete: Promise<readonly Finding[] | undefined>;
  isCurrent(): boolean;
}

/** Examines each version of a document once, for diagnostics and code actions alike. */
export class Findings {
  private readonly latest = new Map<string, Examination>();
  /** The last text of each open document that could be analysed, with its findings. */
  private readonly lastParsed = new WeakMap<TextDocument, { text: string; findings: readonly Finding[] }>();

  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    private readonly checker: Checker,
  ) {}

  /** Gives nothing for a document in a language that is not supported. */
  of(open: TextDocument): Examination | undefined {
    const { uri, version } = open;
    const known = this.latest.get(uri);
    if (known?.version === version) return known;
    const path = pathOf(uri);
    const extension = extensionFor(path, open.languageId);
    if (extension === undefined) return undefined;

    const document = { path: path && diskFiles().realPath(path), extension, text: open.getText() };
    const isCurrent = (): boolean => open.version === version && this.documents.get(uri) === open;
    const early = analyserFor(extension).then((analyser) => {
      expectWorkableSize(document.text.length);
      const { findings, undecided, syntaxError } = analyser.analyse(document, diskFiles(), 'syntax');
      if (syntaxError?.hidesFindings) {
        const last = this.lastParsed.get(open);
        return { findings: last ? carriedOver(last.findings, last.text, document.text) : [], isComplete: true };
      }
      this.lastParsed.set(open, { text: document.text, findings });
      return { findings, isComplete: undecided.length === 0 };
    });
    const complete = early.then(({ findings, isComplete }) =>
      isComplete ? findings : this.checker.run('analyse', [document], isCurrent),
    );
    // Whoever asked reports a failure. Nobody may be waiting for this half.
    complete.catch(() => undefined);
    const examination: Examination = { version, document, early, complete, isCurrent };
    this.latest.set(uri, examination);
    return examination;
  }

  /** The next request examines the document afresh. One that is under way still gets its answer. */
  forget(uri: string): void {
    this.latest.delete(uri);
  }
}
