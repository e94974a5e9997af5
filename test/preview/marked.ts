import { extname, resolve } from 'node:path';
import { expect } from 'vitest';
import { JavaScriptPreviewer } from '../../server/preview/javascript/previewer.js';
import { diskFiles } from '../../server/workspace/disk.js';
import { Project } from '../support/project.js';

const previewer = new JavaScriptPreviewer(resolve('dist'));

export interface Options {
  readonly file?: string;
  readonly others?: Record<string, string>;
  readonly given?: Record<string, string>;
  readonly signal?: AbortSignal;
}

/** The span is the code between « and », or the cursor ‸, or else all of it. */
export function unmarked(marked: string) {
  const text = marked.replace(/[«»‸]/g, '');
  const start = Math.max(0, marked.search(/[«‸]/));
  const end = marked.includes('‸') ? start : marked.includes('»') ? marked.indexOf('»') - 1 : text.length;
  return { text, span: { start, end } };
}

export async function preview(marked: string, { file = 'a.ts', others, given = {}, signal }: Options = {}) {
  const { text, span } = unmarked(marked);
  const document = { path: new Project({ ...others, [file]: text }).path(file), extension: extname(file), text };
  const request = { document, span, given: new Map(Object.entries(given)) };
  const context = { files: diskFiles(), signal: signal ?? new AbortController().signal, progress: () => undefined };
  return (await previewer.preview(request, context)).preview;
}

export async function succeeded(marked: string, options?: Options) {
  const result = await preview(marked, options);
  return result.ok ? result : expect.fail(`${result.error.kind}: ${result.error.message}`);
}

export async function failed(marked: string, options?: Options) {
  const result = await preview(marked, options);
  return result.ok ? expect.fail(`it gave ${result.text}`) : result;
}
