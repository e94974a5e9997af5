/** Ways to read a sparse store with a default in its gaps, and to nearly do so. */
import { statementIn } from '../axes/effects.js';
import { withHoles, withOwnMethod } from '../axes/lists.js';
import { guarded, reach } from '../axes/reach.js';
import { keyFrom, settled, sweep, type Yielded } from '../axes/walks.js';
import type { Draft, Site, Spelling } from '../draft.js';
import { IDS, K, parallelTo, recordOf, ROWS, tableOf, type Parameter } from '../world.js';

export interface Stored {
  readonly type: string;
  readonly item: Parameter['make'];
}

/** What a store holds. */
export function storedIn(draft: Draft): Stored {
  const of =
    (type: string, ...items: unknown[]) =>
    (): Stored => ({ type, item: ({ dice }) => dice.pick(...items) });
  return draft.twist<Stored>(
    'stored',
    { type: 'number', item: (world) => world.small() },
    {
      Plain: { objects: () => ({ type: 'Row', item: (world) => world.row() }) },
      Values: {
        null: of('number | null', 0, 1, null),
        undefined: of('number | undefined', 0, 1, undefined),
        'falsy of any kind': of('{}', 0, '', false, 2),
        unknown: of('unknown', 0, null, 'a'),
        booleans: of('boolean', true, false),
      },
      Types: { any: of('any', 0, 1, null), 'literal union': of("'x' | 'o'", 'x', 'o'), strings: of('string', '', 'a') },
    },
  );
}

/** The value for a gap. */
export function fallback(draft: Draft): { value: string; type: string } {
  const number = (value: string) => ({ value, type: 'number' });
  const usual = draft.either(
    () => number('0'),
    () => number('-1'),
    () => number(reach(draft, 'default', K).it),
  );
  const list = (value: string) => ({ value, type: 'number[]' });
  return draft.twist(
    'default is',
    usual,
    {
      Plain: { null: () => ({ value: 'null', type: 'null' }), text: () => ({ value: "'none'", type: 'string' }) },
      Timing: {
        counter: () => number('count++'),
        logged: () => number('note(0)'),
        throws: () => number('checked(k + 1)'),
        'changing state': () => number('count'),
        'missing element': () => number(`${draft.use({ ...ROWS, name: 'tiers' })}[0].n`),
      },
      Values: {
        fresh: () => list(draft.pick('[0]', 'Array.of(0)', '[k].slice()')),
        shared: () => list(draft.local('none', (name) => `const ${name} = [0];`)),
        'fresh from a getter'() {
          const key = draft.fresh('blank');
          return list(
            `${draft.local('defaults', (name) => `const ${name} = { get ${key}() { return [0]; } };`)}.${key}`,
          );
        },
        pattern: () => ({ value: '/a/', type: 'RegExp' }),
      },
      Types: { literal: () => ({ value: "('gap' as const)", type: "'gap'" }), any: () => number('(0 as any)') },
    },
    3,
  );
}

/** One value for each entry, from a store that `open` reaches. */
function filling(draft: Draft, stored: string, open: () => (key: string, missing: string) => [string, string]): Site {
  return sweep(draft, (d): Yielded => {
    const read = open();
    const missing = fallback(draft);
    const [statements, value] = read(keyFrom(draft, d), missing.value);
    return {
      statements,
      value: statements ? value : guarded(draft, value, missing.value),
      type: `${stored} | ${missing.type} | undefined`,
    };
  });
}

const fromMap = (draft: Draft, dot: string) => (key: string, missing: string) =>
  draft.pick<[string, string]>(
    ['', `${dot}get(${key}) ?? ${missing}`],
    ['', `${dot}get(${key}) ${draft.pick('??', '||')} ${missing}`],
    ['', `${dot}has(${key}) ? ${dot}get(${key})${draft.pick('', '!')} : ${missing}`],
    [`const v = ${dot}get(${key});\n`, `v === undefined ? ${missing} : v`],
  );

function mapLookup(draft: Draft): Site {
  const { type, item } = storedIn(draft);
  return filling(draft, type, () => fromMap(draft, reach(draft, 'store', tableOf(type, item)).dot));
}

function recordLookup(draft: Draft): Site {
  const { type, item } = storedIn(draft);
  return filling(draft, type, () => {
    const { it } = reach(draft, 'store', recordOf(type, item));
    return (key, missing) => [
      '',
      draft.pick(`${it}[${key}] ?? ${missing}`, `Object.hasOwn(${it}, ${key}) ? ${it}[${key}] : ${missing}`),
    ];
  });
}

function callLookup(draft: Draft): Site {
  const half = draft.declared('half', (name) => `const ${name} = (n: number) => (n % 2 === 0 ? n / 2 : undefined);`);
  return filling(draft, 'number', () => (key, missing) => [
    '',
    `${draft.pick(half, half, 'hook', 'checked')}(${key}) ?? ${missing}`,
  ]);
}

function parallel(draft: Draft, slot: string, list: Parameter): string {
  const start = draft.twist(
    `${slot} are`,
    draft.use(list),
    {
      Values: { holes: () => withHoles(draft, list), 'own method': () => withOwnMethod(draft, list, 'indexOf') },
    },
    1,
  );
  return reach(draft, slot, list, start).it;
}

function indexLookup(draft: Draft): Site {
  const { type, item } = storedIn(draft);
  return filling(draft, type, () => {
    const [keys, values] = [parallel(draft, 'keys', IDS), parallel(draft, 'values', parallelTo(type, item))];
    return (key, missing) =>
      draft.pick<[string, string]>(
        ['', `${values}[${keys}.indexOf(${key})] ?? ${missing}`],
        [
          '',
          `${keys}.includes(${key}) ? ${values}[${keys}.${draft.pick('indexOf', 'lastIndexOf')}(${key})] : ${missing}`,
        ],
        [`const at = ${keys}.indexOf(${key});\n`, `at === -1 ? ${missing} : ${values}[at]`],
        [
          `const at = ${keys}.indexOf(${key});\n`,
          `at ${draft.pick('>= 0', '> -1', '> 0')} ? ${values}[at] : ${missing}`,
        ],
      );
  });
}

function zipLookup(draft: Draft): Site {
  const { type, item } = storedIn(draft);
  const lists = () => [parallel(draft, 'keys', IDS), parallel(draft, 'values', parallelTo(type, item))];
  const pairs = draft.either(
    () => (([keys, values]) => `${keys}.map((key, at) => [key, ${values}[at]])`)(lists()),
    () => (([keys, values]) => `${values}.map((held, at) => [${keys}[at], held] as const)`)(lists()),
    () => `${reach(draft, 'rows', ROWS).it}.map((r) => [${keyFrom(draft, 'r.id')}, r.n])`,
    draft.recipe.hasLibraries && (() => `_.zip(${lists().join(', ')})`),
  );
  const site = filling(settled(draft, draft), `${type} | number`, () => fromMap(draft, 'zipped.'));
  return { ...site, opening: `const zipped = new Map(${pairs});` };
}

function scatter(draft: Draft): Site {
  const [keys, values] = [
    parallel(draft, 'keys', IDS),
    parallel(
      draft,
      'values',
      parallelTo('number', (world) => world.small()),
    ),
  ];
  const missing = fallback(draft);
  const first = statementIn(draft, 'before', 'i');
  const loop = draft.pick(
    `${keys}.forEach((at, i) => {\n${first}dense[at] = ${values}[i];\n});`,
    `for (let i = 0; i < ${keys}.length; i++) {\n${first}dense[${keys}[i]] = ${values}[i];\n}`,
  );
  const type = `(number | ${missing.type})[]`;
  return { opening: `const dense: ${type} = new Array(5).fill(${missing.value});`, loop, value: 'dense', type };
}

export const GAPS: Spelling[] = [
  mapLookup,
  mapLookup,
  indexLookup,
  indexLookup,
  zipLookup,
  (draft) => draft.pick(recordLookup, callLookup, scatter)(draft),
];
