/** Ways to look something up for each entry of a domain, and to nearly do so. */
import type { Dice } from './dice.js';
import { interlude, numberFrom, sourceOf, testOf, type Spelling } from './world.js';

/** A value for each `d` of a domain. `compute` gives the statements and the result for one of them. */
export function sweep(dice: Dice, compute: (d: string) => Spelling, xs = sourceOf(dice)): Spelling {
  const d = dice.mostly('d', 'row', 'group');
  const [statements, value] = compute(d);
  const body = statements ? `{ ${statements} return ${value}; }` : `(${value})`;
  const filling = (open: string, close: string): Spelling => [
    `const out${dice.mostly('', ': unknown[]')} = []; ${interlude(dice)} ${open}\n${statements} out.push(${value});\n${close}`,
    'out',
  ];
  return dice.pick<Spelling>(
    ['', `${xs}.map((${d}) => ${body})`],
    ['', `${xs}.map((${d}) => ${body})`],
    ['', `${xs}.map(function (${d}, i) { ${statements} return [i, ${value}]; })`],
    ['', `Array.from(${xs}, (${d}) => ${body})`],
    ['', `Array.from({ length: ${dice.pick('4', 'ys.length', 'k')} }, (_d, ${d}) => ${body})`],
    ['', `${xs}.flatMap((${d}) => ${body})`],
    ['', `_.map(${xs}, (${d}) => ${body})`],
    filling(`for (const ${d} of ${xs}) {`, '}'),
    filling(
      `for (let ${d} = 0; ${d} < ${dice.pick('4', 'k', 'count + 2')}; ${d}++) { if (${d} > 5) throw new Error();`,
      '}',
    ),
    filling(`${xs}.forEach((${d}) => {`, '});'),
    filling(`for (let i = 0; i < ${xs}.length; i++) { const ${d} = ${xs}[i];`, '}'),
  );
}

function searchFor(dice: Dice, method: string, d: string): string {
  const rows = dice.mostly(
    'rows',
    'rows.slice(1)',
    'note(rows)',
    'ys.map((id) => ({ id, n: id }))',
    'rows.filter((r) => r.n > count)',
  );
  const [r, key] = [dice.mostly('r', 'k'), dice.mostly(d, numberFrom(dice, d))];
  const predicate = dice.pick(
    `(${r}) => ${r}.id === ${key}`,
    `(${r}) => ${key} === ${numberFrom(dice, `${r}.id`)}`,
    `({ id }) => id == ${key}`,
    `function (r) { const own = r.id; return own === ${key}; }`,
    dice.mostly(
      `(r) => r.id === ${key}`,
      `(r, at) => at === ${key}`,
      `(r) => r.id === ${key} && ${testOf(dice, 'r.n')}`,
      `(r) => r.id === ${key} + r.n`,
    ),
  );
  return dice.mostly(
    `${rows}.${method}(${predicate})`,
    `_.${method}(${rows}, ${dice.pick(predicate, `{ id: ${key} }`)})`,
  );
}

const finding = (dice: Dice) =>
  sweep(dice, (d) => {
    const [find, other] = [searchFor(dice, 'find', d), numberFrom(dice, d)];
    return dice.pick<Spelling>(
      ['', find],
      ['', `${find}?.n ?? ${other}`],
      ['', `${find} ? ${find}!.n : ${other}`],
      ['', `[${other}, ${find}]`],
      ['', `(${testOf(dice, d)}) ? ${find} : null`],
      ['', `${find} ?? rows[rows.length] ?? (rows.push({ id: ${d}, n: 0 }), null)`],
      [`const hit = ${find};`, `{ hit, more: ${other} }`],
      [`const more = ${other}; let hit = ${find}; hit ??= { id: more, n: 0 };`, 'hit'],
      [`const hit = ${find}; if (hit) hit.${dice.pick('n', 'id')}++;`, 'hit?.n'],
      [`const wanted = ${other}; const hit = rows.find((r) => r.id === wanted);`, dice.pick('hit', '[hit, wanted]')],
      [`if (${d} === 1) count++;`, find],
    );
  });

const grouping = (dice: Dice) =>
  sweep(dice, (d) => {
    const filter = searchFor(dice, 'filter', d);
    return dice.pick<Spelling>(
      ['', filter],
      ['', `${filter}.length + ${numberFrom(dice, d)}`],
      ['', `${filter}.reduce((sum, each) => sum + ${numberFrom(dice, 'each.n')}, 0)`],
      ['', `${filter}.map((each) => each.${dice.pick('n', 'id')}++)`],
      [`const own = ${filter}; own.reverse().pop();`, `[own, ${filter}]`],
    );
  });

function filling(dice: Dice): Spelling {
  const missing = dice.mostly('0', 'null', 'k', 'box.n', '-1', '[]', 'count++', 'note(0)');
  const zipped = dice.pick('xs.map((x, i) => [x, ys[i]])', 'ys.map((y, i) => [xs[i], y] as const)', '_.zip(xs, ys)');
  const [start, map] = dice.pick(['', 'table'], [`const zipped = new Map(${zipped}); ${interlude(dice)}`, 'zipped']);
  const [statements, value] = sweep(
    dice,
    (d) =>
      dice.pick<Spelling>(
        ['', `${map}.get(${d}) ${dice.mostly('??', '||')} ${missing}`],
        ['', `${map}.has(${d}) ? ${map}.get(${d}) : ${missing}`],
        [`const v = ${map}.get(${d});`, `v === undefined ? ${missing} : v`],
        ['', `Object.hasOwn(record, ${d}) ? record[${d}] : ${missing}`],
        ['', `ys[xs.indexOf(${d})]${dice.pick('', ` ?? ${missing}`)}`],
        [
          `const at = xs.${dice.pick('indexOf', 'lastIndexOf')}(${d});`,
          `at ${dice.mostly('>= 0', '> 0')} ? ys[at] : ${missing}`,
        ],
        ['', `${dice.pick('hook', 'note', 'checked')}(${d}) ?? ${missing}`],
      ),
    dice.mostly('[0, 1, 2, 3]', 'xs', 'ys', '[...xs].map(hook)', '[k++, k++]', 'xs.reverse()'),
  );
  return [start + statements, value];
}

export const LOOKUPS = [finding, finding, finding, grouping, grouping, filling, filling];
