/** From a seed to a program: a spelling, with up to three of its slots twisted. */
import { bodyAround, launched } from './axes/contexts.js';
import { FLAW } from './axes/effects.js';
import { parenthesised } from './axes/parentheses.js';
import { Dice } from './dice.js';
import { Draft, OBLIGATIONS, type Recipe, type Strain, type Twist } from './draft.js';
import { GAPS } from './spellings/gaps.js';
import { INDICES } from './spellings/indices.js';
import { LOOKUPS } from './spellings/lookups.js';
import { RESHAPES } from './spellings/reshapes.js';
import type { Parameter } from './world.js';

const SPELLINGS = [...INDICES, ...LOOKUPS, ...GAPS, ...RESHAPES];

export interface Program {
  /** Ends each of its own names, as in `run_7`, so that what a file shows of one program says nothing of another. */
  readonly id: number;
  readonly seed: number;
  /** TypeScript that exports the function `run`. */
  readonly text: string;
  readonly parameters: readonly Parameter[];
  readonly twists: readonly Twist[];
}

function write(draft: Draft): Pick<Program, 'text' | 'parameters'> {
  const mentionedIn = (text: string) => {
    const words = new Set(text.match(/\w+/g));
    return [...draft.parameters.values()].filter(({ name }) => words.has(name));
  };
  const listed = (parameters: Parameter[]) => parameters.map(({ name, type }) => `${name}: ${type}`).join(', ');
  const body = bodyAround(draft, draft.pick(...SPELLINGS)(draft));
  const sent = mentionedIn(body);
  const whole = launched(draft, body, { names: sent.map(({ name }) => name).join(', '), type: `{ ${listed(sent)} }` });
  const parameters = mentionedIn(whole);
  const directive = draft.pick('// @ts-expect-error', '// @ts-expect-error', '// @ts-ignore');
  const text = [...draft.declarations, `export function run(${listed(parameters)}) {`, whole, '}\n']
    .join('\n')
    .split('\n')
    .map((line) => (line.includes(FLAW) ? `${directive}\n${line}` : line))
    .join('\n');
  return { text: parenthesised(draft, text), parameters };
}

/** Many faults need two twists to meet, as a throw and a `try`, which is likelier where few strains are drawn from. */
const FOCUSES: readonly (readonly Strain[])[] = [
  ['Plain', 'Timing'],
  ['Timing'],
  ['Timing', 'Bindings'],
  ['Timing', 'Bindings'],
  ['Plain', 'Bindings'],
  ['Plain', 'Values'],
  ['Plain', 'Types'],
];

/** Chooses the slots to twist, from those that the program has without a twist. */
export function recipeFor(seed: number, allowed: Recipe['strains'], hasLibraries: boolean): Recipe {
  const dice = new Dice(~seed - 1);
  const focus = dice.oneIn(2) ? dice.pick(...FOCUSES) : allowed;
  const strains = allowed.filter((strain) => focus.includes(strain));
  const plain = new Draft({ seed, strains, hasLibraries, twisted: [] }, 0);
  write(plain);
  const twisted = Array.from({ length: dice.pick(0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3) }, () => dice.pick(...plain.slots));
  return { ...plain.recipe, twisted: [...new Set(twisted)] };
}

export function programFrom(recipe: Recipe, id: number): Program {
  const draft = new Draft(recipe, id);
  const { text, parameters } = write(draft);
  const named = text.replace(/\w+/g, (name) => draft.inFile(name));
  return { id, seed: recipe.seed, text: named, parameters, twists: draft.twists };
}

/** The text of a seed's program in TypeScript, to stand after the prelude. */
export const programFor = (seed: number): string =>
  programFrom(recipeFor(seed, ['Plain', ...OBLIGATIONS], true), seed).text;
