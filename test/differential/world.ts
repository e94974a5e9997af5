/** What every program has in scope, and its arguments, which keep to what docs/safety.md assumes and to no more. */
import { Dice } from './dice.js';

export const LIBRARIES = `import _ from 'lodash';\nimport * as R from 'ramda';\n`;

export const COMMON = `type Row = { id: number; n: number };
type Page = Record<'evaluate' | 'evaluateHandle' | 'executeScript', <A, B>(code: (sent: A) => B, sent: A) => Promise<B>>;
class AppError extends Error {}
function note<T>(value: T): T { console.log(value); return value; }
function checked(value: number): number { if (value >= 3) throw new AppError('refused ' + value); return value; }
const isOdd = (value: number) => value % 2 === 1;
const isLate = (value: number, position: number = 2) => value < position;
`;

export const PRELUDE = LIBRARIES + COMMON;

export interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly make: (world: World) => unknown;
  /** Expressions that change the value `IT`. None of them can keep a loop going for ever. */
  readonly changes?: readonly string[];
  /** Another value of the type, made from `IT`. */
  readonly other?: string;
  /** What stands in for it after `??`. */
  readonly empty?: string;
}

/** The arguments of one call. A tame world is one in which what an unsafe fix supposes is true. */
export class World {
  /** What code that Unchain cannot see may do to the arguments. */
  readonly harms: (() => unknown)[] = [];
  readonly dice: Dice;
  private readonly made = new Map<Parameter, unknown>();

  constructor(
    seed: number,
    readonly isTame: boolean,
    readonly log: (value: unknown) => void,
  ) {
    this.dice = new Dice(seed);
  }

  valueFor<T>(parameter: Parameter): T {
    if (!this.made.has(parameter)) this.made.set(parameter, parameter.make(this));
    return this.made.get(parameter) as T;
  }

  small = (): number => this.dice.below(5);

  row = (): { id: number; n: number } => ({ id: this.small(), n: this.small() });

  /** The value, or now and then what stands for its absence. */
  unless<T, U>(value: T, absent: U): T | U {
    return !this.isTame && this.dice.oneIn(3) ? absent : value;
  }

  /** Some are long, since the library scans for a few keys, and only an index can go stale. */
  list<T>(item: () => T): T[] {
    const items = this.unless<T[], T[]>([item(), ...this.dice.list(this.dice.oneIn(6) ? 24 : 4, item)], []);
    const extra = item();
    this.harms.push(
      () => items.reverse(),
      () => items.pop(),
      () => items.length < 8 && items.push(extra),
    );
    return items;
  }
}

const REORDERINGS = ['IT.reverse()', 'IT.copyWithin(0, 1)'];
const RESIZINGS = ['IT.pop()', 'IT.shift()', 'IT.splice(1, 1)'];

export const listOf = (name: string, element: string, item: (world: World) => unknown, ...changes: string[]) =>
  ({
    name,
    type: /\W/.test(element) ? `(${element})[]` : `${element}[]`,
    make: (world) => world.list(() => item(world)),
    changes: [...REORDERINGS, ...RESIZINGS, ...changes],
    other: 'IT.slice(1)',
    empty: '[]',
  }) satisfies Parameter;

const numberOf = (name: string, make: (world: World) => number): Parameter => ({
  name,
  type: 'number',
  make,
  other: '(IT + 1) % 4',
  empty: '1',
});

export const XS = listOf(
  'xs',
  'number',
  (world) => (!world.isTame && world.dice.oneIn(20) ? -0 : world.small()),
  'IT.fill(1)',
  'IT.length > 1 && (IT[1] = 3)',
  'IT.length < 8 && IT.push(2)',
);

export const ROWS = listOf(
  'rows',
  'Row',
  (world) => {
    const row = world.row();
    if (world.dice.oneIn(3)) world.harms.push(() => row.id++);
    return row;
  },
  'IT.forEach((each) => each.id++)',
  'IT[0] && IT[0].id++',
  'IT.length < 8 && IT.push({ id: 2, n: 7 })',
);

/** The keys of a pair of parallel arrays. Nothing changes the length of either. */
export const IDS: Parameter = {
  name: 'ids',
  type: 'number[]',
  make(world) {
    const ids = world.dice.list(4, world.small);
    world.harms.push(() => ids.reverse());
    return ids;
  },
  changes: REORDERINGS,
  other: 'IT.toReversed()',
};

export const parallelTo = (type: string, item: (world: World) => unknown): Parameter => ({
  ...IDS,
  name: 'amounts',
  type: `(${type})[]`,
  make: (world) => world.valueFor<number[]>(IDS).map(() => item(world)),
});

export const tableOf = (type: string, item: (world: World) => unknown): Parameter => ({
  name: 'table',
  type: `Map<number, ${type}>`,
  make(world) {
    const table = new Map(world.dice.list(4, () => [world.small(), item(world)]));
    const extra = item(world);
    world.harms.push(() => [table.delete(1), table.set(2, extra)]);
    return table;
  },
  changes: ['IT.delete(1)', 'IT.delete(3)', 'IT.has(0) && IT.set(2, IT.get(0)!)'],
  other: 'new Map([...IT].slice(1))',
  empty: `new Map<number, ${type}>()`,
});

export const recordOf = (type: string, item: (world: World) => unknown): Parameter => ({
  name: 'record',
  type: `Record<string, ${type}>`,
  make(world) {
    const key = () => world.dice.pick('a', 'A', 'b', ' b', '1', '2', '3', world.isTame ? 'c' : '__proto__');
    const record = Object.fromEntries(world.dice.list(5, () => [key(), item(world)]));
    const extra = item(world);
    world.harms.push(() => [delete record.b, (record[2] = extra)]);
    const inherited = { 4: item(world), c: item(world) };
    return world.isTame || !world.dice.oneIn(5) ? record : Object.setPrototypeOf(record, inherited);
  },
  changes: ['delete IT.b', 'delete IT[2]', "'a' in IT && (IT[3] = IT.b = IT.a)"],
  other: '{ ...IT, b: IT.a }',
  empty: `({} as Record<string, ${type}>)`,
});

export const GRID: Parameter = {
  name: 'grid',
  type: 'number[][]',
  make: (world) => world.list(() => world.unless([world.small(), world.small()], [world.small()])),
  changes: REORDERINGS,
  other: 'IT.toReversed()',
};

export const K = numberOf('k', (world) => world.dice.below(4));
export const HEIGHT = numberOf('height', (world) => world.dice.below(3));
export const WIDTH = numberOf('width', (world) => world.dice.below(4));

/** Only a matrix's sizes are assumed to be whole. */
export const LIMIT = numberOf('limit', (world) => world.unless(world.small(), world.dice.pick(2.5, -1, 0.5, NaN)));

const HOOK: Parameter = {
  name: 'hook',
  type: '(value: number) => number',
  make(world) {
    const [nth, poison] = [world.dice.below(1000), world.dice.below(12)];
    return (value: number) => {
      if (world.isTame) return value;
      world.log(value);
      world.harms[nth % world.harms.length]?.();
      if (value === poison) throw new RangeError(`the hook refuses ${value}`);
      return value;
    };
  },
};

/** Runs source text where only the built-ins exist. */
const remotely =
  ({ log }: World) =>
  (code: unknown, sent: unknown): unknown =>
    new Function('console', `'use strict'; return (${code})`)({ log })(sent);

const REMOTE: Parameter = { name: 'remote', type: '(code: string, sent: unknown) => unknown', make: remotely };

const PAGE: Parameter = {
  name: 'page',
  type: 'Page',
  make(world) {
    const evaluate = async (code: unknown, sent: unknown) => remotely(world)(code, sent);
    return { evaluate, evaluateHandle: evaluate, executeScript: evaluate };
  },
};

/** A program gets these as parameters by mentioning them. */
export const AMBIENT: readonly Parameter[] = [K, HOOK, REMOTE, PAGE];
