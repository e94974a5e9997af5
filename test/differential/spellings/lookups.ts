/** Ways to search rows for each entry of a domain, and to nearly do so. */
import { callback, keywordFor } from '../axes/callbacks.js';
import { numberFrom, statementIn } from '../axes/effects.js';
import { withHoles, withOwnMethod } from '../axes/lists.js';
import { guarded, reach } from '../axes/reach.js';
import { keyFrom, listFor, loopOver, sweep, type Yielded } from '../axes/walks.js';
import type { Draft, Site, Spelling } from '../draft.js';
import { IDS, listOf, ROWS, type Parameter } from '../world.js';
import { fallback } from './gaps.js';

interface Rows {
  readonly parameter: Parameter;
  readonly start?: string;
  readonly element: string;
  /** The link from a row to its members. */
  readonly link: string;
}

const USUAL: Rows = { parameter: ROWS, element: 'Row', link: '.' };

function rowsFor(draft: Draft, method: string): Rows {
  const of =
    (element: string, item: Parameter['make'], link = '.') =>
    (): Rows => ({ parameter: listOf('rows', element, item), element, link });
  const from = (write: (rows: string) => string) => (): Rows => ({ ...USUAL, start: write(draft.use(ROWS)) });
  const like = (type: string, convert: (rows: unknown[]) => unknown) => (): Rows => ({
    ...USUAL,
    parameter: { name: 'store', type, make: (world) => convert(world.valueFor(ROWS)), changes: [] },
  });
  return draft.twist(
    'rows are',
    USUAL,
    {
      Plain: { slice: from((rows) => `${rows}.slice(1)`), readonly: like('readonly Row[]', (rows) => rows) },
      Timing: {
        'null, asserted': of('Row | null', (world) => world.unless(world.row(), null), '!.'),
        'null, optional': of('Row | null', (world) => world.unless(world.row(), null), '?.'),
        'null, as any': of('any', (world) => world.unless(world.row(), null)),
        'filtered by state': from((rows) => `${rows}.filter((each) => each.n >= count)`),
      },
      Values: {
        holes: from(() => withHoles(draft, ROWS)),
        'own method': from(() => withOwnMethod(draft, ROWS, method)),
        copied: from((rows) =>
          draft.pick(`${rows}.map((each) => ({ ...each }))`, `Array.from(${rows}, (each) => ({ ...each }))`),
        ),
        'only searchable': like("Pick<Row[], 'find' | 'filter'>", (rows) => ({
          find: rows.find.bind(rows),
          filter: rows.filter.bind(rows),
        })),
        'keys of two types': of('{ id: number | string; n: number }', (world) => ({
          ...world.row(),
          id: world.dice.pick<unknown>(1, '1', '2', 3),
        })),
      },
      Types: {
        'literal keys': of('{ id: 0 | 1 | 2; n: number }', (world) => ({ ...world.row(), id: world.dice.below(3) })),
        union: of('{ id: 1; n: number } | { id: 2; n: 0 }', ({ dice }) => dice.pick({ id: 1, n: 3 }, { id: 2, n: 0 })),
      },
    },
    3,
  );
}

/** A call of `find` or `filter`, for the rows whose key is this entry's. */
function searchFor(draft: Draft, method: string, d: string): { call: string; link: string; element: string } {
  const { parameter, start, element, link } = rowsFor(draft, method);
  const rows = reach(draft, 'rows', parameter, start);
  const [own, key] = [numberFrom(draft, 'row key', `r${link}id`), keyFrom(draft, d)];
  const value = draft.pick(`${own} === ${key}`, `${key} === ${own}`);
  const predicate = draft.twist(
    'predicate',
    callback(draft, { parameters: [['r', element]], value, takesThis: true }),
    {
      Plain: {
        destructured: link === '.' && (() => `({ id }) => id === ${key}`),
        named: () => `(r) => { const own = ${own}; return own === ${key}; }`,
      },
      Values: {
        loose: () => `(r) => ${own} == ${key}`,
        'by position': () => `(_r, at) => at === ${key}`,
        'second condition': () => `(r) => ${value} && r${link}n > 1`,
        'key from both': () => `(r) => ${own} === ${key} + r${link}n`,
      },
      Types: { predicate: () => `(r): r is (${element}) & { n: number; tag?: 'hit' } => ${value}` },
    },
  );
  const call =
    draft.pick(true, false) && draft.recipe.hasLibraries && parameter.name === 'rows' && !/step|this/.test(predicate)
      ? `_.${method}(${rows.it}, ${draft.recipe.seed % 2 ? predicate : `{ id: ${key} }`})`
      : `${rows.dot}${method}(${predicate})`;
  return { call, link, element };
}

function found(draft: Draft, d: string): Yielded {
  const { call, element } = searchFor(draft, 'find', d);
  const hit = () => `${keywordFor(draft, 'const')} hit = ${guarded(draft, call, 'undefined')};\n`;
  const or = (write: (missing: string) => string, statements = ''): Yielded => {
    const { value, type } = fallback(draft);
    return { statements, value: guarded(draft, write(value), '0'), type: `number | ${type}` };
  };
  const row = `${element} | undefined`;
  return draft.either<Yielded>(
    () => or((missing) => `${call}?.n ?? ${missing}`),
    () => or((missing) => `${call}?.n ${draft.pick('??', '||')} ${missing}`),
    () => or((missing) => `hit ? hit.n : ${missing}`, hit()),
    () => ({ value: guarded(draft, call, 'undefined'), type: row }),
    () => ({ value: guarded(draft, `${call}!.n`, '0'), type: 'number' }),
    () => ({ value: guarded(draft, `${call} ? ${call}!.n : 0`, '0'), type: 'number' }),
    () => ({ statements: hit(), value: `[hit, ${numberFrom(draft, 'more', d)}]`, type: 'unknown[]' }),
    () => ({
      statements: `${hit()}if (hit) (hit as Row).${draft.pick('n', 'n', 'id')}++;\n`.replace(
        '(hit as Row)',
        element === 'Row' ? 'hit' : '({ n: 0, id: 0 })',
      ),
      value: 'hit?.n',
      type: 'number | undefined',
    }),
    () => ({
      statements: `let hit: ${row} | Row = ${guarded(draft, call, 'undefined')};\nhit ??= { id: ${d}, n: 0 };\n`,
      value: 'hit',
      type: `${row} | Row`,
    }),
    () => {
      const [pattern, end] = draft.pick(
        ['{ n }', ' ?? { n: 0 }'],
        ['{ n = 0 }', ' ?? {}'],
        ['{ n }', '!'],
        ['{ id, n }', ' || { id: 0, n: k }'],
      );
      return { statements: `${keywordFor(draft, 'const')} ${pattern} = ${call}${end};\n`, value: 'n', type: 'number' };
    },
  );
}

function grouped(draft: Draft, d: string): Yielded {
  const { call, link, element } = searchFor(draft, 'filter', d);
  const counted = (value: string) => ({ value: guarded(draft, value, '0'), type: 'number | undefined' });
  return draft.either<Yielded>(
    () => ({ value: guarded(draft, call, '[]'), type: `(${element})[] | undefined` }),
    () => counted(`${call}.length`),
    () =>
      counted(`${call}.reduce((sum: number, each) => sum + ${numberFrom(draft, 'more', `(each${link}n ?? 0)`)}, 0)`),
    () => ({
      statements: `${keywordFor(draft, 'const')} own = ${call};\n`,
      value: 'own?.length',
      type: 'number | undefined',
    }),
    () => ({ statements: `const own = ${call};\nown?.reverse().pop();\n`, value: `[own, ${call}]`, type: 'unknown[]' }),
  );
}

const finding: Spelling = (draft) => sweep(draft, (d) => found(draft, d));
const grouping: Spelling = (draft) => sweep(draft, (d) => grouped(draft, d));

/** Searches and copies in a loop that does not give one value for each entry. */
function quadratic(draft: Draft): Site {
  const type = 'number[]';
  const filled = (body: (x: string, next: string) => string): Site => ({
    collector: { name: 'out', type, empty: '[]' },
    loop: loopOver(draft, false, ({ x, next }) => `${statementIn(draft, 'before', x, next)}${body(x, next)}\n`),
    value: 'out',
    type,
  });
  const chained = (write: (x: string) => string): Site => {
    const list = listFor(draft, 'array');
    return { value: list.dot + write(list.number('x')), type: 'unknown[]' };
  };
  return draft.either(
    () => filled((x, next) => `const hit = ${searchFor(draft, 'find', x).call};\nif (!hit) ${next};\nout.push(hit.n);`),
    () => filled((x) => ((key) => `if (!out.includes(${key})) out.push(${key});`)(keyFrom(draft, x))),
    () =>
      chained(
        (x) =>
          `filter((x) => ${guarded(draft, `!${reach(draft, 'keys', IDS).dot}includes(${keyFrom(draft, x)})`, 'true')})`,
      ),
    () => chained((x) => `reduce<number[]>((out, x) => [...out, ${keyFrom(draft, x)}], [])`),
  );
}

export const LOOKUPS: Spelling[] = [
  finding,
  finding,
  finding,
  finding,
  finding,
  grouping,
  grouping,
  (draft) => draft.pick(grouping, quadratic)(draft),
];
