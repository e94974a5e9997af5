import { clausesOf } from '../syntax/calls.js';
import { parseStatement } from '../syntax/parse.js';
import { isReference, lookUp } from '../syntax/scopes.js';
import { ancestorsWithin, is, subtreeOf, textOf, type Node } from '../syntax/tree.js';
import { closingLineOf, isBareBlock, keepsItsLines, linesAbove, remarkAfter } from './snippet.js';

/** A function of one parameter that is yet to be named. */
export interface Lambda {
  /** The user's code that the body is made of. */
  readonly parts: readonly Node[];
  /** The places in that code where the parameter goes. */
  readonly uses: readonly Node[];
  /** The user's own names for the parameter, if there are any. */
  readonly names: readonly string[];
  /** What to call it if it needs a name and has none. */
  readonly fallback: string;
  readonly body: (parameter: string) => string;
}

/** The function as an argument, in its shortest spelling that keeps the user's name for the parameter. */
export function printLambda(lambda: Lambda, site: Node): string {
  const { parts, uses, names } = lambda;
  const short = lambda.body('_');
  if (short === '_' && !lookUp('identity', site, 'term')) return 'identity';
  if (names.length === 0 && uses.length === 1 && isPlaceholderFunction(short, site)) return short;
  const name = parameterOf(lambda);
  return printFunction(name, lambda.body(name), parts);
}

const bare = (name: string): string => name.replaceAll('`', '');

/** A name that captures nothing, and that nothing in the body hides. */
export function parameterOf({ parts, uses, names, fallback }: Omit<Lambda, 'body'>): string {
  const replaced = new Set(uses.flatMap(subtreeOf));
  const taken = parts
    .flatMap(subtreeOf)
    .filter((node) => !replaced.has(node) && (isReference(node) || is(node.parent, 'Pat.Var', 'Term.Param')))
    .map((node) => bare(textOf(node)));
  const numbered = taken.map((_, count) => `${fallback}${count + 2}`);
  return [...names, fallback, ...numbered].find((name) => !taken.includes(bare(name))) ?? fallback;
}

/** `head => body`, in braces where the body needs them. */
export function printFunction(head: string, body: string, parts: readonly Node[]): string {
  const [only, another] = parts;
  if (!another && is(only, 'Term.Block') && !isBareBlock(only) && body.startsWith('{'))
    return `{ ${head} =>${body.slice(1)}`;
  if (!body.includes('\n') && !head.startsWith('case ') && !parts.some(isBareBlock)) return `${head} => ${body}`;
  if (!only || another || !keepsItsLines(only)) return `{ ${head} => ${body} }`;
  return `{ ${head} =>${linesAbove(only)}${body}${remarkAfter(only)}${closingLineOf(only)}}`;
}

/** A block is an argument list as it stands. */
export const argumentList = (argument: string): string =>
  /^\{\s[^]*\s\}$/.test(argument) ? ` ${argument}` : `(${argument})`;

/** A `_` belongs to the smallest expression around it, so `f(g(_))` is not `x => f(g(x))`. The parser has the last word. */
function isPlaceholderFunction(text: string, { source }: Node): boolean {
  const lambda = parseStatement(text, source);
  const [placeholder, another] = (is(lambda, 'Term.AnonymousFunction') && clausesOf(lambda)?.[0]?.binders) || [];
  if (!lambda || !placeholder || another) return false;
  return ancestorsWithin(placeholder, lambda).every((node) =>
    is(node, 'Term.Select', 'Term.Apply', 'Term.ApplyType', 'Term.ApplyInfix', 'Term.ApplyUnary', 'Term.ArgClause'),
  );
}
