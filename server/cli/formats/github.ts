/** Workflow commands, which GitHub Actions shows as annotations on a pull request. */
import type { Format } from './format.js';

export function github(): Format {
  return {
    add({ rule, severity, message, span, fix }, file, lines) {
      const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
      // The runner drops columns that span lines.
      const columns = start.line === end.line && { col: start.column, endColumn: end.column };
      const place = { file, line: start.line, endLine: end.line, ...columns, title: `Unchain: ${rule}` };
      const heading = fix && (fix.safety.safe ? 'Safe fix:' : `Unsafe fix (${fix.safety.reason}):`);
      annotate(
        severity === 'warning' ? 'warning' : 'notice',
        place,
        fix ? `${message}\n${heading ?? ''}\n${fix.code}` : message,
      );
    },
    finish({ skipped, failed }) {
      for (const { file, reason } of skipped)
        annotate(failed ? 'warning' : 'notice', { file, title: 'Unchain' }, `Skipped: ${reason}`);
    },
  };
}

function annotate(level: string, properties: Record<string, string | number>, message: string): void {
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  console.log(`::${level} ${list.join(',')}::${escaped(message, /[%\r\n]/g)}`);
}

const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
