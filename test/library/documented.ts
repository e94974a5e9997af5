import { readFileSync } from 'node:fs';
import sources from 'embedded:library-source';

/** An expression, and its value as another. */
export type Example = readonly [code: string, result: string];

export const evaluate = (code: string, scope: object): unknown =>
  new Function(...Object.keys(scope), `return (${code});`)(...Object.values(scope));

export const examplesInComments = (text: string): Example[] =>
  Array.from(text.matchAll(/@example (.*) \/\/ (.*)/g), ([, code = '', result = '']) => [code, result]);

export const documented = Object.values(sources).flatMap(examplesInComments);

/** The fenced blocks in one language, from the reference and the package's README. */
export const blocksIn = (language: 'js' | 'ts'): string[] =>
  ['docs/library.md', 'shared/README.md'].flatMap((page) =>
    Array.from(readFileSync(page, 'utf8').matchAll(/^```(\w+)\r?\n([^]*?)^```/gm))
      .filter(([, fence]) => fence === language)
      .map(([, , block = '']) => block),
  );

/** A line of a block that states its outcome: `range(0, 2); // [0, 1]`. */
export const CLAIM = /^(.+); \/\/ (.+)$/gm;
