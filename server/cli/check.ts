import { atLeast, type Finding, type Severity } from '../engine/finding.js';
import { Lines } from '../engine/lines.js';
import { analyserFor } from '../languages/index.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import { sarif } from './formats/sarif.js';
import { text } from './formats/text.js';
import { expectParsed, forEachSource, type SourceOptions } from './sources.js';
import { exitCodeFor } from './summary.js';

export const FORMATS = { text, json, sarif, github };

export interface CheckOptions extends SourceOptions {
  readonly format: keyof typeof FORMATS;
  readonly minSeverity: Severity;
  readonly failOn: Severity;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  const { format, minSeverity, failOn } = options;
  const output = FORMATS[format]();
  const shown: Finding[] = [];
  const outcome = await forEachSource(paths, options, async ({ source: { document }, name, covers, cache }) => {
    const result = await cache.resultFor(document, async (files) =>
      (await analyserFor(document.extension)).analyse(document, files, 'full'),
    );
    expectParsed(result, document.text);
    const lines = new Lines(document.text);
    for (const finding of result.findings) {
      if (!atLeast(finding.severity, minSeverity) || !covers(finding, document.text)) continue;
      shown.push(finding);
      output.add(finding, name, lines);
    }
  });
  output.finish(outcome);
  return exitCodeFor(outcome, shown, failOn);
}
