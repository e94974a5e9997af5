/** The first line of a helper file, which shows that Unchain wrote it and whether anyone has edited it since. */
import { createHash } from 'node:crypto';

const HEADER = /^\uFEFF?\/\/ unchain-generated format=1 functions=[\w,]+ checksum=(\w+)\r?\n/;

/** Git may change the line ends of a file that nobody has edited. */
const checksumOf = (body: string): string =>
  createHash('sha256').update(body.replaceAll('\r\n', '\n')).digest('hex').slice(0, 12);

export const withHeader = (body: string, functions: readonly string[]): string =>
  `// unchain-generated format=1 functions=${functions.join(',')} checksum=${checksumOf(body)}\n${body}`;

/** Whether it began as a helper file, of any version. */
export const isGenerated = (text: string): boolean => /^\uFEFF?\/\/ unchain-generated format=/.test(text);

/** Whether it is a helper file in this version's format, as it was written. */
export function isIntact(text: string): boolean {
  const [header = '', checksum] = HEADER.exec(text) ?? [];
  return checksum === checksumOf(text.slice(header.length));
}
