import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json';
import { BrokenConfig } from '../engine/config.js';
import { SEVERITIES } from '../engine/finding.js';
import { check, FORMATS } from './check.js';
import { fix } from './fix.js';
import { preview, type PreviewOptions } from './preview.js';
import { UsageError } from './usage-error.js';

const minSeverity = (): Option =>
  new Option('--min-severity <level>', 'leave out findings below this').choices(SEVERITIES).default('info');
const failOn = (): Option =>
  new Option('--fail-on <level>', 'exit with 1 if a finding at this level remains')
    .choices(SEVERITIES)
    .default('warning');
const since = (): Option =>
  new Option('--since <ref>', 'cover only the lines changed since this git branch, tag or commit');
const noCache = (): Option => new Option('--no-cache', 'neither read nor write the cache');

const exitingWith =
  <Options>(run: (paths: string[], options: Options) => Promise<number>) =>
  async (paths: string[], options: Options): Promise<void> => {
    process.exitCode = await run(paths.length > 0 ? paths : ['.'], options);
  };

const program = new Command('unchain').description(manifest.description).version(manifest.version).exitOverride();

program
  .command('check')
  .description('report findings, with the rewrite that each would get')
  .argument('[paths...]', 'files and folders (default: the current folder)')
  .addOption(new Option('--format <format>', 'how to print them').choices(Object.keys(FORMATS)).default('text'))
  .addOption(minSeverity())
  .addOption(failOn())
  .addOption(since())
  .addOption(noCache())
  .action(exitingWith(check));

program
  .command('fix')
  .description('apply the safe fixes')
  .argument('[paths...]', 'files and folders (default: the current folder)')
  .option('--unsafe', 'also apply the fixes that rest on something unproved', false)
  .option('--dry-run', 'print a unified diff and write nothing', false)
  .addOption(minSeverity())
  .addOption(failOn())
  .addOption(since())
  .addOption(noCache())
  .action(exitingWith(fix));

program
  .command('preview')
  .description('show what some code evaluates to, link by link')
  .argument('[file]', 'the file that holds the code')
  .option('--range <L:C-L:C>', 'the code to evaluate, or one position for the whole chain there')
  .option('--expr <code>', 'evaluate this TypeScript or JavaScript, in place of a file')
  .option('--with <name=expression>', 'give an input this value (repeatable)', (each, all?: string[]) => [
    ...(all ?? []),
    each,
  ])
  .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'json']).default('text'))
  .action(async (file: string | undefined, options: PreviewOptions) => {
    process.exitCode = await preview(file, options);
  });

program
  .command('lsp')
  .description('run the language server')
  .requiredOption('--stdio', 'talk over standard input and output')
  .option('--clientProcessId <pid>', 'end when this process does')
  .action(async () => {
    await import('../lsp/main.js');
  });

// A reader such as `head` may close the pipe, which is no reason to leave a run half done.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError))
    console.error(error instanceof UsageError || error instanceof BrokenConfig ? `error: ${error.message}` : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
