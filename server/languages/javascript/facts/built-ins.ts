/** What the language's own functions do besides returning a value. Anything not named here is unknown. */
import ts from 'typescript';
import { originOf } from '../syntax/scopes.js';
import { TYPED, type Shape } from './shape.js';

export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

export interface Conduct {
  /**
   * `total` has no effect and cannot throw. `partial` throws on some ordinary input. `noticeable` changes nothing that
   * code can read, but prints, or answers differently each time.
   */
  readonly kind: 'total' | 'partial' | 'noticeable';
  /** What it does with its arguments. It calls those that are functions, unless it only `keeps` them. */
  readonly takes: 'keeps' | 'converts' | 'opens' | 'iterates' | 'searches';
}

const GLOBALS: readonly (readonly [Conduct['kind'], Conduct['takes'], RegExp])[] = [
  ['noticeable', 'keeps', /^(Math\.random|Date\.now|performance\.now|Symbol|crypto\.randomUUID|Promise\.re\w+)$/],
  ['noticeable', 'searches', /^console\.\w+$/],
  ['noticeable', 'iterates', /^Promise\.(all|allSettled|any|race)$/],
  ['total', 'keeps', /^(Boolean|Array\.(isArray|of)|Number\.is\w+|Object\.(is|prototype\.toString\.call))$/],
  [
    'total',
    'converts',
    /^(Math\.\w+|Number|String|Date|Date\.(parse|UTC)|(Number\.)?parse(Int|Float)|isNaN|isFinite)$/,
  ],
  ['total', 'converts', /^(String\.fromCharCode|(Type|Range|Syntax)?Error)$/],
  ['total', 'opens', /^Object\.(keys|values|entries|hasOwn|prototype\.hasOwnProperty\.call)$/],
  ['total', 'iterates', /^(Array\.from|Set)$/],
  ['partial', 'iterates', /^(Map|WeakMap|WeakSet|Object\.fromEntries|(Object|Map)\.groupBy)$/],
  ['partial', 'converts', /^(\w*Array|BigInt|RegExp|URL|(en|de)codeURI(Component)?|atob|btoa|Intl\.\w+|Buffer\.from)$/],
  ['partial', 'searches', /^(JSON\.(parse|stringify)|structuredClone|URLSearchParams)$/],
];

export function conductOfGlobal(name: string, argumentCount: number): Conduct | undefined {
  if (name === 'Date' && argumentCount === 0) return { kind: 'noticeable', takes: 'keeps' };
  const [kind, takes] = GLOBALS.find(([, , names]) => names.test(name)) ?? [];
  return kind && takes && { kind, takes };
}

export const CHANGE_LISTS = words('push pop shift unshift splice sort reverse fill copyWithin');
export const CHANGE_KEYED = words('set add delete clear');

/** Methods that keep their arguments in their receiver. */
export const STORE = words('push unshift splice fill set add');

/** Methods whose first argument is called, before they return. */
export const TAKE_CALLBACKS = words(`
  map filter flatMap forEach find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted
`);

/** Methods that return a new array. */
export const COPY = words('map filter flatMap flat slice concat split toSorted toReversed toSpliced with');

/** Methods that return their receiver, and those that return one thing that it holds. */
export const GIVE_RECEIVER = words('sort reverse fill copyWithin subarray set add');
export const GIVE_PART = words('find findLast at get pop shift');

type Methods = Readonly<Partial<Record<'total' | 'partial', RegExp>>>;

const LIST: Methods = {
  total:
    /^(map|filter|flatMap|forEach|find(Last)?(Index)?|some|every|flat|join|slice|subarray|concat|at|includes|(lastI|i)ndexOf|keys|values|entries|to(Reversed|Spliced))$/,
  partial: /^(reduce(Right)?|with|toString|toSorted)$/,
};

const KEYED: Methods = { total: /^(get|has|keys|values|entries|forEach)$/ };

const METHODS = new Map<Shape, Methods>([
  ['array', LIST],
  ...TYPED.map((shape): [Shape, Methods] => [shape, LIST]),
  ['map', KEYED],
  ['set', KEYED],
  [
    'string',
    {
      total:
        /^(at|char(Code)?At|codePointAt|concat|(starts|ends)With|includes|(lastI|i)ndexOf|pad(Start|End)|replace|slice|split|substr(ing)?|to(Locale)?(Lower|Upper)Case|trim\w*|toString|valueOf)$/,
      partial: /^(localeCompare|match(All)?|search|normalize|repeat|replaceAll)$/,
    },
  ],
  ['number', { total: /^valueOf$/, partial: /^to(Fixed|Precision|Exponential|(Locale)?String)$/ }],
  ['bigint', { total: /^valueOf$/, partial: /^to(Locale)?String$/ }],
  ['boolean', { total: /^(toString|valueOf)$/ }],
  ['date', { total: /^(get\w+|valueOf|toJSON|to(Date|Time|UTC)?String)$/, partial: /^to(ISO|Locale\w*)String$/ }],
  ['regexp', { total: /^(test|exec)$/ }],
]);

/** Without arguments, or with a small number, these have nothing to reject. */
export const TOTAL_AS_USUALLY_CALLED = words('toString toFixed toLocaleString normalize repeat');

export function conductOfMethod(shape: Shape, name: string): 'total' | 'partial' | 'changes' | undefined {
  const methods = METHODS.get(shape);
  if (methods === LIST && (CHANGE_LISTS.has(name) || name === 'set')) return 'changes';
  if ((methods === KEYED && CHANGE_KEYED.has(name)) || (shape === 'date' && name.startsWith('set'))) return 'changes';
  return methods?.total?.test(name) ? 'total' : methods?.partial?.test(name) ? 'partial' : undefined;
}

/** By `Interface.method`, what only reads among the rest of the standard library. */
export const READS_ONLY =
  /^(\w*Format\.format\w*|Collator\.compare|PluralRules\.select|(URLSearchParams|Headers|Weak(Map|Set))\.(get|getAll|has)|URL(SearchParams)?\.toString|Object\.hasOwnProperty)$/;

/** With the `g` or `y` flag, a regex remembers where it stopped. */
export function isStatelessRegex(node: ts.Expression): boolean {
  const origin = originOf(node);
  return ts.isRegularExpressionLiteral(origin) && !/[gy]\w*$/.test(origin.text);
}
