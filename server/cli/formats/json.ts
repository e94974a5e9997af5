import type { Format } from './format.js';

export function json(): Format {
  const findings: object[] = [];
  return {
    add({ rule, severity, message, span, fix }, file, lines) {
      const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
      findings.push({ file, rule, severity, message, start, end, fix: fix?.safety });
    },
    finish: ({ skipped }) => console.log(JSON.stringify({ findings, skipped }, undefined, 2)),
  };
}
