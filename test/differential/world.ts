/** What every generated program has in scope, the arguments that it gets, and the expressions that it is made of. */
import type { Dice } from './dice.js';

export const PRELUDE = `
import _ from 'lodash';
import * as R from 'ramda';
interface Row { id: number; n: number }
const note = <T>(value: T): T => (console.log(value), value);
const isOdd = (value: number) => value % 2 === 1;
const isLate = (value: number, position: number) => value < position;
const withIndex = <T>(items: T[]) => items.map((item, position) => [item, position] as const);
function checked(value: number): number {
  if (value === 3) throw new RangeError('three');
  return value;
}
`;

export const PARAMETERS = [
  'xs: number[]',
  'ys: number[]',
  'rows: Row[]',
  'table: Map<number, number>',
  'record: Record<string, number>',
  'grid: number[][]',
  'maybe: number[] | undefined',
  'k: number',
  'hook: (value: number) => number',
].join(', ');

export const LOCALS = 'let count = 0; const seen: number[] = []; const alias = xs; const box = { xs, n: 1 };';
export const STATE = 'count, seen, box, k';

/**
 * Arguments within what "safe" assumes. A hostile `hook`, whose code Unchain cannot see, prints and changes the other
 * arguments. A tame one does nothing, as an unsafe fix supposes.
 */
export function argumentsFor(dice: Dice, hook: 'hostile' | 'tame', log: (value: unknown) => void): unknown[] {
  const small = () => dice.below(5);
  const xs = dice.list(5, small);
  const ys = xs.map(small);
  const row = () => ({ id: small(), n: small() });
  const rows = [...dice.list(4, row), ...(hook === 'tame' ? [row(), row()] : [])];
  const table = new Map(dice.list(3, () => [small(), small()]));
  const keys = dice.list(4, () => dice.pick('a', 'A', 'b', ' b', '1', '2', hook === 'tame' ? 'c' : '__proto__'));
  const record = Object.fromEntries(keys.map((key) => [key, small()]));
  const grid = [0, ...dice.list(2, small)].map(() => xs.map(small));
  const harms = [
    () => xs.reverse(),
    () => [xs.pop(), ys.pop()],
    () => xs.length < 8 && [xs.push(2), ys.push(1)],
    () => rows.reverse(),
    () => rows.forEach((row) => row.id++),
    () => [table.delete(1), delete record.b, (record.a = 7)],
  ];
  const harm = dice.pick(...harms);
  const hostile = (value: number) => (log(value), harm(), value);
  const maybe = dice.pick(undefined, dice.list(3, small));
  return [
    xs,
    ys,
    rows,
    table,
    record,
    grid,
    maybe,
    dice.below(4),
    hook === 'tame' ? (value: number) => value : hostile,
  ];
}

/** A number made from this one, now and then with an effect, a throw, or a dependence on what others change. */
export function numberFrom(dice: Dice, x: string): string {
  if (!dice.oneIn(3)) return dice.mostly(x, `${x} * 2`, `(${x} + k)`, `Math.abs(${x})`, `(${x} > 1 ? ${x} : k)`);
  return dice.pick(
    `note(${x})`,
    `checked(${x})`,
    `hook(${x})`,
    `(${x} + count)`,
    `(${x} + count++)`,
    `(${x} + k++ % 2)`,
    `(${x} + seen.length)`,
    `(seen.push(${x}), ${x})`,
    `(${x} + box.n)`,
    `(box.n += ${x})`,
    `(${x} + xs.length)`,
    `(xs.reverse(), ${x})`,
    `(alias.fill(1), ${x})`,
    `(box.xs.sort(), ${x})`,
    `(xs = ys, ${x})`,
    `(ys.reverse(), ${x})`,
    `(rows.reverse(), ${x})`,
    `(rows.forEach((each) => each.id++), ${x})`,
    `(table.set(1, 4), ${x})`,
    `(record.b = 4, ${x})`,
    `(${x} + rows[1].n)`,
  );
}

export function testOf(dice: Dice, x: string, i?: string): string {
  const value = numberFrom(dice, x);
  const simple = dice.pick(`${value} > 1`, `${value} % 2 === 0`, `${value} !== k`, `isOdd(${value})`, `!${x}`, value);
  const others = [
    `${simple} && ${numberFrom(dice, x)} < 4`,
    `${simple} || ${numberFrom(dice, x)} === 0`,
    `!(${simple})`,
    `ys.some((x) => x === ${value})`,
    `ys.some((i, item) => i + item > ${value})`,
    `[${x}].map((${dice.pick('x', 'i', 'p')}) => k).includes(${x})`,
    ...(i ? [`${i} > 0 && ${simple}`, `ys[${i}] > ${value}`, `xs[${i} - 1] < ${value}`, `xs[${i}] > 1`] : []),
  ];
  return dice.oneIn(3) ? dice.pick(...others) : simple;
}

/** A statement that may stand between the parts of an idiom. */
export const interlude = (dice: Dice) =>
  dice.oneIn(2) ? '' : dice.pick('if (k === 2) return k;', 'seen.push(k);', `void (${numberFrom(dice, 'k')});`);

export const sourceOf = (dice: Dice) =>
  dice.mostly('xs', 'alias', 'box.xs', 'xs.slice(1)', 'xs.map(note)', '[1, , 3, 2]', '(maybe ?? ys)', 'grid[0]');

/** Code with a site in it: the statements that come first, and the expression for its value. */
export type Spelling = readonly [statements: string, value: string];
