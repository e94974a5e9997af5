/** Two ways to know that a file is as it was: by its stamp, which is quick, or else by a digest of what it holds. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';

export const DIGEST_LENGTH = 24;

export const digestOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, DIGEST_LENGTH);

/** The coarsest file systems keep times to two seconds. */
const TICK_MS = 2500;

/**
 * Changes whenever the file does, even if its size and its modification time are put back. A file written just now has
 * none, since it could be written again within the same tick. Take it before reading the file.
 */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || Math.max(stats.mtimeMs, stats.ctimeMs) > Date.now() - TICK_MS) return undefined;
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}

export interface Fingerprint {
  readonly digest: string;
  readonly stamp: string | undefined;
}
