import ts from 'typescript';
import { contains, type Edit, type Span } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { Unworkable, type Files } from '../../../engine/language.js';
import { newlineAt } from '../../../engine/lines.js';
import { configFor } from '../project/tsconfig.js';
import { findAll, spanOf } from '../syntax/nodes.js';
import { isJavaScript, syntaxErrorsOf } from '../syntax/parse.js';
import { remembered } from '../syntax/remembered.js';
import { resolve } from '../syntax/scopes.js';
import { importsOffsetIn } from './imports.js';
import { sourceOf, withDependencies } from './library.js';

const [BEGIN, END] = ['// unchain-generated begin', '// unchain-generated end'];

/** The stretches of a file that hold inlined functions. */
export const inlinedSpansIn = remembered(({ text }: ts.SourceFile): Span[] => {
  if (!text.includes(BEGIN)) return [];
  return Array.from(text.matchAll(new RegExp(`^${BEGIN}[^]*?^${END}`, 'gm')), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
});

/** The other scripts of a TypeScript project that hold inlined functions. */
export function neighboursOf(file: ts.SourceFile, path: string | undefined, files: Files): string[] {
  const names = path === undefined || isJavaScript(file) ? [] : (configFor(path, files)?.fileNames() ?? []);
  return names
    .filter((name) => name !== file.fileName)
    .map((name) => files.read(name) ?? '')
    .filter((text) => text.includes(BEGIN));
}

/** `unchainRange`: a name that will not meet the user's, in this script or in another on the same page. */
export const prefixed = (name: string): string =>
  `${/^[A-Z]/.test(name) ? 'Unchain' : 'unchain'}${name.charAt(0).toUpperCase()}${name.slice(1)}`;

/** The name under which a library function or type has been inlined in the file. */
export function inlinedNameOf(name: string, file: ts.SourceFile): string | undefined {
  const spans = inlinedSpansIn(file);
  if (spans.length === 0) return undefined;
  const declared = file.statements.filter((statement) => spans.some((span) => contains(span, spanOf(statement))));
  const pattern = new RegExp(`^(${name}|${prefixed(name)}\\d*)$`);
  return declared
    .map((statement) => (statement as ts.DeclarationStatement).name?.text ?? '')
    .find((each) => pattern.test(each));
}

const GLOBALS_USED = /\b(Array|Map|Math|Number|Object|String|Symbol|TypeError|RangeError)\b(?=[.(<])/g;

/**
 * Adds the functions to the file itself. Declarations are hoisted, so they go at the end, out of the way.
 * `neighbours` are the texts of the scripts that share its scope, in which TypeScript allows no name twice.
 */
export function inline(needs: readonly Need[], file: ts.SourceFile, neighbours: readonly string[]): Edit[] {
  const dialect = isJavaScript(file) ? 'javascript' : 'typescript';
  const all = withDependencies(needs.map(({ name }) => name));
  const declares = (text: string, name: string): boolean =>
    new RegExp(`^(function|type| \\* @typedef \\{.*\\}) ${name}\\b`, 'm').test(text);
  const nameOf = (name: string): string => {
    let local = needs.find((each) => each.name === name)?.alias ?? inlinedNameOf(name, file) ?? prefixed(name);
    for (let number = 2; neighbours.some((text) => declares(text, local)); number++)
      local = `${prefixed(name)}${number}`;
    return local;
  };
  const isThere = (name: string): boolean => declares(file.text, nameOf(name));
  const calls = findAll(file, ts.isCallExpression)
    .map(({ expression }) => expression)
    .filter(ts.isIdentifier);
  const renames = needs.flatMap(({ name, alias }) =>
    calls.filter(({ text }) => text === alias).map((call) => ({ ...spanOf(call), text: nameOf(name) })),
  );
  const mention = new RegExp(`\\b(${all.join('|')})\\b`, 'g');
  const code = all
    .filter((name) => !isThere(name))
    .map((name) => sourceOf(name, dialect, false).replace(mention, nameOf))
    .join('\n\n');
  const hidden = code.match(GLOBALS_USED)?.find((name) => resolve(name, file));
  if (hidden !== undefined)
    throw new Unworkable(`it declares its own ${hidden}, which the inlined function needs as a global`);

  const { text } = file;
  // The end of a half-typed file may be inside an open function or string.
  const offset = syntaxErrorsOf(file).length > 0 ? importsOffsetIn(file) : text.length;
  const lead = offset < text.length ? '' : text.endsWith('\n') ? '\n' : '\n\n';
  const block = `${lead}${BEGIN}\n/* eslint-disable */\n${code}\n/* eslint-enable */\n${END}\n`;
  return [...renames, { start: offset, end: offset, text: block.replaceAll('\n', newlineAt(text, offset)) }];
}
