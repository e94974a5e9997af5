/** Not every editor reports changed files, so what was learnt of the project is trusted only this long. */
const LASTS_MS = 10_000;

/** Tracks whether a worker's view of the files around a document still holds. */
export class Surroundings {
  private surveyed: { readonly at: number; readonly path: string | undefined } | undefined;

  constructor(private readonly unsavedTexts: () => ReadonlyMap<string, string>) {}

  /** Says that this file has changed, or that any may have. The document in hand is sent with each job. */
  noteChange(path?: string): void {
    if (path === undefined || path !== this.surveyed?.path) this.surveyed = undefined;
  }

  /** The open files' texts, if the worker must look afresh before it works on this document. */
  updateFor(path: string | undefined): ReadonlyMap<string, string> | undefined {
    if (this.surveyed && this.surveyed.path === path && Date.now() - this.surveyed.at < LASTS_MS) return undefined;
    this.surveyed = { at: Date.now(), path };
    return this.unsavedTexts();
  }
}
