/** Puts the questions of `Files` to the disk as plain data, so that they can be stored and asked again. */
import { resolve } from 'node:path';
import type { Files } from '../engine/language.js';
import { diskFiles } from './disk.js';
import { digestOf, stampOf, type Fingerprint } from './fingerprints.js';

/** A method of `Files`, or for `skim` its pattern. */
export type Question = Exclude<keyof Files, 'skim'> | `/${string}`;

export interface Answer extends Fingerprint {
  readonly value: unknown;
}

export class Answers {
  private readonly disk: Files;
  private readonly known = new Map<Question, Map<string, Answer>>();

  /** A run that writes nothing need read each file only once. `unsaved` may change between questions. */
  constructor(
    private readonly reads: 'once' | 'whenever changed',
    private readonly unsaved: ReadonlyMap<string, string> = new Map(),
  ) {
    this.disk = diskFiles(unsaved);
  }

  to(question: Question, path: string): Answer {
    if (question === 'kindOf' || question === 'list' || question === 'realPath') {
      const value = this.disk[question](path);
      const digest =
        value === path
          ? 'itself'
          : question === 'kindOf'
            ? JSON.stringify(value ?? null)
            : digestOf(JSON.stringify(value));
      return { value, digest, stamp: undefined };
    }
    const known = this.known.get(question) ?? new Map<string, Answer>();
    const last = known.get(path);
    if (last && this.reads === 'once') return last;
    const stamp = this.stampOf(path);
    if (stamp !== undefined && stamp === last?.stamp) return last;
    const answer = { ...(question === 'read' ? this.read(path) : this.skim(path, question)), stamp };
    this.known.set(question, known.set(path, answer));
    return answer;
  }

  /** What stands for the answer now. The stamp of the last one may spare the question. */
  fingerprintOf(question: Question, path: string, last: Fingerprint): Fingerprint {
    if (last.stamp !== undefined && last.stamp === this.stampOf(path)) return last;
    const { digest, stamp } = this.to(question, path);
    return { digest, stamp };
  }

  private stampOf(path: string): string | undefined {
    return this.unsaved.size > 0 && this.unsaved.has(resolve(path)) ? undefined : stampOf(path);
  }

  private read(path: string): Omit<Answer, 'stamp'> {
    const value = this.disk.read(path);
    return { value, digest: value === undefined ? 'none' : digestOf(value) };
  }

  private skim(path: string, pattern: string): Omit<Answer, 'stamp'> {
    const flags = pattern.lastIndexOf('/');
    const json = JSON.stringify(this.disk.skim(path, new RegExp(pattern.slice(1, flags), pattern.slice(flags + 1))));
    // A match would keep the whole text alive, and its copy does not.
    return { value: JSON.parse(json) as unknown, digest: digestOf(json) };
  }
}
