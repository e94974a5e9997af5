import sources from 'embedded:library-source';

/** An expression, and its value as another. */
export type Example = readonly [code: string, result: string];

export const evaluate = (code: string, scope: object): unknown =>
  new Function(...Object.keys(scope), `return (${code});`)(...Object.values(scope));

export const examplesInComments = (text: string): Example[] =>
  Array.from(text.matchAll(/@example (.*) \/\/ (.*)/g), ([, code = '', result = '']) => [code, result]);

export const documented = Object.values(sources).flatMap(examplesInComments);
