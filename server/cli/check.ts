import { atLeast, type Finding, type Severity } from '../engine/finding.js';
import { Lines } from '../engine/lines.js';
import { diskFiles } from '../workspace/disk.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import { sarif } from './formats/sarif.js';
import { text } from './formats/text.js';
import { expectParsed, forEachSource } from './sources.js';
import { exitCodeFor } from './summary.js';

export const FORMATS = { text, json, sarif, github };

export interface CheckOptions {
  readonly format: keyof typeof FORMATS;
  readonly minSeverity: Severity;
  readonly failOn: Severity;
}

export async function check(paths: readonly string[], { format, minSeverity, failOn }: CheckOptions): Promise<number> {
  const files = diskFiles();
  const output = FORMATS[format]();
  const shown: Finding[] = [];
  const outcome = await forEachSource(paths, minSeverity, ({ document }, analyser, name) => {
    const analysis = analyser.analyse(document, files, 'full');
    expectParsed(analysis, document.text);
    const lines = new Lines(document.text);
    for (const finding of analysis.findings.filter(({ severity }) => atLeast(severity, minSeverity))) {
      shown.push(finding);
      output.add(finding, name, lines);
    }
  });
  output.finish(outcome);
  return exitCodeFor(outcome, shown, failOn);
}
