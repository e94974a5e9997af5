import { isUtf8 } from 'node:buffer';

/** A file's text, and the way back to the very same bytes. */
export interface Decoded {
  /** Without a byte order mark. */
  readonly text: string;
  encode(text: string): Buffer;
}

const startsWith = (bytes: Buffer, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** Gives nothing for a file that is not text. Bytes that are not UTF-8 pass through as Latin-1, one for one. */
export function decode(bytes: Buffer): Decoded | undefined {
  const isBigEndian = startsWith(bytes, 0xfe, 0xff);
  if (isBigEndian || startsWith(bytes, 0xff, 0xfe)) {
    if (bytes.length % 2 !== 0) return undefined;
    const ordered = (units: Buffer): Buffer => (isBigEndian ? Buffer.from(units).swap16() : units);
    return {
      text: ordered(bytes).toString('utf16le', 2),
      encode: (text) => ordered(Buffer.from(`\uFEFF${text}`, 'utf16le')),
    };
  }
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  // Source may hold a NUL in a string, but not right at its start, nor among bytes that are not text.
  if (bytes.subarray(0, encoding === 'utf8' ? 2 : undefined).includes(0)) return undefined;
  const mark = bytes.subarray(0, startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0);
  return {
    text: bytes.toString(encoding, mark.length),
    encode: (text) => Buffer.concat([mark, Buffer.from(text, encoding)]),
  };
}
