import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { atLeast, type Finding, type Severity } from '../engine/finding.js';
import { fixAll } from '../engine/fix-all.js';
import { analyserFor } from '../languages/index.js';
import { Answers } from '../workspace/answers.js';
import { diskFiles } from '../workspace/disk.js';
import { Observations } from '../workspace/observations.js';
import { writeHelper } from '../workspace/helpers.js';
import { Inaccessible, systemReasonOf } from '../workspace/source-file.js';
import type { Covers } from './since.js';
import { displayed, expectParsed, forEachSource, type SourceOptions } from './sources.js';
import { counted, describeSkipped, exitCodeFor } from './summary.js';
import { colours, printable } from './terminal.js';

export interface FixOptions extends SourceOptions {
  readonly unsafe: boolean;
  readonly dryRun: boolean;
  readonly minSeverity: Severity;
  readonly failOn: Severity;
}

export async function fix(paths: readonly string[], options: FixOptions): Promise<number> {
  const { unsafe, dryRun, minSeverity, failOn } = options;
  // A dry run keeps its helpers here, so that later files see what they would in a real run.
  const unwritten = new Map<string, string>();
  const { files } = new Observations(new Answers('whenever changed', unwritten));
  const helpers = new Map<string, string | undefined>();
  const remaining: Finding[] = [];
  const report = dryRun ? console.error : console.log;
  let [fixes, changed] = [0, 0];

  const outcome = await forEachSource(paths, options, async ({ source, name, covers }) => {
    const { document } = source;
    const isShown: Covers = (finding, text) => atLeast(finding.severity, minSeverity) && covers(finding, text);
    if (!dryRun) unwritten.clear();
    const result = fixAll(
      await analyserFor(document.extension),
      document,
      { files, unwritten },
      (finding, { safety }, text) => isShown(finding, text) && (unsafe || safety.safe),
    );
    expectParsed(result.remaining, result.text);
    if (result.fixed > 0 && !dryRun) source.expectWritable();
    // The helper comes first, so that a run which is cut short leaves no import of a missing file.
    for (const request of result.helpers) {
      if (!helpers.has(request.path)) helpers.set(request.path, diskFiles().read(request.path));
      if (!dryRun) await writeHelper(request).catch((error: unknown) => blameHelper(request.path, error));
    }
    if (result.fixed > 0) {
      if (dryRun) printDiff(name, source.asSaved(document.text), source.asSaved(result.text));
      else source.write(result.text);
      if (!dryRun) report(`${colours.green('fixed')} ${printable(name)}: ${counted(result.fixed, 'fix', 'fixes')}`);
      fixes += result.fixed;
      changed++;
    }
    remaining.push(...result.remaining.findings.filter((finding) => isShown(finding, result.text)));
  });

  if (!dryRun) unwritten.clear();
  for (const [path, before] of helpers) {
    const after = files.read(path);
    if (after === undefined || after === before) continue;
    if (dryRun) printDiff(displayed(path), before, after);
    else report(`${colours.green('wrote')} ${printable(displayed(path))}: commit it with the code that imports it`);
  }
  const left = remaining.filter((finding) => finding.fix).length;
  const summary = [
    fixes === 0
      ? 'Nothing was fixed.'
      : `${dryRun ? 'Would apply' : 'Applied'} ${counted(fixes, 'fix', 'fixes')} in ${counted(changed, 'file')}.`,
    ...(remaining.length > 0
      ? [`${counted(remaining.length, 'finding remains', 'findings remain')}: see \`unchain check\`.`]
      : []),
    ...(left > 0 ? [`\`--unsafe\` would rewrite ${left}.`] : []),
  ];
  report([...describeSkipped(outcome), summary.join(' ')].join('\n'));
  return exitCodeFor(outcome, remaining, failOn);
}

function blameHelper(path: string, error: unknown): never {
  const reason = systemReasonOf(error);
  throw reason === undefined ? error : new Inaccessible(`its helper ${displayed(path)} cannot be written: ${reason}`);
}

function printDiff(name: string, before: string | undefined, after: string): void {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    before === undefined ? '/dev/null' : `a/${name}`,
    `b/${name}`,
    before ?? '',
    after,
    undefined,
    undefined,
    options,
  );
  process.stdout.write(
    patch.replace(/^\+.*/gm, (line) => colours.green(line)).replace(/^-.*/gm, (line) => colours.red(line)),
  );
}
