import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { carriedOver } from '../engine/carry-over.js';
import { hull, touches, type Span } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Analysis, Document } from '../engine/language.js';
import { analyserFor, extensionFor } from '../languages/index.js';
import { diskFiles } from '../workspace/disk.js';
import { expectWorkableSize } from '../workspace/source-file.js';
import { isLarge, type AnalysisThreads } from './analysis-threads.js';
import { isAmong, settledBy, stillSettled, type Settled } from './settled.js';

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

/** An import leads to a file's real path, which is not the editor's where the folder was opened through a link. */
export function unsavedTextsOf(documents: TextDocuments<TextDocument>): Map<string, string> {
  const files = diskFiles();
  return new Map(
    documents.all().flatMap((document) => {
      const path = pathOf(document.uri);
      return path === undefined ? [] : [path, files.realPath(path)].map((name) => [name, document.getText()] as const);
    }),
  );
}

/** What is known without the project's types. */
interface Early {
  /** The underlines to show for now. Absent for a document so large that even this is left to a worker. */
  readonly findings?: readonly Finding[];
  /**
   * What stands in for the checker. `carried`: its verdicts on an earlier version, whose candidates are unedited.
   * `guessed`: what the candidates would be if their types were unknown. `missing`: nothing.
   */
  readonly verdicts: 'not needed' | 'carried' | 'guessed' | 'missing';
}

/** What is known of one version of an open document. */
export interface Examination {
  readonly version: number;
  readonly document: Document;
  early(): Promise<Early>;
  /** Every finding, or nothing if the document moved on first. The first call sets the type checker to work. */
  complete(): Promise<readonly Finding[] | undefined>;
  /** False only where a worker need not be asked for an action, at this place or else anywhere. */
  mayHaveActions(at?: Span): Promise<boolean>;
  isCurrent(): boolean;
}

/** Whether an action for the finding belongs at this place. */
export const isAt = (place: Span, { span, fix }: Finding): boolean => touches(hull([span, fix?.extent ?? span]), place);

/** Examines each version of a document once, for its underlines. An action is worked out anew each time it is asked for. */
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
    const { extension, text } = document;
    if (extension === '') return undefined;

    const isCurrent = (): boolean => open.version === version && this.documents.get(uri) === open;
    const guess = once(async () => {
      expectWorkableSize(text.length);
      return isLarge(document) ? undefined : (await analyserFor(extension)).analyse(document, diskFiles(), 'guess');
    });
    const early = once(async (): Promise<Early> => {
      const analysis = await guess();
      return analysis ? this.earlyOf(analysis, open, text) : { verdicts: 'missing' };
    });
    const complete = once(async () => {
      const [analysis, { findings, verdicts }] = await Promise.all([guess(), early()]);
      if (verdicts === 'not needed') return findings;
      const all = await this.threads.run('analyse', [document], isCurrent);
      if (all && analysis) this.lastSettled.set(open, settledBy(text, analysis, all));
      return all;
    });
    const mayHaveActions = async (at?: Span): Promise<boolean> => {
      // A save should not wait for two analyses, where the first is unlikely to spare the second.
      if (!at && this.lastParsed.get(open)?.findings.length) return true;
      const { findings = [], verdicts } = await early();
      return verdicts !== 'not needed' || findings.some((finding) => !at || isAt(at, finding));
    };
    const examination: Examination = { version, document, early, complete, mayHaveActions, isCurrent };
    this.latest.set(uri, examination);
    return examination;
  }

  private earlyOf({ findings, undecided, syntaxError }: Analysis, open: TextDocument, text: string): Early {
    if (syntaxError?.hidesFindings) {
      const last = this.lastParsed.get(open);
      return { findings: last ? carriedOver(last.findings, last.text, text) : [], verdicts: 'not needed' };
    }
    this.lastParsed.set(open, { text, findings });
    if (undecided.length === 0) return { findings, verdicts: 'not needed' };
    const settled = this.lastSettled.get(open);
    const carried = settled && stillSettled(settled, text, undecided);
    const certain = findings.filter((finding) => !isAmong(undecided, finding));
    if (carried) return { findings: [...certain, ...carried], verdicts: 'carried' };
    return settled?.wasGuessedWrong ? { findings: certain, verdicts: 'missing' } : { findings, verdicts: 'guessed' };
  }

  /** The next request examines the document afresh. One that is under way still gets its answer. */
  forget(uri: string): void {
    this.latest.delete(uri);
  }
}

function once<T>(work: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => (result ??= work());
}
