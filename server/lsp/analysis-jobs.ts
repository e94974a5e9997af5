import { editsBetween, type Edit, type Span } from '../engine/edits.js';
import { atLeast, type Finding, type Fix, type Severity } from '../engine/finding.js';
import { fixAll, type DraftFiles } from '../engine/fix-all.js';
import { ignoreEditsFor, type IgnoreEdits } from '../engine/ignore-edits.js';
import type { Analyser, Document, HelperRequest, Rewritten } from '../engine/language.js';
import type { Task } from '../threads/task.js';

export interface Change {
  readonly edits: readonly Edit[];
  readonly helpers: readonly HelperRequest[];
}

export interface Tools extends DraftFiles {
  readonly analyser: Analyser;
}

const changeOf = ({ text }: Document, rewritten: Rewritten): Change => ({
  edits: editsBetween(text, rewritten.text),
  helpers: rewritten.helpers,
});

/** The work that may need the type checker, and so is done off the thread that talks to the editor. */
export const JOBS = {
  analyse({ analyser, files }: Tools, document: Document, near?: Span): readonly Finding[] {
    return analyser.analyse(document, files, 'full', near).findings;
  },

  apply({ analyser, files }: Tools, document: Document, fix: Fix): Change {
    return changeOf(document, analyser.apply(document, [fix], files));
  },

  ignore({ analyser }: Tools, document: Document, findings: readonly Finding[]): IgnoreEdits[] {
    const outline = analyser.outline(document);
    return outline ? findings.map((finding) => ignoreEditsFor(finding, document.text, outline)) : [];
  },

  fixAll({ analyser, ...files }: Tools, document: Document, floor: Severity): Change {
    return changeOf(
      document,
      fixAll(analyser, document, files, ({ severity }, { safety }) => safety.safe && atLeast(severity, floor)),
    );
  },
};

export type Job = keyof typeof JOBS;

/** Each job is about one document, which comes first. */
export type ArgumentsOf<Name extends Job> = (typeof JOBS)[Name] extends (
  tools: Tools,
  document: Document,
  ...rest: infer Rest
) => unknown
  ? [Document, ...Rest]
  : never;

export type ResultOf<Name extends Job> = ReturnType<(typeof JOBS)[Name]>;

interface Request {
  readonly job: Job;
  readonly args: readonly [Document, ...unknown[]];
  /** The text of the open files, by path. */
  readonly unsaved: ReadonlyMap<string, string>;
}

/** An error loses its class between two threads, so an `Unworkable` travels as a result. */
export type AnalysisTask = Task<Request, { readonly value: unknown } | { readonly unworkable: string }, never>;
