/** A first plan may fail before the selection, or show nothing. This decides what to try in its place. */
import type { Plan } from './plan/planner.js';
import type { Setback } from './plan/variable.js';
import type { Evaluation, Report } from './sandbox/messages.js';

/** The variables to make samples of, because a step for them needs something that is not there, or trips on a sample. */
export function setbacksIn({ step, result }: Report, plan: Plan): [string, Setback][] {
  const planned = step === undefined ? undefined : plan.steps[step];
  if (!planned || !('error' in result)) return [];
  const { kind, missing } = result.error;
  if (kind !== 'unavailable' && !(kind === 'thrown' && planned.restsOnSample)) return [];
  const reason =
    kind === 'unavailable'
      ? `${planned.where} needs ${missing ?? 'something'}, which is not available here`
      : `${planned.where} does not run on samples`;
  return planned.serves.map(({ name, step: role }) => [name, { step: role, reason }]);
}

/**
 * Data can be made up, but a database client cannot: what is computed from such an object becomes the sample instead.
 * Gives nothing if the selection itself calls one.
 */
export function setbacksForImpostors(
  plan: Plan,
  setbacks: ReadonlyMap<string, Setback>,
): [string, Setback][] | undefined {
  const impostors = plan.inputs.filter(
    ({ name, isInvented, code }) => isInvented && setbacks.has(name) && code?.includes('=>'),
  );
  if (impostors.some(({ isDirect, dependents }) => isDirect || dependents.length === 0)) return undefined;
  return impostors.flatMap(({ name, dependents }) =>
    dependents.map((each): [string, Setback] => [
      each,
      { step: 'declaration', reason: setbacks.get(name)?.reason ?? '' },
    ]),
  );
}

/** The inputs of the selection that the file's code computes from samples, and that can be samples themselves. */
export function setbacksForDerived({ inputs }: Plan): [string, Setback][] {
  const reason = 'computing it from samples showed nothing';
  const derived = new Set(inputs.flatMap(({ isInvented, dependents }) => (isInvented ? dependents : [])));
  return inputs.flatMap(({ name, isDirect }): [string, Setback][] =>
    isDirect && derived.has(name) ? [[name, { step: 'declaration', reason }]] : [],
  );
}

export const TELLING = 4;

/** How much a run on samples shows: up to `TELLING`, where each filter keeps only some and a bug makes a difference. */
export function meritOf({ report, comparison }: Evaluation, plan: Plan, repairsBug: boolean): number {
  if ('error' in report.result) return 0;
  if (/^(\[\]|\{\}|''|undefined)$/.test(report.result.value.text)) return 1;
  const isIdle = (code: string, index: number): boolean =>
    /^\??\.filter\(/.test(code) && report.stages[index]?.length === report.stages[index - 1]?.length;
  if (plan.stages.some(isIdle)) return 2;
  return repairsBug && comparison?.same === true ? 3 : TELLING;
}
