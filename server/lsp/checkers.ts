import type { Document } from '../engine/language.js';
import { Checker } from './checker.js';
import { Surroundings } from './surroundings.js';

/** About 10,000 lines. Work on more than that would hold up the other documents. */
export const isLarge = ({ text }: Document): boolean => text.length > 400_000;

/** Starting afresh adds little to the analysis of a large document, whose trees take hundreds of megabytes. */
export const LARGE_RESTS_AFTER_MS = 3000;

/** One checker for large documents, and one for all others. */
export class Checkers {
  private readonly usual: Checker;
  private readonly large: Checker;

  constructor(unsavedTexts: () => ReadonlyMap<string, string>) {
    this.usual = new Checker(new Surroundings(unsavedTexts));
    this.large = new Checker(new Surroundings(unsavedTexts), LARGE_RESTS_AFTER_MS);
  }

  for(document: Document): Checker {
    return isLarge(document) ? this.large : this.usual;
  }

  noteChange(path?: string): void {
    for (const { surroundings } of [this.usual, this.large]) surroundings.noteChange(path);
  }
}
