/** Compares the programs of a file before and after its fixes: their types, and what they do on each input. */
import type { Sources } from '../support/memory.js';
import { compile } from './compile.js';
import { observerOf, worded, type Outcome } from './observe.js';
import type { Program } from './programs.js';

/** Programs share a file, since starting a type checker costs more than examining one. */
export const BATCH = 200;
const INPUTS = 16;

/** Their fixes are meant to change the result. */
export const BUGS = ['lost-index-zero', 'wrapped-sentinel', 'shared-rows'];

export type Symptom =
  'new error' | 'other type' | 'missing name' | 'throw or rejection' | 'throw' | 'effects' | 'result' | 'arguments';

export interface Difference {
  readonly symptom: Symptom;
  readonly was: string;
  readonly is: string;
}

export interface Compared {
  readonly program: Program;
  readonly before: string;
  readonly after: string;
  /** Why the program did not compile even before. */
  readonly brokenBy?: string;
  readonly differences: readonly Difference[];
}

export interface Checks {
  readonly extension: '.ts' | '.js';
  readonly compiles: boolean;
  readonly runs: false | 'hostile' | 'tame';
}

/** A statement, since a fix may move or drop a comment. */
const START = /^export const start_\d+ = 0;$/m;
const startOf = (id: number) => `export const start_${id} = 0;`;

export const fileOf = (prelude: string, texts: readonly (readonly [id: number, text: string])[]): string =>
  prelude + texts.map(([id, text]) => `\n${startOf(id)}\n${text}\n`).join('');

function partsOf(file: string): { prelude: string; texts: string[] } {
  const [prelude = '', ...texts] = file.split(START);
  return { prelude, texts: texts.map((text) => text.trim()) };
}

function ownerAt(text: string, offset: number): string | undefined {
  const start = text.lastIndexOf('export const start_', offset);
  return start < 0 ? undefined : `run_${/\d+/.exec(text.slice(start, start + 40))?.[0]}`;
}

function symptomOf(was: Outcome, is: Outcome): Symptom | undefined {
  const fails = ({ ending }: Outcome) => ending === 'throws' || ending === 'rejects with';
  const rejects = ({ ending, value }: Outcome) => ending === 'rejects with' || value.includes('"rejected"');
  if (worded(was) === worded(is)) return undefined;
  if (/is not defined/.test(worded(is)) && !/is not defined/.test(worded(was))) return 'missing name';
  if ((rejects(was) && is.ending === 'throws') || (rejects(is) && was.ending === 'throws')) return 'throw or rejection';
  if (fails(was) !== fails(is) || (fails(was) && was.value !== is.value)) return 'throw';
  if (was.effects !== is.effects) return 'effects';
  return was.args === is.args ? 'result' : 'arguments';
}

/** Gives an entry for each program whose text has changed. `helpers` holds what the fixed file imports. */
export async function compare(
  programs: readonly Program[],
  files: { before: string; after: string; helpers: Sources },
  { extension, compiles, runs }: Checks,
): Promise<Compared[]> {
  const [old, fixed] = [partsOf(files.before), partsOf(files.after)];
  if (fixed.texts.length !== programs.length) throw new Error('a fix took away the start of a program');
  const changed = programs
    .map((program, at) => ({ program, before: old.texts[at]!, after: fixed.texts[at]! }))
    .filter(({ before, after }) => before !== after);
  if (changed.length === 0) return [];

  const before = fileOf(
    old.prelude,
    changed.map((each) => [each.program.id, each.before]),
  );
  const after = fileOf(
    fixed.prelude,
    changed.map((each) => [each.program.id, each.after]),
  );
  const apart = Object.fromEntries(changed.map((each) => [`run_${each.program.id}`, old.prelude + each.before]));
  const compiled = compiles
    ? compile({ extension, before: apart, after, helpers: files.helpers }, (at) => ownerAt(after, at))
    : undefined;
  const observe = (text: string) => observerOf('programs', { ...files.helpers, programs: text });
  const observers = runs && ([observe(before), observe(after)] as const);

  async function differenceInRuns({ id, seed, parameters }: Program): Promise<Difference[]> {
    for (let input = 0; observers && input < INPUTS; input++) {
      const call = [`run_${id}`, parameters, seed * INPUTS + input, runs === 'tame'] as const;
      const [was, is] = [await observers[0](...call), await observers[1](...call)];
      const symptom = symptomOf(was, is);
      if (symptom) return [{ symptom, was: worded(was), is: worded(is) }];
    }
    return [];
  }

  const compared: Compared[] = [];
  for (const each of changed) {
    const name = `run_${each.program.id}`;
    const [inRuns, inTypes] = [await differenceInRuns(each.program), compiled?.differenceIn(name)];
    const brokenBy = inRuns.length > 0 || inTypes ? compiled?.errorBefore(name) : undefined;
    // JavaScript has no `!`, so it often fails a strict check though its JSDoc is true.
    const differences = brokenBy ? (extension === '.js' ? inRuns : []) : [...inRuns, ...(inTypes ? [inTypes] : [])];
    compared.push({ ...each, brokenBy, differences });
  }
  return compared;
}
