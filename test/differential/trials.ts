/** The trials that a batch of programs can be put to: in which language, with which fixes, and on which inputs. */
import type { Fix } from '../../server/engine/finding.js';
import type { fixed } from '../support/memory.js';
import { BUGS, compare, fileOf, type Checks, type Compared } from './compare.js';
import { COMPILER_OPTIONS } from './compile.js';
import { OBLIGATIONS, type Recipe, type Strain } from './draft.js';
import { asJavaScript } from './javascript.js';
import { programFrom, type Program } from './programs.js';
import { COMMON, LIBRARIES } from './world.js';

/** Unchain, as this checkout or another has it. */
export type Fixer = typeof fixed;

interface Trial extends Checks {
  readonly strains: readonly Strain[];
  readonly written: (typescript: string) => string;
  readonly wants: (safety: Fix['safety'], program: Program) => boolean;
}

/** Tame inputs do hold zeros, and the tests are not all booleans. */
const UNTRUE_HERE = /falsy value|not be a boolean/;
const ABOUT_A_TYPE = /may not be an? (array|number|plain object|Map)/;

const SAFE = {
  strains: ['Plain', ...OBLIGATIONS],
  runs: 'hostile',
  compiles: true,
  wants: ({ safe }) => safe,
} as const satisfies Partial<Trial>;

export const TRIALS = {
  typescript: { ...SAFE, extension: '.ts', written: (text) => text },
  jsdoc: { ...SAFE, extension: '.js', written: (text) => asJavaScript(text, 'jsdoc') },
  untyped: { ...SAFE, extension: '.js', compiles: false, written: (text) => asJavaScript(text, 'none') },
  /** An unsafe fix must hold where what it supposes is true. In a program with effects, that is known only of types. */
  'unsafe, untyped': {
    extension: '.js',
    strains: ['Plain', 'Timing'],
    runs: 'tame',
    compiles: false,
    written: (text) => asJavaScript(text, 'none'),
    wants: (safety, { twists }) =>
      safety.safe ||
      (twists.every(({ strain }) => strain === 'Plain')
        ? !UNTRUE_HERE.test(safety.reason)
        : ABOUT_A_TYPE.test(safety.reason)),
  },
  'unsafe, compiled': { ...SAFE, extension: '.ts', runs: false, written: (text) => text, wants: ({ safe }) => !safe },
} as const satisfies Record<string, Trial>;

export type TrialName = keyof typeof TRIALS;

export const isOfSafeFixes = (name: TrialName): boolean => !name.startsWith('unsafe');

export interface Tried extends Compared {
  readonly recipe: Recipe;
  readonly rule: string;
}

/** Writes the programs in one file, fixes it, and compares those that changed. */
export async function tryFile(fixer: Fixer, name: TrialName, recipes: readonly Recipe[]): Promise<Tried[]> {
  const trial: Trial = TRIALS[name];
  const programs = recipes.map(programFrom);
  const prelude = (recipes.some(({ hasLibraries }) => hasLibraries) ? LIBRARIES : '') + COMMON;
  const before = trial.written(
    fileOf(
      prelude,
      programs.map(({ id, text }) => [id, text]),
    ),
  );
  const file = `programs${trial.extension}`;
  const project = { [file]: before, 'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }) };

  const rules = new Map<Program, string>();
  const { sources } = fixer(file, project, ({ rule }, fix) => {
    // Offsets hold only until the first fixes are applied, and a program's own names hold throughout.
    const id = /[a-z\d]_(\d+)\b/.exec(fix.code) ?? /^.*start_(\d+)/s.exec(before.slice(0, fix.extent.start));
    const program = programs[Number(id?.[1])];
    const isWanted = program !== undefined && !BUGS.includes(rule) && trial.wants(fix.safety, program);
    if (isWanted && !rules.has(program)) rules.set(program, rule);
    return isWanted;
  });
  const helpers = Object.fromEntries(Object.entries(sources).filter(([path]) => !(path in project)));
  const compared = await compare(programs, { before, after: sources[file]!, helpers }, trial);
  return compared.map((each) => ({
    ...each,
    recipe: recipes[each.program.id]!,
    rule: rules.get(each.program) ?? 'unknown',
    // Only a safe fix promises the same type.
    differences: each.differences.filter(({ symptom }) => isOfSafeFixes(name) || symptom !== 'other type'),
  }));
}
