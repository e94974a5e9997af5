/** Shrinks a program that differs to the twists that it needs, and names the obligation that its fix broke. */
import type { Difference, Symptom } from './compare.js';
import type { Obligation, Recipe, Twist } from './draft.js';
import type { Tried } from './trials.js';

const isOfTypes = (symptom: Symptom) => symptom === 'new error' || symptom === 'other type';

/** The symptom where it settles the matter, and else the twists that are left, the most particular first. */
export function obligationBroken(symptom: Symptom, twists: readonly Pick<Twist, 'strain'>[]): Obligation {
  const has = (obligation: Obligation) => twists.some(({ strain }) => strain === obligation);
  if (isOfTypes(symptom)) return 'Types';
  if (has('Reach')) return 'Reach';
  if (symptom === 'missing name' || symptom === 'throw or rejection') return 'Bindings';
  const strained = (['Bindings', 'Values', 'Timing'] as const).find(has);
  return strained ?? (symptom === 'result' ? 'Values' : 'Timing');
}

/** The recipe with each smaller choice of its twists, the fewest first. */
function smaller(recipe: Recipe): Recipe[] {
  const choices = recipe.twisted.reduce<string[][]>(
    (all, slot) => [...all, ...all.map((each) => [...each, slot])],
    [[]],
  );
  return choices
    .slice(0, -1)
    .sort((a, b) => a.length - b.length)
    .map((twisted) => ({ ...recipe, twisted }));
}

export interface Shrunk {
  readonly tried: Tried;
  readonly difference: Difference;
}

/** One entry for each difference. The smaller programs are all tried at once, since each file has a fixed cost. */
export async function shrunk(
  all: readonly Tried[],
  attempt: (recipes: Recipe[]) => Promise<Tried[]>,
): Promise<Shrunk[]> {
  const differing = all.filter(({ differences }) => differences.length > 0);
  const recipes = differing.flatMap(({ recipe }) => smaller(recipe));
  const candidates = [...(recipes.length > 0 ? await attempt(recipes) : []), ...differing];
  return differing.flatMap(({ recipe, differences }) =>
    differences.map(({ symptom }) => {
      const isAlike = (other: Difference) => isOfTypes(other.symptom) === isOfTypes(symptom);
      const tried = candidates.find((each) => each.recipe.seed === recipe.seed && each.differences.some(isAlike))!;
      return { tried, difference: tried.differences.find(isAlike)! };
    }),
  );
}
