/** What can be said of a file without loading the compiler. */

/** The built-in calls at which a finding can stand. */
export const LAST_LINKS: ReadonlySet<string> = new Set(
  'map filter flatMap flat reduce forEach from toArray fill fromEntries Map'.split(' '),
);

/** What may stand between a name and its arguments, up to the first sign that this is no prose. */
const CALLED = String.raw`\s*(?:[(<)!]|\?\.|/[/*]|as\b|satisfies\b)`;

/** A chain has a link that calls back, and a loop adds to something. */
const CHAIN = new RegExp(String.raw`\b(?:map|filter|flatMap|reduce|from|fill)${CALLED}|lodash|ramda|\\u`);
const LOOP = /\b(?:for|while|forEach)\b/;
const ADDITION = new RegExp(String.raw`\b(?:push|concat|set)${CALLED}|\]\s*(?:=[^=]|[)!/])|\.\.\.`);

/** False only where no rule can find anything. */
export const mayHaveFindings = (text: string): boolean => CHAIN.test(text) || (LOOP.test(text) && ADDITION.test(text));
