/** A program while it is being written: its choices, its twists, and what they need declared. */
import { Dice } from './dice.js';
import { AMBIENT, type Parameter } from './world.js';

export const OBLIGATIONS = ['Timing', 'Values', 'Bindings', 'Reach', 'Types'] as const;
export type Obligation = (typeof OBLIGATIONS)[number];

/** The obligation that a twist puts to the test. A plain twist is only another way to say the same. */
export type Strain = Obligation | 'Plain';

export interface Twist {
  readonly slot: string;
  readonly name: string;
  readonly strain: Strain;
}

export type Twists<T> = Partial<Record<Strain, Record<string, (() => T) | false | undefined>>>;

/** A value that the site reads, and so one that other code may want to change. */
export interface Target {
  readonly parameter: Parameter;
  /** The variable or property through which the site reads it, if that can be assigned. */
  readonly place: string;
}

export interface Recipe {
  readonly seed: number;
  /** The slots that get a twist. Each draws from dice of its own, so dropping one leaves the rest as they were. */
  readonly twisted: readonly string[];
  readonly strains: readonly Strain[];
  readonly hasLibraries: boolean;
}

const hashOf = (text: string) => [...text].reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 7);

export class Draft {
  /** Every slot that has a twist on offer, as many times as its weight. */
  readonly slots: string[] = [];
  readonly twists: Twist[] = [];
  readonly parameters = new Map(AMBIENT.map((each) => [each.name, each]));
  /** The names that no other program of the file may share. */
  readonly names = new Set(['run', 'count', 'seen']);
  readonly declarations: string[] = [];
  readonly setup: string[] = [];
  readonly afterwards: string[] = [];
  readonly targets: Target[] = [];
  /** Conditions under which alone the values reached so far can be read. */
  readonly guards: string[] = [];
  /** Whether an optional link or a guard can leave the site without a value. */
  mayBeAbsent = false;

  private readonly met = new Map<string, number>();
  private dice: Dice;
  private isInTwist = false;

  constructor(
    readonly recipe: Recipe,
    private readonly id: number,
  ) {
    this.dice = new Dice(recipe.seed);
  }

  pick<T>(...choices: readonly T[]): T {
    return this.dice.pick(...choices);
  }

  /** Like `pick`, for choices that have slots or declarations of their own. */
  either<T>(...choices: readonly ((() => T) | false)[]): T {
    return this.pick(...choices.filter((each) => each !== false))();
  }

  twist<T>(kind: string, usual: T, twists: Twists<T>, weight = 2): T {
    if (this.isInTwist) return usual;
    this.met.set(kind, (this.met.get(kind) ?? 0) + 1);
    const slot = `${kind} ${this.met.get(kind)}`;
    if (this.recipe.strains.some((strain) => twists[strain])) this.slots.push(...Array<string>(weight).fill(slot));
    if (!this.recipe.twisted.includes(slot)) return usual;

    const options = this.recipe.strains.flatMap((strain) =>
      Object.entries(twists[strain] ?? {}).flatMap(([name, write]) => (write ? [{ strain, name, write }] : [])),
    );
    if (options.length === 0) return usual;
    const outer = this.dice;
    [this.dice, this.isInTwist] = [new Dice(Math.imul(this.recipe.seed, 8191) ^ hashOf(slot)), true];
    const { strain, name, write } = this.pick(...options);
    const written = write();
    [this.dice, this.isInTwist] = [outer, false];
    this.twists.push({ slot, name: `${kind}: ${name}`, strain });
    return written;
  }

  fresh(stem: string): string {
    let name = stem;
    for (let nth = 2; this.names.has(name) || this.parameters.has(name); nth++) name = stem + nth;
    this.names.add(name);
    return name;
  }

  /** A name as it will stand in the file. */
  inFile(name: string): string {
    return this.names.has(name) || this.parameters.has(name) ? `${name}_${this.id}` : name;
  }

  use(parameter: Parameter): string {
    this.parameters.set(parameter.name, parameter);
    return parameter.name;
  }

  /** A new parameter, whose value Unchain cannot see. */
  given(stem: string, type: string, make: Parameter['make']): string {
    return this.use({ name: this.fresh(stem), type, make });
  }

  /** A new name, with the statements that bind it before the site. */
  local(stem: string, write: (name: string) => string): string {
    const name = this.fresh(stem);
    this.setup.push(write(name));
    return name;
  }

  /** A new name at the top level of the file. */
  declared(stem: string, write: (name: string) => string): string {
    const name = this.fresh(stem);
    this.declarations.push(write(name));
    return name;
  }
}

/** Code that a rule may rewrite. */
export interface Site {
  /** The variable that a loop fills. */
  readonly collector?: { readonly name: string; readonly type: string; readonly empty: string };
  /** Statements that may stand apart from the rest, such as the first links of a chain. */
  readonly opening?: string;
  readonly loop?: string;
  readonly value: string;
  readonly type: string;
}

export type Spelling = (draft: Draft) => Site;
