import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import writeFileAtomic from 'write-file-atomic';
import { Unworkable, type Document } from '../engine/language.js';
import { extensionFor } from '../languages/index.js';
import { decode } from './encoding.js';

const MAX_MEGABYTES = 5;

export function expectWorkableSize(size: number): void {
  if (size > MAX_MEGABYTES * 1024 * 1024) throw new Unworkable(`it is larger than ${MAX_MEGABYTES} MB`);
}

export interface SourceFile {
  readonly document: Document & { readonly path: string };
  /** The byte order mark that the file's first line starts with, if it has one. */
  readonly mark: string;
  /** Throws unless the file may be written, and still holds what was read. */
  expectWritable(): void;
  /** Replaces the file in one step, in the encoding that it had. */
  write(text: string): void;
}

export function readSourceFile(given: string): SourceFile {
  // Node resolves a module's imports from where it really is.
  const path = realpathSync(given);
  expectWorkableSize(statSync(path).size);
  const bytes = readFileSync(path);
  const decoded = decode(bytes);
  if (!decoded) throw new Unworkable('it is not text, or is UTF-16 without a byte order mark');
  return {
    document: { path, extension: extensionFor(path) ?? extensionFor(given) ?? '', text: decoded.text },
    mark: bytes.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '',
    expectWritable() {
      // Renaming over a read-only file would succeed.
      accessSync(path, constants.W_OK);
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
