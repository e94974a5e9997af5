/** What earlier runs have found, for as long as nothing that it rests on has changed. */
import { existsSync, readFileSync } from 'node:fs';
import type { Analysis, Files } from '../engine/language.js';
import { Answers } from './answers.js';
import type { CacheFolder } from './cache-folder.js';
import { orElse } from './disk.js';
import { digestOf, stampOf, type Fingerprint } from './fingerprints.js';
import { Observations, type StoredObservations } from './observations.js';
import { ProjectFolders } from './project-folders.js';
import type { SourceFile } from './source-file.js';
import type { Judged, Verdict } from './judge.js';

export type Result = Pick<Analysis, 'findings' | 'syntaxError'>;

interface Analysed extends Result {
  /** Of the text that was analysed. */
  readonly digest: string;
}

interface Stored {
  readonly judged: readonly (readonly [string, Judged])[];
  readonly analysed: readonly (readonly [string, Analysed])[];
  readonly observations: StoredObservations;
}

/**
 * One project's part of the cache. A verdict of the syntax pass rests on the file's own bytes alone. The analyses share a type
 * checker, which does not say what each of its answers came from, so they all rest on all that any of them has read.
 */
class Shelf {
  readonly judged: Map<string, Judged>;
  readonly analysed: Map<string, Analysed>;
  hasNews = false;
  private observed: Observations | undefined;

  constructor(
    private readonly stored: Stored | undefined,
    private readonly answers: Answers,
  ) {
    this.judged = new Map(stored?.judged);
    this.analysed = new Map(stored?.analysed);
  }

  /** The first call drops the analyses, if they are stale. */
  observations(): Observations {
    if (this.observed) return this.observed;
    const earlier = new Observations(this.answers, this.stored?.observations);
    if (earlier.stillHold()) return (this.observed = earlier);
    this.analysed.clear();
    return (this.observed = new Observations(this.answers));
  }

  /** Nothing, if what is stored will do. */
  news(met: ReadonlySet<string>): Stored | undefined {
    if (!this.hasNews && !this.observed?.hasNews) return undefined;
    const exists = ([path]: readonly [string, unknown]): boolean => met.has(path) || existsSync(path);
    return {
      judged: [...this.judged].filter(exists),
      analysed: [...this.analysed].filter(exists),
      observations: this.observed?.toJSON() ?? this.stored?.observations ?? [],
    };
  }
}

export class Cache {
  private readonly answers = new Answers('once');
  private readonly projects = new ProjectFolders();
  private readonly shelves = new Map<string, Shelf>();
  private readonly met = new Set<string>();

  /** Without a folder, it starts empty and stores nothing. */
  constructor(private readonly folder: CacheFolder | undefined) {}

  verdictOn(path: string): Verdict | undefined {
    const last = this.shelfFor(path).judged.get(path);
    if (!last) return undefined;
    const stamp = stampOf(path);
    if (stamp !== undefined && stamp === last.stamp) return last.verdict;
    const now: Fingerprint = { stamp, digest: orElse(() => digestOf(readFileSync(path)), '') };
    if (now.digest !== last.digest) return undefined;
    if (stamp !== undefined) this.noteVerdict(path, { ...last, ...now });
    return last.verdict;
  }

  noteVerdict(path: string, judged: Judged): void {
    const shelf = this.shelfFor(path);
    shelf.judged.set(path, judged);
    shelf.hasNews = true;
  }

  /** `analyse` must learn of other files through those that it is handed, and in no other way. */
  async resultFor(
    { path, extension, text }: SourceFile['document'],
    analyse: (files: Files) => Promise<Result>,
  ): Promise<Result> {
    const shelf = this.shelfFor(path);
    const { files } = shelf.observations();
    const [last, digest] = [shelf.analysed.get(path), digestOf(extension + text)];
    if (last?.digest === digest) return last;
    const { findings, syntaxError } = await analyse(files);
    shelf.analysed.set(path, { digest, findings, syntaxError });
    shelf.hasNews = true;
    return { findings, syntaxError };
  }

  save(): void {
    const { folder } = this;
    if (!folder) return;
    const changed = [...this.shelves]
      .map(([key, shelf]) => ({ key, news: shelf.news(this.met) }))
      .filter(({ news }) => news);
    for (const { key, news } of changed) folder.store(key, news);
    if (changed.length > 0) folder.prune();
  }

  private shelfFor(path: string): Shelf {
    const key = this.projects.of(path) ?? process.cwd();
    const shelf = this.shelves.get(key) ?? new Shelf(this.folder?.load(key) as Stored | undefined, this.answers);
    this.shelves.set(key, shelf);
    this.met.add(path);
    return shelf;
  }
}
