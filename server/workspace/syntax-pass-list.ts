/** A list of files that several threads work through together, in memory that they share. */
import { DIGEST_LENGTH } from './fingerprints.js';
import { judge, VERDICTS, type Judged } from './judge.js';

export interface SharedList {
  readonly paths: readonly string[];
  /** The position of the next path to take. */
  readonly next: Int32Array;
  /** For each path, one more than an index into `VERDICTS`. It is 0 until the path is judged. */
  readonly verdicts: Uint8Array;
  readonly digests: SharedArrayBuffer;
}

export const sharedListOf = (paths: readonly string[]): SharedList => ({
  paths,
  next: new Int32Array(new SharedArrayBuffer(4)),
  verdicts: new Uint8Array(new SharedArrayBuffer(paths.length)),
  digests: new SharedArrayBuffer(paths.length * DIGEST_LENGTH),
});

const digestAt = ({ digests }: SharedList, position: number): Buffer =>
  Buffer.from(digests, position * DIGEST_LENGTH, DIGEST_LENGTH);

export function judgedAt(list: SharedList, position: number): Omit<Judged, 'stamp'> | undefined {
  const verdict = VERDICTS[Atomics.load(list.verdicts, position) - 1];
  return verdict && { verdict, digest: digestAt(list, position).toString() };
}

/** Takes one file and gives it a verdict. False once all are taken. */
export async function judgeNext(list: SharedList): Promise<boolean> {
  const position = Atomics.add(list.next, 0, 1);
  const path = list.paths[position];
  if (path === undefined) return false;
  // Whoever looks at a file that fails here meets the same failure, and reports it.
  const { verdict, digest } = await judge(path).catch(() => ({ verdict: 'worth a look' as const, digest: '' }));
  digestAt(list, position).write(digest);
  Atomics.store(list.verdicts, position, VERDICTS.indexOf(verdict) + 1);
  return true;
}
