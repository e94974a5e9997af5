import type { Preview } from '../../shared/preview.js';
import type { Span } from '../engine/edits.js';
import { Unworkable, type Document } from '../engine/language.js';
import { Lines } from '../engine/lines.js';
import { isTimeLimit, TIME_LIMIT_RULE } from '../preview/deadline.js';
import { previewerFor, previewLanguageFor } from '../preview/index.js';
import type { PreviewRequest } from '../preview/previewer.js';
import { previewAsText } from '../preview/text.js';
import { diskFiles } from '../workspace/disk.js';
import { readSourceFile, systemReasonOf } from '../workspace/source-file.js';
import { UsageError } from './usage-error.js';
import { printable } from './terminal.js';

export interface PreviewOptions {
  readonly range?: string;
  readonly expr?: string;
  readonly with?: readonly string[];
  readonly format: 'text' | 'json';
}

/** What a shell reports for a command that Ctrl+C ended. */
const INTERRUPTED = 130;

export async function preview(file: string | undefined, options: PreviewOptions): Promise<number> {
  const { document, span } = targetOf(file, options);
  const given = new Map(options.with?.map(assignmentIn));
  const result = await interruptibly({ document, span, given, planningSeconds: planningSecondsIn(process.env) });
  if (!result) return INTERRUPTED;
  const names = result.inputs.map(({ name }) => name);
  const stray = [...given.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) {
    throw new UsageError(`--with ${stray}: the selection has no such input. It has ${names.join(', ') || 'none'}.`);
  }

  const advice = (name: string): string => `Give it a value with --with '${name}=…'.`;
  if (options.format === 'text') {
    console.log(previewAsText(result, advice).split(/\r?\n/).map(printable).join('\n'));
  } else if (!result.ok && result.error.missing !== undefined) {
    const message = `${result.error.message} ${advice(result.error.missing)}`;
    console.log(JSON.stringify({ ...result, error: { ...result.error, message } }));
  } else {
    console.log(JSON.stringify(result));
  }
  return result.ok ? 0 : 1;
}

/** Ctrl+C does not reach a compiler, which runs in a process group of its own. Gives nothing once that has been ended. */
async function interruptibly(request: PreviewRequest): Promise<Preview | undefined> {
  const controller = new AbortController();
  const { extension } = request.document;
  const signals = previewLanguageFor(extension)?.isSandboxed ? [] : ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const name of signals) process.once(name, () => controller.abort());
  const progress = (message: string): void => {
    if (process.stderr.isTTY) console.error(message);
  };
  try {
    const previewer = await previewerFor(extension);
    return (await previewer.preview(request, { files: diskFiles(), signal: controller.signal, progress })).preview;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    return undefined;
  }
}

function planningSecondsIn({ UNCHAIN_PLANNING_SECONDS: text }: NodeJS.ProcessEnv): number | undefined {
  if (!text) return undefined;
  if (!isTimeLimit(Number(text))) throw new UsageError(`UNCHAIN_PLANNING_SECONDS ${TIME_LIMIT_RULE}`);
  return Number(text);
}

function targetOf(file: string | undefined, { range, expr }: PreviewOptions): { document: Document; span: Span } {
  if (expr !== undefined && file === undefined && range === undefined) {
    // As in a REPL, braces around everything are an object, unless they hold statements.
    const text = /^\s*\{[^;]*\}\s*$/.test(expr) ? `(${expr})` : expr;
    return { document: { extension: '.ts', text }, span: { start: 0, end: text.length } };
  }
  if (file === undefined || range === undefined || expr !== undefined) {
    throw new UsageError('give either a file and --range, or --expr');
  }
  const document = documentAt(file);
  return { document, span: spanIn(document.text, range) };
}

function documentAt(file: string): Document {
  try {
    const { document } = readSourceFile(file);
    if (!previewLanguageFor(document.extension)) throw new Unworkable('there is no preview for this kind of file');
    return document;
  } catch (error) {
    const reason = error instanceof Unworkable ? error.message : systemReasonOf(error);
    throw reason === undefined ? error : new UsageError(`${file}: ${reason}`);
  }
}

function spanIn(text: string, range: string): Span {
  if (!/^\d+:\d+(-\d+:\d+)?$/.test(range)) {
    throw new UsageError(`--range ${range}: write LINE:COLUMN-LINE:COLUMN, or LINE:COLUMN for the chain there`);
  }
  const lines = new Lines(text);
  const lastLine = lines.positionAt(text.length).line;
  const [start = 0, end = start] = range.split('-').map((position) => {
    const [line = 0, column = 0] = position.split(':').map(Number);
    if (line < 1 || column < 1) throw new UsageError(`--range ${range}: lines and columns start at 1`);
    if (line > lastLine) throw new UsageError(`--range ${range}: the file ends on line ${lastLine}`);
    return lines.startOf(line) + Math.min(column - 1, lines.textOf(line).length);
  });
  if (end < start) throw new UsageError(`--range ${range}: it ends before it starts`);
  return { start, end };
}

function assignmentIn(text: string): [name: string, code: string] {
  const [, name, code] = /^([^=]+)=([^]*)$/.exec(text) ?? [];
  if (name === undefined || code === undefined) throw new UsageError(`--with ${text}: write name=expression`);
  return [name.trim(), code];
}
