import { atLeast, type Finding, type Severity } from '../engine/finding.js';
import { Lines } from '../engine/lines.js';
import { diskFiles } from '../workspace/disk.js';
import { codeFrame } from './code-frame.js';
import { expectParsed, forEachSource } from './sources.js';
import { counted, describeSkipped, exitCodeFor } from './summary.js';

export interface CheckOptions {
  readonly format: 'text' | 'json';
  readonly minSeverity: Severity;
  readonly failOn: Severity;
}

export async function check(paths: readonly string[], { format, minSeverity, failOn }: CheckOptions): Promise<number> {
  const files = diskFiles();
  const all: Finding[] = [];
  const records: object[] = [];
  const outcome = await forEachSource(paths, ({ document }, analyser, name) => {
    const analysis = analyser.analyse(document, files, 'full');
    expectParsed(analysis, document.text);
    all.push(...analysis.findings);
    const lines = new Lines(document.text);
    for (const finding of analysis.findings.filter(({ severity }) => atLeast(severity, minSeverity))) {
      if (format === 'json') records.push(recordOf(finding, name, lines));
      else console.log(codeFrame(finding, name, lines));
    }
  });

  const shown = all.filter(({ severity }) => atLeast(severity, minSeverity));
  if (format === 'json') console.log(JSON.stringify({ findings: records, skipped: outcome.skipped }, undefined, 2));
  else console.log([...describeSkipped(outcome), summaryOf(shown, outcome.visited)].join('\n'));
  return exitCodeFor(outcome, shown, failOn);
}

function recordOf({ rule, severity, message, span, fix }: Finding, file: string, lines: Lines): object {
  return {
    file,
    rule,
    severity,
    message,
    start: lines.positionAt(span.start),
    end: lines.positionAt(span.end),
    fix: fix?.safety,
  };
}

function summaryOf(findings: readonly Finding[], visited: number): string {
  const checked = `Checked ${counted(visited, 'file')}`;
  if (findings.length === 0) return `${checked}: no findings.`;
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const [safe, unsafe] = [true, false].map((kind) => findings.filter(({ fix }) => fix?.safety.safe === kind).length);
  return [
    `${checked}: ${counted(findings.length, 'finding')}${warnings > 0 ? `, ${counted(warnings, 'warning')} among them` : ''}.`,
    ...(safe ? [`\`unchain fix\` rewrites ${safe}.`] : []),
    ...(unsafe ? [`\`unchain fix --unsafe\` rewrites ${unsafe}${safe ? ' more' : ''}.`] : []),
  ].join(' ');
}
