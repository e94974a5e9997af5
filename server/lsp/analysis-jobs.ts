import { editsBetween, type Edit } from '../engine/edits.js';
import { atLeast, type Finding, type Fix, type Severity } from '../engine/finding.js';
import { fixAll } from '../engine/fix-all.js';
import { ignoreEditsFor, type IgnoreEdits } from '../engine/ignore-edits.js';
import type { Document, Files, HelperRequest, Rewritten } from '../engine/language.js';
import { analyserFor } from '../languages/index.js';
import type { Task } from '../threads/task.js';

export interface Change {
  readonly edits: readonly Edit[];
  readonly helpers: readonly HelperRequest[];
}

const changeOf = ({ text }: Document, rewritten: Rewritten): Change => ({
  edits: editsBetween(text, rewritten.text),
  helpers: rewritten.helpers,
});

/** The work that may need the type checker, and so is done off the thread that talks to the editor. */
export const JOBS = {
  async analyse(files: Files, document: Document): Promise<readonly Finding[]> {
    return (await analyserFor(document.extension)).analyse(document, files, 'full').findings;
  },

  async apply(files: Files, document: Document, fix: Fix): Promise<Change> {
    return changeOf(document, (await analyserFor(document.extension)).apply(document, [fix], files));
  },

  async ignore(_files: Files, document: Document, findings: readonly Finding[]): Promise<IgnoreEdits[]> {
    const outline = (await analyserFor(document.extension)).outline(document);
    return outline ? findings.map((finding) => ignoreEditsFor(finding, document.text, outline)) : [];
  },

  async fixAll(files: Files, document: Document, floor: Severity): Promise<Change> {
    const analyser = await analyserFor(document.extension);
    return changeOf(
      document,
      fixAll(analyser, document, files, ({ severity }, { safety }) => safety.safe && atLeast(severity, floor)),
    );
  },
};

export type Job = keyof typeof JOBS;

/** Each job is about one document, which comes first. */
export type ArgumentsOf<Name extends Job> = (typeof JOBS)[Name] extends (
  files: Files,
  document: Document,
  ...rest: infer Rest
) => unknown
  ? [Document, ...Rest]
  : never;

export type ResultOf<Name extends Job> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

interface Request {
  readonly job: Job;
  readonly args: readonly unknown[];
  /** The text of the open files, by path. It is sent only when the surroundings have changed. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

/** An error loses its class between two threads, so an `Unworkable` travels as a result. */
export type AnalysisTask = Task<Request, { readonly value: unknown } | { readonly unworkable: string }, never>;
