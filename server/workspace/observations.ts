import type { Files } from '../engine/language.js';
import type { Answers, Question } from './answers.js';
import type { Fingerprint } from './fingerprints.js';

export type StoredObservations = readonly (readonly [Question, readonly (readonly [string, Fingerprint])[]])[];

/** No file has it. It marks a question that has had two answers. */
const TORN: Fingerprint = { digest: '', stamp: undefined };

/** All that was asked of the files, with the answers. Whatever was worked out from them holds for as long as they do. */
export class Observations {
  private readonly seen: Map<Question, Map<string, Fingerprint>>;
  /** Whether there is anything to store that was not stored before. */
  hasNews = false;

  /** Each question put to these is observed. */
  readonly files: Files = {
    read: (path) => this.ask('read', path) as ReturnType<Files['read']>,
    skim: (path, pattern) => this.ask(`/${pattern.source}/${pattern.flags}`, path) as ReturnType<Files['skim']>,
    kindOf: (path) => this.ask('kindOf', path) as ReturnType<Files['kindOf']>,
    list: (path) => this.ask('list', path) as ReturnType<Files['list']>,
    realPath: (path) => this.ask('realPath', path) as ReturnType<Files['realPath']>,
  };

  constructor(
    private readonly answers: Answers,
    stored: StoredObservations = [],
  ) {
    this.seen = new Map(stored.map(([question, entries]) => [question, new Map(entries)]));
  }

  /** Whether each question that counts would get the same answer now. */
  stillHold(counts: (question: Question, path: string) => boolean = () => true): boolean {
    for (const [question, seen] of this.seen) {
      for (const [path, last] of seen) {
        const now = counts(question, path) ? this.answers.fingerprintOf(question, path, last) : last;
        if (now.digest !== last.digest) return false;
        if (now.stamp !== last.stamp) this.note(seen, path, now);
      }
    }
    return true;
  }

  toJSON(): StoredObservations {
    return [...this.seen].map(([question, seen]) => [question, [...seen]]);
  }

  private ask(question: Question, path: string): unknown {
    const { value, digest, stamp } = this.answers.to(question, path);
    const seen = this.seen.get(question) ?? new Map<string, Fingerprint>();
    const last = seen.get(path);
    if (last?.digest !== digest) this.note(seen, path, last ? TORN : { digest, stamp });
    this.seen.set(question, seen);
    return value;
  }

  private note(seen: Map<string, Fingerprint>, path: string, fingerprint: Fingerprint): void {
    seen.set(path, fingerprint);
    this.hasNews = true;
  }
}
