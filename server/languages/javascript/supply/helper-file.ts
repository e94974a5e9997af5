import { basename } from 'node:path';
import { isIntact, withHeader } from '../../../engine/generated.js';
import { Unworkable, type Files, type HelperRequest } from '../../../engine/language.js';
import { isLibraryFunction } from '../project/library.js';
import { sourceOf, withDependencies } from './library.js';

/** No two stems are alike, because TypeScript takes `a.js` to mean `a.ts` where there is one. */
export const HELPER_STEMS = { typescript: 'unchain.helpers', esm: 'unchain.esm', commonjs: 'unchain.common' } as const;

export type Flavour = keyof typeof HELPER_STEMS;

/** The flavour that a helper's path or import specifier shows. A number follows the stem where a user's file has the name. */
export function flavourOf(path: string): Flavour | undefined {
  const stem = /^(.*?)(?:-\d+)?(?:\.[cm]?[jt]s)?$/.exec(basename(path))?.[1];
  return (Object.keys(HELPER_STEMS) as Flavour[]).find((flavour) => HELPER_STEMS[flavour] === stem);
}

/** The functions in the helper at this path: none if there is no file, and undefined if the file is the user's. */
export function functionsAt(path: string, files: Files): string[] | undefined {
  if (files.kindOf(path) === undefined) return [];
  const text = files.read(path) ?? '';
  return isIntact(text) ? /functions=(\S+)/.exec(text)?.[1]?.split(',') : undefined;
}

export function helperText({ path, functions: wanted }: HelperRequest, files: Files): string {
  const flavour = flavourOf(path);
  const unknown = wanted.find((name) => !isLibraryFunction(name));
  if (!flavour) throw new Unworkable(`${path} is not named like a helper file`);
  if (unknown !== undefined) throw new Unworkable(`the library has no function named ${unknown}`);
  const present = functionsAt(path, files);
  if (!present?.every(isLibraryFunction))
    throw new Unworkable(`${path} has been edited or is from a later version, so it is not overwritten`);

  const functions = [...new Set([...present, ...wanted])].sort();
  const sources = withDependencies(functions).map((name) =>
    sourceOf(
      name,
      flavour === 'typescript' ? 'typescript' : 'javascript',
      flavour !== 'commonjs' && functions.includes(name),
    ),
  );
  const preamble = [
    '// Unchain wrote this file, and adds to it as its fixes need more. Commit it with the code that imports it.',
    '// Once you edit it, it is yours: Unchain then leaves it alone and starts another.',
    '/* eslint-disable */',
    '// @ts-nocheck',
    ...(flavour === 'commonjs' ? ["'use strict';", '', `module.exports = { ${functions.join(', ')} };`] : []),
  ];
  const body = `${[preamble.join('\n'), ...sources].join('\n\n')}\n`;
  const text = withHeader(body, functions);
  return files.read(path)?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}
