import { isUtf8 } from 'node:buffer';
import { Unworkable } from '../engine/language.js';

/** A file's text, and the way back to the very same bytes. */
export interface Decoded {
  /** Without a byte order mark, and with LF where every line ended in a lone CR. */
  readonly text: string;
  /** A text with the file's own mark and line ends. */
  asSaved(text: string): string;
  encode(text: string): Buffer;
}

interface Codec {
  read(bytes: Buffer): string;
  write(text: string): Buffer;
}

const codecOf = (encoding: BufferEncoding): Codec => ({
  read: (bytes) => bytes.toString(encoding),
  write: (text) => Buffer.from(text, encoding),
});

const [UTF8, UTF16LE, LATIN1] = [codecOf('utf8'), codecOf('utf16le'), codecOf('latin1')];

const UTF16BE: Codec = {
  read: (bytes) => UTF16LE.read(Buffer.from(bytes).swap16()),
  write: (text) => UTF16LE.write(text).swap16(),
};

/** UTF-8's mark counts even where the bytes after it are not UTF-8. */
const MARK = /^(\uFEFF|\xEF\xBB\xBF)/;

/** Gives nothing for a file that is not text. Bytes that are not UTF-8 pass through as Latin-1, one for one. */
export function decode(bytes: Buffer): Decoded | undefined {
  const codec = codecFor(bytes);
  if (!codec) return undefined;
  const whole = codec.read(bytes);
  const mark = MARK.exec(whole)?.[0] ?? '';
  const endsLinesInCr = !whole.includes('\n') && whole.includes('\r');
  const asSaved = (text: string): string => mark + (endsLinesInCr ? text.replaceAll('\n', '\r') : text);
  return {
    text: (endsLinesInCr ? whole.replaceAll('\r', '\n') : whole).slice(mark.length),
    asSaved,
    encode(text) {
      const encoded = codec.write(asSaved(text));
      if (codec.read(encoded) !== asSaved(text)) throw new Unworkable('its encoding cannot hold the fixed text');
      return encoded;
    },
  };
}

function codecFor(bytes: Buffer): Codec | undefined {
  const head = bytes.toString('latin1', 0, 2);
  const hasMark = head === '\xFF\xFE' || head === '\xFE\xFF';
  // Source begins with an ASCII character, which in UTF-16 has a zero beside it.
  if (hasMark || head.includes('\0')) {
    const codec = head.startsWith('\xFE') || head.startsWith('\0') ? UTF16BE : UTF16LE;
    const start = bytes.length % 2 === 0 ? codec.read(bytes.subarray(0, 1024)) : '\0';
    const isText = hasMark ? !start.slice(0, 2).includes('\0') : /\s/.test(start) && !/[^\P{Cc}\t\r\n]/u.test(start);
    return isText ? codec : undefined;
  }
  // Source may hold a NUL in a string, but not among bytes that are not text.
  return isUtf8(bytes) ? UTF8 : bytes.includes(0) ? undefined : LATIN1;
}
