/** Puts a run of seeds to their trial. A seed alone decides its program, its trial and its inputs. */
import { obligationBroken, shrunk } from './blame.js';
import { BATCH } from './compare.js';
import type { Recipe } from './draft.js';
import { recipeFor } from './programs.js';
import { addFault, emptyReport, tally, type Report } from './report.js';
import { isOfSafeFixes, TRIALS, tryFile, type Fixer, type Tried, type TrialName } from './trials.js';

/** Every trial comes in the first five batches. */
const ROTATION: readonly TrialName[] = [
  ...(['typescript', 'jsdoc', 'unsafe, untyped', 'unsafe, compiled', 'untyped'] as const),
  ...Array<TrialName>(9).fill('typescript'),
  'jsdoc',
  ...Array<TrialName>(8).fill('typescript'),
];

/** The types of lodash and ramda make a file several times slower to check. */
const LIBRARIES_ONE_IN = 6;

/** The runs of seeds that share a file. */
export function* batchesOf(first: number, count: number): Generator<[first: number, count: number]> {
  for (let seed = first; seed < first + count; seed += BATCH - (seed % BATCH))
    yield [seed, Math.min(BATCH - (seed % BATCH), first + count - seed)];
}

const withoutIds = (text: string) => text.replace(/(?<=[A-Za-z\d])_\d+\b/g, '');

export async function tryBatch(fixer: Fixer, first: number, count: number): Promise<Report> {
  const report = emptyReport();
  const nth = Math.floor(first / BATCH);
  const trial = ROTATION[nth % ROTATION.length]!;

  /** A crash, or a fix that breaks the syntax, spoils the whole file, so it is halved until the program is alone. */
  async function attempt(recipes: Recipe[]): Promise<Tried[]> {
    try {
      return await tryFile(fixer, trial, recipes);
    } catch (error) {
      const half = recipes.length >> 1;
      if (half > 0) return [...(await attempt(recipes.slice(0, half))), ...(await attempt(recipes.slice(half)))];
      const kind = String(error).replace(/\d+/g, 'N').replace(/\s+/g, ' ').slice(0, 160);
      const example = error instanceof Error ? (error.stack ?? '') : '';
      addFault(report, { heading: 'Crashes', kind, count: 1, seed: recipes[0]!.seed, example });
      return [];
    }
  }

  const recipeAt = (at: number) => recipeFor(first + at, TRIALS[trial].strains, nth % LIBRARIES_ONE_IN === 5);
  const changed = await attempt(Array.from({ length: count }, (_, at) => recipeAt(at)));
  tally(report.programs, trial, count);
  for (const { rule, brokenBy } of changed) {
    if (trial === 'typescript') tally(report.compiled, brokenBy ? 'discarded' : 'kept');
    if (!brokenBy || trial !== 'typescript') tally(isOfSafeFixes(trial) ? report.safe : report.unsafe, rule);
  }
  for (const { tried, difference } of await shrunk(changed, attempt)) {
    const { program, rule, before, after } = tried;
    const { symptom, was, is } = difference;
    const twists = program.twists.map(({ name }) => name).sort();
    addFault(report, {
      heading: isOfSafeFixes(trial) ? obligationBroken(symptom, program.twists) : `Unsafe fixes (${trial.slice(8)})`,
      kind: `${rule}, ${symptom}: ${twists.join(' + ') || 'no twist'}`,
      count: 1,
      seed: program.seed,
      example: withoutIds(`--- before (${trial})\n${before}\n--- after\n${after}\n--- was: ${was}\n--- is:  ${is}`),
    });
  }
  return report;
}
