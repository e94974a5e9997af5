/** The files around the documents of a long-lived thread. What was learnt of them is kept, and checked before each use. */
import type { Files } from '../engine/language.js';
import { extensionFor } from '../languages/index.js';
import { Answers, type Question } from './answers.js';
import { diskFiles } from './disk.js';
import { Observations } from './observations.js';
import { ProjectFolders } from './project-folders.js';

const MAX_PROJECTS = 4;

export class Surroundings {
  /** What is read before the disk. */
  readonly unsaved = new Map<string, string>();
  private readonly answers = new Answers('whenever changed', this.unsaved);
  /** The least recently used first. */
  private readonly projects = new Map<string | undefined, Observations>();

  /** `remembered` is what the user of the files may have kept: all its answers, or what `Files` allows a language. */
  constructor(private readonly remembered: 'everything' | 'all but sources') {}

  /** The text of the open files, by path. */
  setUnsaved(texts: ReadonlyMap<string, string>): void {
    this.unsaved.clear();
    for (const [path, text] of texts) this.unsaved.set(path, text);
  }

  /** Files of which nothing is known yet. For a few questions, that is quicker than checking all that is. */
  afresh(): Files {
    return diskFiles(this.unsaved);
  }

  /** The same object as last time for this file's project, unless something that it has said is no longer so. */
  kept(path: string | undefined): Files {
    const project = path && new ProjectFolders().of(path);
    const last = this.projects.get(project);
    const counts = (question: Question, about: string): boolean =>
      this.remembered === 'everything' || question !== 'read' || extensionFor(about) === undefined;
    const observations = last?.stillHold(counts) ? last : new Observations(this.answers);
    this.projects.delete(project);
    this.projects.set(project, observations);
    for (const old of [...this.projects.keys()].slice(0, -MAX_PROJECTS)) this.projects.delete(old);
    return observations.files;
  }
}
