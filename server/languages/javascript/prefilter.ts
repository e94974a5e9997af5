/** What can be said of a file without loading the compiler. */

/** A name, followed by what can only be code: its arguments, a cast or a comment. */
const called = (names: string): RegExp =>
  new RegExp(String.raw`\b(?:${names})\s*(?:[(<)!]|\?\.|/[/*]|as\b|satisfies\b)`);

const LOOP = called('for|while|forEach');

/** Each finding has all the signs of some row. A toolkit or an escape can give a function any name. */
const SIGNS: readonly (readonly RegExp[])[] = [
  [/lodash|ramda|\\u/],
  [called('map|flatMap|reduce|from')],
  [called('filter'), called('keys')],
  [called('fill'), /\bArray\b/],
  [LOOP, called('push|concat')],
  [LOOP, /\blength\b[\s)!]*(?:\][\s)!]*[=/]|\/[/*])|=[\s(]*\[\s*(?:\.\.\.|\/)/],
  [LOOP, called('set'), /\bMap\b/],
  [LOOP, /\][\s)!]*[=/]/, /\b(?:keys|entries)\b|\bfor\b[^;]{0,200}?\bin\b/],
];

/** False only where no rule can find anything. */
export const mayHaveFindings = (text: string): boolean => SIGNS.some((row) => row.every((sign) => sign.test(text)));
