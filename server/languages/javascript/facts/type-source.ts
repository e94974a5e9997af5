import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { blindChecker } from '../project/blind-checker.js';
import { discardLatestProgram, programFor } from '../project/program.js';
import { projectFor, type Project } from '../project/project.js';
import { strictnessOf, type Strictness } from '../project/strictness.js';
import { allowanceAfter, liftBound, setBound, TooMuchWork } from '../project/work-bound.js';
import { Types } from './types.js';

/** Ends an inquiry that has no checker, and cannot go on without one. */
export class NeedsChecker extends Error {}

/** Capturing a stack would cost more than most inquiries do. */
const NEEDS_CHECKER = new NeedsChecker();

/** The three ways to put questions about one file's types. */
export class TypeSource {
  private checker: ts.TypeChecker | undefined;
  private own: Project | undefined;
  private known: Strictness | undefined;

  constructor(
    private readonly file: ts.SourceFile,
    private readonly path: string | undefined,
    private readonly files: Files,
  ) {}

  /** Throws `NeedsChecker` at the first question that the file's own syntax does not answer. */
  bySyntax<T>(work: (types: Types) => T): T {
    const refuse = (): never => {
      throw NEEDS_CHECKER;
    };
    return work(new Types(refuse, this.strictness));
  }

  blindly<T>(work: (types: Types) => T): T {
    return work(new Types(blindChecker, this.strictness, true));
  }

  /** The checker starts on the first question that syntax does not answer. Past its bound, the work is done again blindly. */
  byChecker<T>(work: (types: Types) => T): T {
    let bounded: ts.TypeChecker | undefined;
    const start = (): ts.TypeChecker => {
      this.checker ??= programFor(this.file, this.path, this.files).getTypeChecker();
      setBound(this.checker, allowanceAfter(this.project.overruns));
      return this.checker;
    };
    try {
      return work(new Types(() => (bounded ??= start()), this.strictness));
    } catch (error) {
      if (bounded) discardLatestProgram();
      this.checker = undefined;
      if (!(error instanceof TooMuchWork)) throw error;
      this.project.overruns++;
      return this.blindly(work);
    } finally {
      liftBound();
    }
  }

  private get project(): Project {
    return (this.own ??= projectFor(this.path, this.files));
  }

  private readonly strictness = (): Strictness => (this.known ??= strictnessOf(this.file, this.path, this.files));
}
