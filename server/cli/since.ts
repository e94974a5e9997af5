import { dirname, sep } from 'node:path';
import { changedLines, standsOn } from '../engine/changed-lines.js';
import type { Span } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import { diskFiles } from '../workspace/disk.js';
import { Changes, GitFailure, repositoryOf } from '../workspace/git.js';
import { printable } from './terminal.js';
import { UsageError } from './usage-error.js';

/** Whether a run covers a finding, which was found in this version of its file's text. */
export type Covers = (finding: Finding, text: string) => boolean;

/** The code that a run is about. */
export interface Coverage {
  includes(path: string): boolean;
  of(path: string): Covers;
}

export const EVERYTHING: Coverage = { includes: () => true, of: () => () => true };

/** The lines that have changed since the ref, in the repository of each path. */
export function changedSince(ref: string, paths: readonly string[]): Coverage {
  const repositories = repositoriesOf(ref, paths);
  const changesOf = (path: string): Changes | undefined =>
    repositories.find(({ root }) => path.startsWith(root + sep))?.changes;
  return {
    includes: (path) => changesOf(path)?.includes(path) ?? false,
    of: (path) => coversSince(() => changesOf(path)?.earlierTextOf(path) ?? ''),
  };
}

/** For one file, whose text as the user left it comes first, and then each that fixes make of it. */
function coversSince(earlierText: () => string): Covers {
  let earlier: string | undefined;
  let last: { readonly text: string; readonly lines: readonly Span[]; readonly isUsers: boolean } | undefined;
  /** By each finding's code. A fix can indent or move an old one, which does not make it the user's change. */
  const wasCovered = new Map<string, boolean>();
  return (finding, text) => {
    earlier ??= earlierText();
    if (last?.text !== text) last = { text, lines: changedLines(earlier, text), isUsers: !last };
    const { start, end } = finding.fix?.extent ?? finding.span;
    const [code, isChanged] = [text.slice(start, end).replace(/\s+/g, ''), standsOn(last.lines, finding)];
    if (last.isUsers && !wasCovered.get(code)) wasCovered.set(code, isChanged);
    return isChanged && wasCovered.get(code) !== false;
  };
}

/** The innermost first. */
function repositoriesOf(ref: string, paths: readonly string[]): { root: string; changes: Changes }[] {
  const files = diskFiles();
  const folders = paths
    .map((path) => files.realPath(path))
    .map((path) => (files.kindOf(path) === 'folder' ? path : dirname(path)));
  try {
    return [...new Set([...new Set(folders)].map(repositoryOf))]
      .sort((a, b) => b.length - a.length)
      .map((root) => ({ root, changes: new Changes(root, ref) }));
  } catch (error) {
    throw error instanceof GitFailure ? new UsageError(printable(`--since ${ref}: ${error.message}`)) : error;
  }
}
