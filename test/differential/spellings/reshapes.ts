/** Ways to rename keys, to make and turn matrices and to keep running values, and to nearly do so. */
import { callback, keywordFor } from '../axes/callbacks.js';
import { numberFrom, statementIn } from '../axes/effects.js';
import { guarded, reach } from '../axes/reach.js';
import { listFor, loopOver, settled } from '../axes/walks.js';
import type { Draft, Site, Spelling } from '../draft.js';
import { GRID, HEIGHT, K, recordOf, tableOf, WIDTH } from '../world.js';
import { fallback, storedIn } from './gaps.js';

const kept = (draft: Draft, value: string, type: string) =>
  draft.twist('kept', value, {
    Timing: { logged: () => `note(${value})` },
    Values: { copied: () => `structuredClone(${value})` },
    Types: { cast: () => `${value} as ${draft.pick(`${type} | string`, 'any')}`, assertion: () => `${value}!` },
  });

function renamingInObject(draft: Draft): Site {
  const stored = storedIn(draft);
  const { it } = settled(draft, reach(draft, 'source', recordOf(stored.type, stored.item)));
  const [list, pattern, read] = draft.pick(
    [`Object.entries(${it})`, '[key, v]', 'v'],
    [`Object.keys(${it})`, 'key', `${it}[key]`],
  );
  const length = () => numberFrom(draft, 'key', 'key.length');
  const renamed = draft.either(
    () => 'key.trim().toLowerCase()',
    () => `\`data-\${key}\``,
    () => `\`-\${key}\${${length()}}\``,
    () => `'x' + ${length()}`,
    length,
  );
  const [value, type] = [kept(draft, read, stored.type), `Record<string, ${stored.type} | string>`];
  const first = statementIn(draft, 'before', 'key.length');
  const add = first + draft.pick(`out[${renamed}] = ${value};\n`, `const next = ${renamed};\nout[next] = ${value};\n`);
  const filled = (loop: string): Site => ({ collector: { name: 'out', type, empty: '{}' }, loop, value: 'out', type });
  const each = (before: string[], statements: string, result?: string) =>
    callback(draft, { parameters: [...before, pattern].map((name) => [name]), statements, value: result });
  const entries = () => ({
    value: `Object.fromEntries(${list}.map(${each([], first, `[${renamed}, ${value}]`)}))`,
    type,
  });
  const own = draft.pick(`if (!Object.hasOwn(${it}, key)) continue;\n`, '');
  return draft.either<Site>(
    entries,
    entries,
    () => ({
      value: `${list}.reduce(${each(['out'], first, `{ ...out, [${renamed}]: ${value} }`)}, {}${draft.pick('', ` as ${type}`)})`,
      type,
    }),
    () => ({ value: `${list}.reduce<${type}>(${each(['out'], add, 'out')}, {})`, type }),
    () => filled(`for (${keywordFor(draft, 'const')} ${pattern} of ${list}) {\n${add}}`),
    () => filled(`${list}.forEach(${each([], add)});`),
    () => filled(`for (const key in ${it}) {\n${own}${read === 'v' ? `const v = ${it}[key];\n` : ''}${add}}`),
  );
}

function renamingInMap(draft: Draft): Site {
  const stored = storedIn(draft);
  const { it, dot } = settled(draft, reach(draft, 'source', tableOf(stored.type, stored.item)));
  const [renamed, value] = [`${numberFrom(draft, 'key', 'id')} % 3`, kept(draft, 'v', stored.type)];
  const first = statementIn(draft, 'before', 'id');
  const type = `Map<number, ${stored.type} | string>`;
  const add = `{\n${first}out.set(${renamed}, ${value});\n}`;
  const filled = (loop: string): Site => ({
    collector: { name: 'out', type, empty: draft.pick('new Map()', `new ${type}()`) },
    loop,
    value: 'out',
    type,
  });
  const pair = () => callback(draft, { parameters: [['[id, v]']], statements: first, value: `[${renamed}, ${value}]` });
  return draft.either<Site>(
    () => ({ value: `new ${draft.pick('Map', type)}([...${it}${draft.pick('', '.entries()')}].map(${pair()}))`, type }),
    () => ({ value: `new Map(Array.from(${it}, ${pair()}))`, type }),
    () => ({ value: `[...${it}].reduce((out, [id, v]) => out.set(${renamed}, ${value}), new ${type}())`, type }),
    () => filled(`for (const [id, v] of ${it}) ${add}`),
    () => filled(`${dot}forEach((v, id) => ${add});`),
  );
}

function matrix(draft: Draft): Site {
  const width = draft.twist('width is', reach(draft, 'width', WIDTH).it, {
    Plain: { literal: () => '2' },
    Timing: { logged: () => 'note(2)', throws: () => 'checked(k + 1)', counter: () => 'count++ % 3' },
    Values: { triangle: () => 'r + 1', 'first row': () => `${draft.use(GRID)}[0].length` },
  });
  const height = guarded(draft, reach(draft, 'height', HEIGHT).it, '0');
  const counted = (name: string, length: string, value: string, returns: string) => {
    const each = callback(draft, {
      parameters: [
        ['_x', 'unknown'],
        [name, 'number'],
      ],
      statements: statementIn(draft, 'before', name),
      value,
      returns,
    });
    return draft.pick(
      `Array.from({ length: ${length} }, ${each})`,
      `[...Array(${length})].map(${each})`,
      `new Array(${length}).fill(0).map(${each})`,
    );
  };
  const cell = draft.either(
    () => fallback(draft),
    () => ({ value: numberFrom(draft, 'cell', 'r'), type: 'number' }),
  );
  const type = `(${cell.type} | number)[]`;
  const row = draft.either(
    () => `${draft.pick('Array', 'new Array', `Array<${cell.type}>`)}(${width}).fill(${cell.value})`,
    () => counted('c', width, cell.value, cell.type),
    () => counted('c', width, `r * 3 + ${numberFrom(draft, 'cell', 'c')}`, 'number'),
  );
  return draft.pick(true, true, false)
    ? { value: counted('r', height, row, type), type: `${type}[]` }
    : {
        collector: { name: 'out', type: `${type}[]`, empty: '[]' },
        loop: `for (${keywordFor(draft, 'let')} r = 0; r < ${height}; r++) out.push(${row});`,
        value: 'out',
        type: `${type}[]`,
      };
}

function turning(draft: Draft): Site {
  const { it } = settled(draft, reach(draft, 'source', GRID));
  const c = numberFrom(draft, 'column', 'c');
  const column = draft.pick(`${it}.map((row) => row[${c}])`, `${it}.map((_row, r) => ${it}[r][${c}])`);
  const value = draft.pick(
    `${it}[0].map((_x, c) => ${column})`,
    `Array.from({ length: ${it}[0].length }, (_x, c) => ${column})`,
  );
  return { value, type: 'number[][]' };
}

const seedFor = (draft: Draft) =>
  draft.either(
    () => '0',
    () => numberFrom(draft, 'seed', reach(draft, 'start', K).it),
  );

function runningTotal(draft: Draft): Site {
  const seed = settled(draft, seedFor(draft));
  const opening = draft.twist('total', `let total = ${seed};`, {
    Bindings: {
      var: () => `var total = ${seed};`,
      'read later': () => (draft.afterwards.push('seen.push(total);'), `let total = ${seed};`),
      'seen by a closure': () => `let total = ${seed};\nconsole.log(() => total);`,
    },
    Types: { annotated: () => `let total: ${draft.pick('number', 'any')} = ${seed};` },
  });
  const update = (x: string) => {
    const amount = numberFrom(draft, 'amount', x);
    return draft.pick(
      `total += ${amount}`,
      `total -= ${amount} - 1`,
      `total = Math.max(total, ${amount})`,
      `total ||= ${amount}`,
    );
  };
  const type = 'number[]';
  if (draft.pick(true, false)) {
    const loop = loopOver(draft, false, ({ x, next }) => {
      const step = update(x);
      return (
        statementIn(draft, 'before', x, next) + draft.pick(`${step};\nout.push(total);\n`, `out.push((${step}));\n`)
      );
    });
    return { collector: { name: 'out', type, empty: '[]' }, opening, loop, value: 'out', type };
  }
  const { dot, number, element } = listFor(draft, 'numeric');
  const step = update(number('x'));
  const [statements, value] = draft.pick(['', `(${step})`], [`${step};\n`, 'total']);
  const each = callback(draft, {
    parameters: [['x', element]],
    statements: statementIn(draft, 'before', number('x')) + statements,
    value,
    returns: 'number',
    takesThis: true,
  });
  return { opening, value: `${dot}map(${each})`, type: 'ArrayLike<number>' };
}

function totalFromStart(draft: Draft): Site {
  const { it, dot, number, element } = listFor(draft, 'numeric');
  const step = callback(draft, {
    parameters: [
      ['sum', 'number'],
      ['x', element],
    ],
    value: `sum + ${numberFrom(draft, 'amount', number('x'))}`,
    returns: 'number',
  });
  const end = draft.twist('end', 'i + 1', { Values: { exclusive: () => 'i' } }, 1);
  const [parameters, list] = draft.pick(['_x, i', it], ['_x, i, all', 'all']);
  const total = guarded(
    draft,
    `${list}.slice(0, ${end}).reduce${element === 'number' ? '' : '<number>'}(${step}, ${seedFor(draft)})`,
    '0',
  );
  return { value: `${dot}map((${parameters}) => ${total})`, type: 'ArrayLike<number>' };
}

export const RESHAPES: Spelling[] = [
  renamingInObject,
  renamingInObject,
  renamingInMap,
  matrix,
  matrix,
  turning,
  runningTotal,
  runningTotal,
  totalFromStart,
];
