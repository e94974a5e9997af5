/** What the language's own functions do besides returning a value. Anything not named here is unknown. */

const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

const PURE_GLOBALS = words(`
  Array Array.from Array.isArray Array.of Boolean Number String Map Set WeakMap WeakSet Error TypeError RangeError
  Object.keys Object.values Object.entries Object.fromEntries Object.is Object.hasOwn
  Object.prototype.hasOwnProperty.call Object.prototype.toString.call
  JSON.stringify Date.parse Date.UTC parseInt parseFloat isNaN isFinite String.fromCharCode
`);

/** They change nothing that code can read, but they print, throw on ordinary input, or answer differently each time. */
const NOTICEABLE_GLOBALS = words(`
  Math.random Date Date.now performance.now JSON.parse BigInt RegExp URL decodeURI decodeURIComponent
  encodeURI encodeURIComponent structuredClone Symbol
`);

export function effectOfGlobal(name: string, argumentCount: number): 'pure' | 'noticeable' | undefined {
  if (name === 'Date' && argumentCount > 0) return 'pure';
  if (NOTICEABLE_GLOBALS.has(name) || name.startsWith('console.')) return 'noticeable';
  return PURE_GLOBALS.has(name) || /^(Math|Number)\.\w+$/.test(name) ? 'pure' : undefined;
}

export const CHANGE_LISTS = words('push pop shift unshift splice sort reverse fill copyWithin');
export const CHANGE_KEYED = words('set add delete clear');

/** Methods whose first argument is called. */
export const TAKE_CALLBACKS = words(`
  map filter flatMap forEach find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted
`);

/** Methods that return a new array. */
export const COPY = words('map filter flatMap flat slice concat split toSorted toReversed toSpliced with');

/** The lodash and ramda functions that change nothing, and call nothing but the functions handed to them. */
export const PURE_IN_TOOLKITS = words(`
  isEqual isEmpty isNil isNotNil isNull isUndefined isNumber isInteger isFinite isNaN isString isBoolean isArray
  isObject isPlainObject isFunction isDate equals get has prop path propEq includes startsWith endsWith inRange size
  head first last keys values range zip map filter reject find some every sum sumBy min max minBy maxBy mean meanBy
  round trim toLower toUpper toString toNumber pick omit uniq compact identity
`);
