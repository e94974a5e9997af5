import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import writeFileAtomic from 'write-file-atomic';
import { Unworkable, type Document } from '../engine/language.js';
import { extensionFor } from '../languages/index.js';
import { decode } from './encoding.js';

const MAX_MEGABYTES = 5;

export function expectWorkableSize(size: number): void {
  if (size > MAX_MEGABYTES * 1024 * 1024) throw new Unworkable(`it is larger than ${MAX_MEGABYTES} MB`);
}

/** Unlike other skipped files, one that cannot be read or written fails the run. */
export class Inaccessible extends Unworkable {}

export interface SourceFile {
  readonly document: Document & { readonly path: string };
  /** A text with the file's own byte order mark and line ends. */
  asSaved(text: string): string;
  /** Throws unless the file may be written, and still holds what was read. */
  expectWritable(): void;
  /** Replaces the file in one step, in the encoding that it had. */
  write(text: string): void;
}

export function readSourceFile(given: string): SourceFile {
  // Node resolves a module's imports from where it really is.
  const path = realpathSync(given);
  const stats = statSync(path);
  // Reading a pipe would wait for ever.
  if (!stats.isFile()) throw new Inaccessible('it is not a regular file');
  expectWorkableSize(stats.size);
  const bytes = readFileSync(path);
  const decoded = decode(bytes);
  if (!decoded) throw new Unworkable('it is not text in UTF-8, UTF-16 or a one-byte encoding');
  return {
    document: { path, extension: extensionFor(path) ?? extensionFor(given) ?? '', text: decoded.text },
    asSaved: (text) => decoded.asSaved(text),
    expectWritable() {
      // Renaming over a read-only file would succeed, and to root every file is writable.
      if ((statSync(path).mode & 0o222) === 0) throw new Inaccessible('it is read-only');
      for (const each of [path, dirname(path)]) accessSync(each, constants.W_OK);
      if (!readFileSync(path).equals(bytes)) throw new Unworkable('it changed while it was being fixed');
    },
    write: (text) => writeFileAtomic.sync(path, decoded.encode(text)),
  };
}

/** "permission denied" for an error of the file system, and nothing for any other. */
export function systemReasonOf(error: unknown): string | undefined {
  const errno = error instanceof Error ? (error as NodeJS.ErrnoException).errno : undefined;
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}
