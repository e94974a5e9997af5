/** Ways to rename keys, to make and turn matrices and to keep running values, and to nearly do so. */
import type { Dice } from './dice.js';
import { interlude, numberFrom, sourceOf, type Spelling } from './world.js';

function renamingInObject(dice: Dice): Spelling {
  const [key, o] = [dice.mostly('key', 'name', 'item'), dice.mostly('record', '{ ...record }', 'note(record)')];
  const [list, pattern, value] = dice.pick(
    [`Object.entries(${o})`, `[${key}, v]`, 'v'],
    ['Object.keys(record)', key, `record[${key}]`],
  );
  const renamed = dice.pick(
    `${key}.trim().toLowerCase()`,
    `${key}.toUpperCase()`,
    `\`-\${${key}}\${${numberFrom(dice, value)}}\``,
    `'x' + ${numberFrom(dice, `${key}.length`)}`,
    `Number(${key}) + 1`,
  );
  const kept = dice.mostly(value, numberFrom(dice, value));
  const add = dice.pick(`out[${renamed}] = ${kept};`, `const next = ${renamed}; out[next] = ${kept};`);
  const filling = (loop: string): Spelling => [
    `const out: Record<string, number> = {}; ${interlude(dice)} ${loop}`,
    'out',
  ];
  return dice.pick<Spelling>(
    ['', `Object.fromEntries(${list}.map((${pattern}) => [${renamed}, ${kept}]))`],
    [
      '',
      `Object.fromEntries(${list}.map((${pattern}) => { const n = ${numberFrom(dice, value)}; return [${renamed} + '' + n, ${kept}]; }))`,
    ],
    ['', `${list}.reduce((out, ${pattern}) => ({ ...out, [${renamed}]: ${kept} }), {})`],
    ['', `${list}.reduce<Record<string, number>>((out, ${pattern}) => { ${add} return out; }, {})`],
    filling(`for (const ${pattern} of ${list}) { ${add} }`),
    filling(`${list}.forEach((${pattern}) => { ${add} });`),
    filling(
      `for (const ${key} in record) { if (!Object.hasOwn(record, ${key})) continue; const v = record[${key}]; ${add} }`,
    ),
  );
}

function renamingInMap(dice: Dice): Spelling {
  const [renamed, kept] = [`${numberFrom(dice, 'id')} % 3`, dice.mostly('v', numberFrom(dice, 'v'))];
  const filling = (loop: string): Spelling => [`const out = new Map<number, number>(); ${loop}`, 'out'];
  return dice.pick<Spelling>(
    ['', `new Map([...table${dice.pick('', '.entries()')}].map(([id, v]) => [${renamed}, ${kept}]))`],
    ['', `new Map(Array.from(table, ([id, v]) => [${renamed}, ${kept}]))`],
    ['', `[...table].reduce((out, [id, v]) => out.set(${renamed}, ${kept}), new Map<number, number>())`],
    filling(`for (const [id, v] of table) out.set(${renamed}, ${kept});`),
    filling(`table.forEach((v, id) => { out.set(${renamed}, ${kept}); });`),
  );
}

function matrix(dice: Dice): Spelling {
  const size = () => dice.mostly(dice.pick('2', 'xs.length', 'k'), 'box.n % 3', 'note(2)', 'count % 3');
  const counted = (name: string, value: string, length = size()) =>
    dice.pick(
      `Array.from({ length: ${length} }, (_x, ${name}) => ${value})`,
      `[...Array(${length})].map((_x, ${name}) => ${value})`,
      `new Array(${length}).fill(0).map(function (_x, ${name}) { return ${value}; })`,
    );
  const [r, c] = ['r', dice.mostly('c', 'r')];
  const row = dice.pick(
    `Array(${size()}).fill(${dice.pick('0', "''", 'k', r, 'box', 'hook', '[]', 'count++')})`,
    counted(c, dice.pick('1', numberFrom(dice, c), `${r} * 3 + ${numberFrom(dice, c)}`, `[${r}]`, 'seen')),
    counted(c, c, `${r} + 1`),
  );
  return dice.mostly<Spelling>(
    ['', counted(r, row)],
    [
      `const out: unknown[][] = []; ${interlude(dice)} for (let r = 0; r < ${dice.pick('2', 'ys.length')}; r++) out.push(${row});`,
      'out',
    ],
  );
}

function turning(dice: Dice): Spelling {
  const column = dice.pick(
    `grid.map((row) => row[${dice.mostly('c', numberFrom(dice, 'c'))}])`,
    `grid.map((_row, r) => ${dice.mostly('grid[r][c]', 'grid[0][c]', 'grid[r][r]')})`,
  );
  return [
    '',
    dice.pick(`grid[0].map((_x, c) => ${column})`, `Array.from({ length: grid[0].length }, (_x, c) => ${column})`),
  ];
}

function running(dice: Dice): Spelling {
  const xs = sourceOf(dice);
  const [seed, amount] = [dice.mostly('0', numberFrom(dice, 'k')), numberFrom(dice, 'x')];
  const update = dice.pick(
    `total += ${amount}`,
    `total -= ${amount} - 1`,
    `total = Math.max(total, ${amount})`,
    `total *= ${amount} + total % 2`,
    `total ||= ${amount}`,
  );
  const start = `let total = ${seed}; ${interlude(dice)}`;
  const step = `(sum, x${dice.mostly('', ', i')}) => sum + ${dice.mostly(amount, 'x * i')}`;
  return dice.pick<Spelling>(
    ['', `${xs}.map((_x, i) => ${xs}.slice(0, i${dice.mostly(' + 1', '')}).reduce(${step}, ${seed}))`],
    ['', `${xs}.map((_x, i, all) => all.slice(0, i + 1).reduce(${step}, ${seed}))`],
    [start, `${xs}.map((x) => (${update}))`],
    [start, `${xs}.map((x) => { ${update}; return ${dice.mostly('total', 'x', '() => total')}; })`],
    [
      `const out: number[] = []; ${start} for (const x of ${xs}) { ${update}; out.push(total); }`,
      dice.mostly('out', '[out, total]'),
    ],
    [
      `${start} const out: number[] = []; for (let i = 0; i < ys.length; i++) { const x = ys[i]; out.push(${update}); }`,
      'out',
    ],
  );
}

export const RESHAPES = [renamingInObject, renamingInObject, renamingInMap, matrix, matrix, turning, running, running];
