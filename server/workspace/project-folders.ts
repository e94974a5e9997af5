import { dirname, join } from 'node:path';
import { diskFiles } from './disk.js';

/** The first row that any folder above a file has a name of decides. */
const MARKS = [
  ['tsconfig.json', 'jsconfig.json'],
  ['package.json', 'build.sbt', '.git'],
];

/**
 * Groups the files that are likely to rest on the same others. The grouping decides how much a change makes stale, and
 * never what is found.
 */
export class ProjectFolders {
  private readonly files = diskFiles();
  private readonly rows = MARKS.map((names) => ({ names, nearest: new Map<string, string | undefined>() }));

  of(path: string): string | undefined {
    for (const { names, nearest } of this.rows) {
      const folder = this.nearest(dirname(path), names, nearest);
      if (folder !== undefined) return folder;
    }
    return undefined;
  }

  private nearest(
    folder: string,
    names: readonly string[],
    known: Map<string, string | undefined>,
  ): string | undefined {
    if (!known.has(folder)) {
      const parent = dirname(folder);
      const isMarked = names.some((name) => this.files.kindOf(join(folder, name)));
      known.set(folder, isMarked ? folder : parent === folder ? undefined : this.nearest(parent, names, known));
    }
    return known.get(folder);
  }
}
