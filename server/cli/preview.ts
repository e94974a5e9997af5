import type { Span } from '../engine/edits.js';
import { Unworkable, type Document } from '../engine/language.js';
import { Lines } from '../engine/lines.js';
import { previewerFor, previewLanguageFor } from '../preview/index.js';
import { previewAsText } from '../preview/text.js';
import { diskFiles } from '../workspace/disk.js';
import { readSourceFile, systemReasonOf } from '../workspace/source-file.js';
import { UsageError } from './sources.js';
import { printable } from './terminal.js';

export interface PreviewOptions {
  readonly range?: string;
  readonly expr?: string;
  readonly with?: readonly string[];
  readonly format: 'text' | 'json';
}

export async function preview(file: string | undefined, options: PreviewOptions): Promise<number> {
  const { document, span } = targetOf(file, options);
  const given = new Map(options.with?.map(assignmentIn));
  const previewer = await previewerFor(document.extension);
  const { preview: result } = await previewer.preview(
    { document, span, given },
    {
      files: diskFiles(),
      signal: new AbortController().signal,
      progress: (message) => process.stderr.isTTY && console.error(message),
    },
  );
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
