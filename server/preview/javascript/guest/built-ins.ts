/** Where QuickJS would answer differently from Node or a browser, it is made to agree, or else to give no answer. */
import { collate } from './collation.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

function define(owner: object, name: string, value: Method): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

export function alignBuiltIns(refuse: (what: string) => never): void {
  for (const owner of [Object, Number, BigInt, Date, Array, Object.getPrototypeOf(Int8Array) as typeof Int8Array]) {
    for (const name of ['toLocaleString', ...(owner === Date ? ['toLocaleDateString', 'toLocaleTimeString'] : [])]) {
      define(owner.prototype, name, () => refuse(`\`${name}\` needs Intl, which`));
    }
  }
  define(String.prototype, 'localeCompare', function (other, locale, options) {
    const isEnglish = locale === undefined || (typeof locale === 'string' && /^en(-[A-Z]{2})?$/.test(locale));
    const order = isEnglish && options === undefined ? collate(String(this), String(other)) : undefined;
    return order ?? refuse('`localeCompare` beyond plain ASCII in English needs Intl, which');
  });
  for (const [name, plain] of [
    ['toLocaleLowerCase', 'toLowerCase'],
    ['toLocaleUpperCase', 'toUpperCase'],
  ] as const) {
    define(String.prototype, name, function (locale) {
      return locale === undefined ? String(this)[plain]() : refuse(`\`${name}\` with a locale needs Intl, which`);
    });
  }
  if (!('fromAsync' in Array)) define(Array, 'fromAsync', () => refuse('`Array.fromAsync`'));
  refuseOneSidedComparators(refuse);
  refuseUnreadDates(refuse);
}

/** `(a, b) => a > b` never says "before", and each engine makes a different order of that. */
function refuseOneSidedComparators(refuse: (what: string) => never): void {
  for (const name of ['sort', 'toSorted']) {
    const original = Reflect.get(Array.prototype, name) as Method;
    define(Array.prototype, name, function (comparator) {
      if (typeof comparator !== 'function') return original.call(this, comparator);
      return original.call(this, (a: unknown, b: unknown) => {
        const order = (comparator as Method)(a, b);
        return typeof order === 'boolean'
          ? refuse('A comparator that returns a boolean sorts differently in each engine, so its order')
          : order;
      });
    });
  }
}

/** Beyond the ISO format, each engine reads dates in its own way. */
function refuseUnreadDates(refuse: (what: string) => never): void {
  const iso = /^\d{4}(-\d\d(-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;
  const expectIso = (text: unknown): void => {
    if (typeof text === 'string' && /\d/.test(text) && !iso.test(text))
      refuse(`Each engine reads ${JSON.stringify(text.slice(0, 40))} in its own way. A date that is not in ISO format`);
  };
  const parse = Date.parse.bind(Date);
  define(Date, 'parse', (text) => {
    expectIso(text);
    return parse(text as string);
  });
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    construct(target, args, newTarget) {
      if (args.length === 1) expectIso(args[0]);
      return Reflect.construct(target, args, newTarget) as object;
    },
  });
}

/** Starts `Math.random` afresh, so that the code and its rewrite draw the same numbers. */
export function seedRandom(seed: number): void {
  let state = seed;
  Math.random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
