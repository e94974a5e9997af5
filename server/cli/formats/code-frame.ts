import type { Finding, Fix } from '../../engine/finding.js';
import type { Lines } from '../../engine/lines.js';
import { colours, printable } from '../terminal.js';

const MAX_LINES = 12;
const MAX_COLUMNS = 160;

const PAINT = { warning: colours.yellow, info: colours.blue, hint: colours.dim };

/** A finding for a terminal: where it is, the code with the finding marked, and the rewrite. */
export function codeFrame({ rule, severity, message, span, fix }: Finding, file: string, lines: Lines): string {
  const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
  const paint = PAINT[severity];
  const gutter = (label: number | string, bar = colours.dim('│')): string =>
    `  ${colours.dim(String(label).padStart(String(end.line).length + 1))} ${bar} `;

  const code: string[] = [];
  if (start.line === end.line) {
    const text = lines.textOf(start.line);
    const before = printable(text.slice(0, start.column - 1)).replace(/^.+(.{60})$/u, (whole, near: string) =>
      text.length > MAX_COLUMNS ? `…${near}` : whole,
    );
    const marked = printable(text.slice(start.column - 1, end.column - 1));
    code.push(gutter(start.line) + cut(before + marked + printable(text.slice(end.column - 1))));
    code.push(
      gutter('') +
        ' '.repeat(before.length) +
        paint('~'.repeat(Math.max(1, Math.min(marked.length, MAX_COLUMNS - before.length)))),
    );
  } else {
    const numbers = Array.from({ length: end.line - start.line + 1 }, (_, at) => start.line + at);
    code.push(
      ...abridged(
        numbers.map((line) => gutter(line, paint('┃')) + cut(printable(lines.textOf(line)))),
        gutter(''),
      ),
    );
  }
  const place = colours.bold(`${printable(file)}:${start.line}:${start.column}`);
  return [
    `${place} ${paint(severity)} ${colours.dim(rule)}`,
    `  ${printable(message)}`,
    '',
    ...code,
    ...(fix ? fixLines(fix, gutter) : []),
    '',
  ].join('\n');
}

function fixLines({ safety, code }: Fix, gutter: (label: string, bar?: string) => string): string[] {
  const heading = safety.safe
    ? colours.green('Safe fix:')
    : `${colours.magenta('Unsafe fix')} (${printable(safety.reason)}):`;
  const lines = code.split(/\r?\n/).map((line) => gutter('', colours.green('+')) + colours.green(cut(printable(line))));
  return [`  ${heading}`, ...abridged(lines, gutter(''))];
}

const cut = (line: string): string => (line.length > MAX_COLUMNS ? `${line.slice(0, MAX_COLUMNS)}…` : line);

function abridged(lines: readonly string[], gutter: string): readonly string[] {
  if (lines.length <= MAX_LINES) return lines;
  return [
    ...lines.slice(0, MAX_LINES - 3),
    gutter + colours.dim(`… ${lines.length - MAX_LINES + 1} more lines`),
    ...lines.slice(-2),
  ];
}
