/**
 * `map` types each result by what its context expects, so the compiler may turn an Int into a Long there. The helper
 * hands on the values as they are, and the same context would then reject them.
 */
import { refuse, type Inquiry } from '../inquiry.js';
import type { Node } from '../syntax/tree.js';
import { expectationsOf, type Expectations } from './context.js';
import { elementOf, isIterable, isMutable, isOneOf, type Type } from './type.js';

/** The standard conversions, from what and to what. */
const CONVERSIONS: readonly (readonly [from: RegExp, to: RegExp])[] = [
  [
    /^(Byte|Short|Char|Int|Long|Float|Double|Boolean)$/,
    /^(Int|Long|Float|Double|BigInt|BigDecimal|Integer|Character|Number|java\.lang\.\w+)$/,
  ],
  [/^(Array|String|Option)$/, /^(Seq|IndexedSeq|Iterable)$/],
];

/** Of a value whose type the file does not show, these are not suspected: it would have to be a Short or a String. */
const isFarFetched = (from: Type | undefined, to: Type | undefined): boolean =>
  (!from && to?.name === 'Int') || (!to && from?.name === 'String');

function mayConvert(from: Type | undefined, to: Type | undefined): boolean {
  if ((from && from.name === to?.name) || isFarFetched(from, to)) return false;
  return CONVERSIONS.some(([source, target]) => (!from || source.test(from.name)) && (!to || target.test(to.name)));
}

export interface Results {
  /** `indices`, for the reason. */
  readonly noun: string;
  readonly type: Type | undefined;
  /** Whether they are the values of a Map, and not the elements of a sequence. */
  readonly areMapValues?: boolean;
  /** Whether the helper cannot even give them a wider type, which an array or a buffer needs spelt out. */
  readonly areFixed?: boolean;
}

export function expectNoConversion(site: Node, results: Results, inquiry: Inquiry): void {
  const { noun, type, areFixed } = results;
  const expectations = expectationsOf(site);
  for (const expected of expectations) {
    for (const wanted of expected ? placesIn(expected, results) : [undefined]) {
      const isWidened = areFixed && isMutable(expected) && isOneOf(wanted, ['Any', 'AnyVal']);
      if (!isWidened && !mayConvert(type, wanted)) continue;
      if (wanted && type && !type.isGuess && expectations.length === 1) refuse('type-differs');
      const target = wanted?.name ?? 'a type that the file does not show';
      inquiry.doubt(`the code around it may convert the ${noun} to ${target}`);
    }
  }
}

/** What a type would have each result be, or nothing if it is no type of collection that could hold them. */
function placesIn(expected: Type, { areMapValues }: Results): Expectations {
  const isGeneral = /^(Iterator|IterableOnce|Traversable(Once)?)$/.test(expected.name);
  if (!isGeneral && !isIterable(expected)) return [];
  const element = isGeneral ? expected.args[0] : elementOf(expected);
  if (!areMapValues || !element) return [element];
  return element.name === 'Tuple' ? [element.args[1]] : [];
}
