import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { carriedOver } from '../engine/carry-over.js';
import type { Finding } from '../engine/finding.js';
import type { Analysis, Document } from '../engine/language.js';
import { analyserFor, extensionFor } from '../languages/index.js';
import { diskFiles } from '../workspace/disk.js';
import { expectWorkableSize } from '../workspace/source-file.js';
import { isLarge, type AnalysisThreads } from './analysis-threads.js';
import { stillSettled, type Settled } from './settled.js';

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

/** The extension is empty for a language that is not supported. */
export function documentOf(open: TextDocument): Document {
  const path = pathOf(open.uri);
  return {
    path: path && diskFiles().realPath(path),
    extension: extensionFor(path, open.languageId) ?? '',
    text: open.getText(),
  };
}

export function unsavedTextsOf(documents: TextDocuments<TextDocument>): Map<string, string> {
  return new Map(
    documents.all().flatMap((document) => {
      const path = pathOf(document.uri);
      return path === undefined ? [] : [[path, document.getText()]];
    }),
  );
}

/** What syntax alone shows. */
interface Early {
  /** Absent for a document so large that even this is left to a worker. */
  readonly findings?: readonly Finding[];
  readonly isComplete: boolean;
  /** The underlines to expect, where all that needs types was settled for an earlier version and is unedited. */
  readonly expected?: readonly Finding[];
}

/** What is known of one version of an open document. */
export interface Examination {
  readonly version: number;
  readonly document: Document;
  readonly early: Promise<Early>;
  /** Every finding, or nothing if the document moved on first. The first call sets the type checker to work. */
  complete(): Promise<readonly Finding[] | undefined>;
  isCurrent(): boolean;
}

/** Examines each version of a document once, for diagnostics and code actions alike. */
export class Findings {
  private readonly latest = new Map<string, Examination>();
  /** The last text of each open document that could be analysed, with its findings. */
  private readonly lastParsed = new WeakMap<TextDocument, { text: string; findings: readonly Finding[] }>();
  /** The last text of each for which the type checker has answered. */
  private readonly lastSettled = new WeakMap<TextDocument, Settled>();

  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    private readonly threads: AnalysisThreads,
  ) {}

  /** Gives nothing for a document in a language that is not supported. */
  of(open: TextDocument): Examination | undefined {
    const { uri, version } = open;
    const known = this.latest.get(uri);
    if (known?.version === version) return known;
    const document = documentOf(open);
    const { extension } = document;
    if (extension === '') return undefined;

    const isCurrent = (): boolean => open.version === version && this.documents.get(uri) === open;
    const first = analyserFor(extension).then((analyser) => {
      expectWorkableSize(document.text.length);
      return isLarge(document) ? undefined : analyser.analyse(document, diskFiles(), 'syntax');
    });
    const early = first.then((analysis) =>
      analysis ? this.earlyOf(analysis, open, document.text) : { isComplete: false },
    );
    const findAll = async (): Promise<readonly Finding[] | undefined> => {
      const [analysis, { findings, isComplete }] = await Promise.all([first, early]);
      if (isComplete) return findings;
      const all = await this.threads.run('analyse', [document], isCurrent);
      if (all && analysis)
        this.lastSettled.set(open, { text: document.text, undecided: analysis.undecided, findings: all });
      return all;
    };
    let found: ReturnType<typeof findAll> | undefined;
    const examination: Examination = { version, document, early, complete: () => (found ??= findAll()), isCurrent };
    this.latest.set(uri, examination);
    return examination;
  }

  private earlyOf({ findings, undecided, syntaxError }: Analysis, open: TextDocument, text: string): Early {
    if (syntaxError?.hidesFindings) {
      const last = this.lastParsed.get(open);
      return { findings: last ? carriedOver(last.findings, last.text, text) : [], isComplete: true };
    }
    this.lastParsed.set(open, { text, findings });
    const settled = undecided.length > 0 ? this.lastSettled.get(open) : undefined;
    const carried = settled && stillSettled(settled, text, undecided);
    return { findings, isComplete: undecided.length === 0, expected: carried && [...findings, ...carried] };
  }

  /** The next request examines the document afresh. One that is under way still gets its answer. */
  forget(uri: string): void {
    this.latest.delete(uri);
  }
}
