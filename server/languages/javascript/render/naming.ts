import ts from 'typescript';
import { bare } from '../syntax/nodes.js';

/** The first of the wishes that is free, or else the first with a number. The name is then taken. */
export function claimName(wishes: readonly string[], taken: Set<string>): string {
  const usable = wishes.filter(isUsableName);
  let name = usable.find((wish) => !taken.has(wish));
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${usable[0] ?? 'value'}${number}`;
  taken.add(name);
  return name;
}

/** A name for a parameter that only holds a place. */
export const claimUnusedName = (taken: Set<string>): string => claimName(['_', '__', '_unused'], taken);

function isUsableName(name: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, name);
  const token = scanner.scan();
  const isWord =
    token === ts.SyntaxKind.Identifier ||
    (token > ts.SyntaxKind.LastFutureReservedWord && token <= ts.SyntaxKind.LastKeyword);
  return isWord && scanner.getTokenEnd() === name.length && !/^(await|arguments|eval|undefined)$/.test(name);
}

const IRREGULAR = new Map([
  ['children', 'child'],
  ['people', 'person'],
  ['indices', 'index'],
  ['vertices', 'vertex'],
  ['data', 'datum'],
]);

/** Names for one element of a collection: `row` for `this.rows`, `entry` for `entries`, and then plain ones. */
export function elementNamesFor(collection: ts.Expression): string[] {
  const node = bare(collection);
  const last = ts.isPropertyAccessExpression(node) ? node.name : node;
  const name = ts.isMemberName(last) ? last.text.replace(/^[#_]+/, '') : '';
  const singular =
    IRREGULAR.get(name) ??
    name
      .replace(/(?<=\w\w)ies$/, 'y')
      .replace(/(?<=ss|\wx|ch|sh|us)es$/, '')
      .replace(/(?<![su]|i(?=s$))s$|(?<=\w)(List|Array)$/, '');
  const isPlural = singular !== name && !/series$/i.test(name);
  return [
    ...(isPlural ? [singular] : []),
    ...(/^(text|str|string|line|word|source)$/.test(name) ? ['char'] : []),
    'item',
    'value',
    'element',
  ];
}
