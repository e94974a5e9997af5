import { isatty } from 'node:tty';
import picocolors from 'picocolors';

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

// picocolors alone would colour a pipe under CI, which spoils a diff that is saved or applied. It does so too when
// handed `stdout.isTTY`, which is undefined on a pipe.
export const colours = picocolors.createColors(
  !NO_COLOR && (Boolean(Number(FORCE_COLOR)) || (isatty(process.stdout.fd) && TERM !== 'dumb')),
);

/** The user's text, with no control character left to act on the terminal. */
export const printable = (text: string): string => text.replaceAll('\t', '  ').replace(/\p{Cc}/gu, '\uFFFD');
