/** What has changed in a git repository since some ref. */
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decode } from './encoding.js';

/** The message names the cause. */
export class GitFailure extends Error {}

/** A hook sets these for the repository's root, and they would mislead git in any other folder. */
const OF_A_HOOK = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX)$/;

function git(cwd: string, ...args: string[]): { output: Buffer } | { complaint: string } {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_A_HOOK.test(name)));
  const { error, status, stdout, stderr } = spawnSync('git', ['--no-optional-locks', ...args], {
    cwd,
    env,
    maxBuffer: Infinity,
  });
  if (error) throw new GitFailure(`git cannot be run: ${error.message}`);
  return status === 0
    ? { output: stdout }
    : {
        complaint: stderr
          .toString()
          .trim()
          .replace(/^fatal: /, ''),
      };
}

function outputOf(cwd: string, ...args: string[]): Buffer {
  const result = git(cwd, ...args);
  if ('complaint' in result) throw new GitFailure(`git says: ${result.complaint}`);
  return result.output;
}

const lineOf = (output: Buffer): string => output.toString().replace(/\r?\n$/, '');
const fieldsOf = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);

export function repositoryOf(folder: string): string {
  const result = git(folder, 'rev-parse', '--show-toplevel');
  if ('output' in result) return realpathSync(lineOf(result.output));
  throw new GitFailure(`it needs a git repository at ${folder}, where git says: ${result.complaint}`);
}

/** Where HEAD parted from the ref, so that what others have changed there since does not count. */
function baseOf(ref: string, root: string): string {
  const commit = git(root, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);
  if ('complaint' in commit)
    throw new GitFailure(`the repository has no such branch, tag or commit. A shallow clone may have to fetch it`);
  // In the middle of a merge, the files already hold what the other side brings.
  const isMerging = 'output' in git(root, 'rev-parse', '--verify', '--quiet', 'MERGE_HEAD');
  const shared = git(root, 'merge-base', lineOf(commit.output), 'HEAD', ...(isMerging ? ['MERGE_HEAD'] : []));
  return lineOf('output' in shared ? shared.output : commit.output);
}

export class Changes {
  private readonly base: string;
  /** For each file that differs, its name at the base. A new one has none. */
  private readonly earlierNames = new Map<string, string | undefined>();
  /** An untracked repository inside this one is listed without its files. */
  private readonly newFolders: string[] = [];

  constructor(
    private readonly root: string,
    ref: string,
  ) {
    this.base = baseOf(ref, root);
    // An accent may be stored apart from its letter, as macOS does.
    const pathOf = (name: string): string => join(root, name).normalize();
    for (const name of fieldsOf(outputOf(root, 'ls-files', '-z', '--others', '--exclude-standard'))) {
      if (name.endsWith('/')) this.newFolders.push(pathOf(name.slice(0, -1)) + sep);
      else this.earlierNames.set(pathOf(name), undefined);
    }
    const fields = fieldsOf(outputOf(root, 'diff', '-z', '--name-status', '--find-renames', this.base, '--')).values();
    for (const status of fields) {
      const earlier = fields.next().value ?? '';
      const name = status.startsWith('R') ? (fields.next().value ?? '') : earlier;
      this.earlierNames.set(pathOf(name), status === 'A' ? undefined : earlier);
    }
  }

  includes(path: string): boolean {
    const name = path.normalize();
    return this.earlierNames.has(name) || this.newFolders.some((folder) => name.startsWith(folder));
  }

  /** What a changed file held at the base, which for a new one is nothing. */
  earlierTextOf(path: string): string {
    const name = this.earlierNames.get(path.normalize());
    const blob = name === undefined ? undefined : git(this.root, 'cat-file', 'blob', `${this.base}:${name}`);
    return (blob && 'output' in blob ? decode(blob.output)?.text : undefined) ?? '';
  }
}
