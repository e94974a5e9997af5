/** What a list really is: its elements, its kind of container, and whether it has holes. */
import type { Draft } from '../draft.js';
import { listOf, ROWS, XS, type Parameter } from '../world.js';
import { plainly, reach, type Reached } from './reach.js';

/** What the spelling asks of its list. `numeric` is array methods whose callbacks give only numbers. */
export type Use = 'array' | 'numeric' | 'indexed' | 'iterated' | 'forEach';

export interface Source extends Reached {
  readonly element: string;
  /** A small number from an element. */
  readonly number: (element: string) => string;
}

interface Kind {
  readonly parameter: Parameter;
  readonly start?: string;
  readonly element: string;
  readonly number: Source['number'];
}

const NUMBERS: Kind = { parameter: XS, element: 'number', number: (x) => x };
const RECORDS: Kind = { parameter: { ...ROWS, name: 'items' }, element: 'Row', number: (x) => `${x}.id` };
const WORDS: Kind = {
  parameter: listOf('words', 'string', ({ dice }) => dice.pick('', 'a', 'ab', ' b ', 'abcd')),
  element: 'string',
  number: (x) => `${x}.length`,
};

const elements = (element: string, item: Parameter['make'], number: Kind['number']) => (): Kind => ({
  parameter: listOf('things', element, item),
  element,
  number,
});

const container = (type: string, convert: (xs: number[]) => unknown) => (): Kind => ({
  ...NUMBERS,
  parameter: { name: 'series', type, make: (world) => convert(world.valueFor(XS)), changes: [] },
});

const text = (): Kind => ({
  parameter: { name: 'text', type: 'string', make: ({ dice }) => dice.pick('', 'abc', 'a😀b', 'dd'), changes: [] },
  element: 'string',
  number: (x) => `(${x}.charCodeAt(0) % 5)`,
});

/** A list with the length of this one and a hole in it, which the program's own text shows. */
export function withHoles(draft: Draft, list: Parameter): string {
  const [from, type] = [draft.use(list), list.type];
  const copied = (name: string) => `${from}.forEach((each, at) => { if (at !== 1) ${name}[at] = each; });`;
  const punch = (name: string) =>
    draft.either(
      () => `delete ${name}[0];`,
      () => `Reflect.deleteProperty(${name}, 1);`,
      () => `${name}.length = Math.min(1, ${from}.length);\n${name}.length = ${from}.length;`,
      () => `${draft.declared('release', (n) => `function ${n}(slots: ${type}) { delete slots[0]; }`)}(${name});`,
    );
  const sparse = draft.either(
    () =>
      draft.local(
        'sparse',
        (n) => `const ${n}: ${type} = ${draft.pick('new ', '')}Array(${from}.length);\n${copied(n)}`,
      ),
    () => draft.local('sparse', (n) => `const ${n}: ${type} = [];\n${copied(n)}\n${n}.length = ${from}.length;`),
    () => draft.local('sparse', (n) => `const ${n} = [...${from}];\n${punch(n)}`),
    () => draft.local('same', (n) => `const ${n} = ${from};\n${punch(draft.pick(n, from))}`),
    () => {
      const key = draft.fresh('slots');
      const made = (n: string) =>
        `const ${n} = { ${key}: new Array(${from}.length) as ${type} };\n${copied(`${n}.${key}`)}`;
      return `${draft.local('board', made)}.${key}`;
    },
    () => {
      const body = `const made: ${type} = new Array(all.length); if (all.length > 1) made[1] = all[1]; return made;`;
      const blank = draft.declared('blank', (n) => `function ${n}(all: ${type}) { ${body} }`);
      return draft.local('sparse', (n) => `const ${n} = ${blank}(${from});`);
    },
  );
  const derived = draft.pick('', '', '', '.slice()', '.map((each) => each)', '.concat()');
  return derived ? draft.local('derived', (name) => `const ${name} = ${sparse}${derived};`) : sparse;
}

/** An array of the same elements, whose `method` is not the built-in one. */
export function withOwnMethod(draft: Draft, list: Parameter, method: string): string {
  const from = draft.use(list);
  const borrowed = `(...all: any[]) => (Array.prototype.${method} as any).apply(${from}.toReversed(), all)`;
  return draft.local('custom', (name) =>
    draft.pick(
      `const ${name} = new Proxy(${from}, { get: (all, key) => (key === '${method}' ? ${borrowed} : Reflect.get(all, key)) });`,
      `const ${name} = [...${from}];\n${name}.${method} = ${borrowed};`,
      `const ${name}: ${list.type} = Object.assign([...${from}], { ${method}: ${borrowed} });`,
    ),
  );
}

export function sourceFor(draft: Draft, use: Use): Source {
  const usual = draft.pick(NUMBERS, NUMBERS, NUMBERS, NUMBERS, NUMBERS, NUMBERS, RECORDS, WORDS);
  const from = (start: string): Kind => ({ ...usual, start });
  const is = (...uses: Use[]) => uses.includes(use);
  const kind = draft.twist<Kind>(
    'list',
    usual,
    {
      Plain: {
        slice: () => from(`${draft.use(usual.parameter)}.slice(1)`),
        spread: () => from(`[...${draft.use(usual.parameter)}]`),
        literal: () => ({ ...NUMBERS, start: '[0, 1, 2, 3]' }),
        'local literal': () => ({
          ...NUMBERS,
          start: draft.local('listed', (name) => `const ${name} = [3, 0, k, 2];`),
        }),
        readonly: container('readonly number[]', (xs) => xs),
      },
      Timing: {
        'invalid dates': elements(
          'Date',
          (world) => new Date(world.unless(world.small(), NaN)),
          (x) => `Number(${x}.toISOString()[22])`,
        ),
        'null elements': elements(
          'Row | null',
          (world) => world.unless(world.row(), null),
          draft.recipe.seed % 2 ? (x) => `${x}!.id` : (x) => `(${x}?.id ?? 0)`,
        ),
        'malformed texts': elements(
          'string',
          (world) => world.unless(`${world.small()}`, '{'),
          (x) => `Number(JSON.parse(${x}))`,
        ),
        'elements with methods': elements(
          '{ rank(): number }',
          (world) => ((rank) => ({ rank: () => (world.isTame || world.log(rank), rank) }))(world.small()),
          (x) => `${x}.rank()`,
        ),
        'elements that convert': elements(
          '{ valueOf(): number }',
          (world) => ((rank) => ({ valueOf: () => (world.isTame || world.log(rank), rank) }))(world.small()),
          (x) => `(+${x})`,
        ),
      },
      Values: {
        holes: () => from(withHoles(draft, usual.parameter)),
        'holes among numbers': () => ({ ...NUMBERS, start: withHoles(draft, XS) }),
        'holes in a literal': () => ({ ...NUMBERS, start: '([1, , 3, 2] as number[])' }),
        'own method': () => from(withOwnMethod(draft, usual.parameter, is('forEach') ? 'forEach' : 'map')),
        subclass() {
          const stack = draft.declared('Stack', (name) => `class ${name} extends Array<number> {}`);
          const made = (name: string) => `const ${name} = new ${stack}();\n${name}.push(...${draft.use(XS)});`;
          return { ...NUMBERS, start: draft.local('stack', made) };
        },
        'typed array': !is('array') && container('Int8Array', (xs) => Int8Array.from(xs)),
        'array or typed array':
          !is('array', 'numeric') && container('number[] | Float64Array', (xs) => Float64Array.from(xs)),
        'array-like': is('indexed') && container('ArrayLike<number>', (xs) => ({ ...xs, length: xs.length })),
        string: is('indexed', 'iterated') && text,
        set: is('iterated', 'forEach') && container('Set<number>', (xs) => new Set(xs)),
        iterator: is('iterated') && container('Iterable<number>', (xs) => xs.values()),
        'only forEach':
          is('forEach') && container("Pick<number[], 'forEach'>", (xs) => ({ forEach: xs.forEach.bind(xs) })),
      },
      Types: {
        'any elements': elements(
          'any',
          (world) => world.small(),
          (x) => x,
        ),
        'literal union': elements(
          '0 | 1 | 2',
          ({ dice }) => dice.below(3),
          (x) => `(${x} + 0)`,
        ),
        'mixed elements': elements(
          'number | string',
          (world) => world.dice.pick<unknown>(world.small(), 'ab'),
          (x) => `(typeof ${x} === 'string' ? ${x}.length : ${x})`,
        ),
        tuple: container('readonly [number, number]', (xs) => [xs[0] ?? 1, xs[1] ?? 2]),
      },
    },
    4,
  );
  const { element, number, parameter, start } = kind;
  const isWhole = start === undefined || /^[\w.]+$/.test(start);
  return { ...(isWhole ? reach(draft, 'source', parameter, start) : plainly(start)), element, number };
}
