import type { Failure, Picture, Preview, Rewrite } from '../../../shared/preview.js';
import { analyser } from '../../languages/scala/analyser.js';
import { planFor, rewrittenPlanFor, type Plan } from './plan/planner.js';
import type { Shown } from './plan/reporter.js';
import { Unplannable } from './plan/unplannable.js';
import { Deadline, OutOfTime } from '../deadline.js';
import { describeFix, findingWithin } from '../fix-choice.js';
import { unplanned, type PreviewContext, type Previewed, type Previewer, type PreviewRequest } from '../previewer.js';
import { execute, type Limits, type Run } from './run/execution.js';
import { findRunner, NoRunner } from './run/runner.js';

type Verdict = Pick<Rewrite, 'text' | 'same'>;

interface Outcome {
  readonly run: Run;
  readonly verdict?: Verdict;
  readonly picture?: Picture;
  readonly ranBy?: string;
}

const isFailure = (result: Shown | Failure): result is Failure => 'kind' in result;

const notRun = (result: Failure): Outcome => ({ run: { inputs: [], stages: [], logs: [], result } });

export class ScalaPreviewer implements Previewer {
  constructor(private readonly limits: Limits = { compileSeconds: 120, runSeconds: 10 }) {}

  async preview(request: PreviewRequest, context: PreviewContext): Promise<Previewed> {
    const { document } = request;
    try {
      const { plan, finding, rewritten } = new Deadline(request.planningSeconds).within(() => {
        const plan = planFor(document, request.span, request.given);
        const finding = findingWithin(plan.span, analyser.analyse(document, context.files, 'full').findings);
        return { plan, finding, rewritten: finding && rewrittenPlanFor(document, plan, finding.fix) };
      });
      const outcome = plan.failure ? notRun(plan.failure) : await this.evaluate(plan, rewritten, context);
      const verdict = outcome.verdict ?? { text: 'It was not run, because the selection did not finish.' };
      const rewrite = finding && { ...describeFix(finding), ...verdict };
      const code = document.text.slice(plan.span.start, plan.span.end);
      return { span: plan.span, finding, preview: previewOf(plan, outcome, code, rewrite) };
    } catch (error) {
      if (error instanceof OutOfTime) return { ...unplanned(request, error.failure), wasInterrupted: true };
      if (error instanceof Unplannable) return unplanned(request, error.failure);
      if (error instanceof NoRunner) return unplanned(request, { kind: 'unavailable', message: error.message });
      if (!(error instanceof Error) || !/call stack|nested too deeply/.test(error.message)) throw error;
      return unplanned(request, { kind: 'syntax', message: 'The code is nested too deeply.' });
    }
  }

  private async evaluate(plan: Plan, other: Plan | string | undefined, context: PreviewContext): Promise<Outcome> {
    const { signal, progress } = context;
    progress('Looking for Scala…');
    const patience = AbortSignal.timeout(this.limits.compileSeconds * 1000);
    const runner = await findRunner(AbortSignal.any([signal, patience])).catch((error: unknown) => {
      throw patience.aborted ? new NoRunner('The Scala on the PATH did not answer `-version`.') : error;
    });
    const run = (...plans: [Plan, Plan?]): ReturnType<typeof execute> => {
      progress(`Compiling with ${runner.name}, outside any sandbox…`);
      return execute(runner, plans, this.limits, context);
    };

    const rewritten = typeof other === 'object' ? other : undefined;
    let obstacle = typeof other === 'string' ? other : undefined;
    let execution = await run(plan, rewritten);
    if ('failure' in execution && execution.failure.kind === 'syntax' && rewritten) {
      // The rewrite may be the part that does not compile.
      obstacle = execution.failure.message;
      execution = await run(plan);
    }
    if ('failure' in execution) return notRun(execution.failure);

    const { original, rewritten: second } = execution;
    let verdict = obstacle === undefined ? second && compare(original.result, second.result) : { text: obstacle };
    if (verdict?.same === false) {
      const again = await run(plan);
      const varies = 'original' in again && compare(original.result, again.original.result).same === false;
      if (varies) verdict = { text: 'The selection gives another value each time that it runs.' };
    }
    const byRewrite = verdict?.same && rewritten && second ? indicesPicture(rewritten, second) : undefined;
    return { run: original, verdict, picture: indicesPicture(plan, original) ?? byRewrite, ranBy: runner.name };
  }
}

function compare(original: Shown | Failure, rewritten: Shown | Failure): Verdict {
  if (isFailure(rewritten)) {
    return { text: rewritten.message, same: rewritten.kind === 'thrown' && !isFailure(original) ? false : undefined };
  }
  const { text, digest } = rewritten;
  if (isFailure(original)) return { text, same: original.kind === 'thrown' ? false : undefined };
  if (digest === undefined || original.digest === undefined) {
    return { text: `It gives ${text}, which cannot be checked in full.` };
  }
  return { text, same: digest === original.digest };
}

/** For a chain that ends in `indicesWhere`: its receiver, with the matches marked. */
function indicesPicture({ stages: links }: Plan, { stages, result }: Run): Picture | undefined {
  const { cells, length = 0 } = stages.at(-1) ?? {};
  const found: unknown = isFailure(result) ? undefined : result.json;
  if (!/^\.?indicesWhere\b/.test(links.at(-1) ?? '') || !cells || !Array.isArray(found)) return undefined;
  return {
    kind: 'indices',
    cells: cells.map((text, index) => ({ text, state: found.includes(index) ? 'match' : 'other' })),
    more: length - cells.length,
  };
}

function previewOf(plan: Plan, { run, picture, ranBy }: Outcome, code: string, rewrite?: Rewrite): Preview {
  const { result, logs } = run;
  const values = isFailure(result) ? run.stages : [...run.stages, result];
  const seen = {
    code,
    inputs: plan.inputs.map((input, id) => ({ ...input, text: run.inputs[id]?.text ?? input.code ?? '' })),
    stages: plan.stages.flatMap((link, id) => {
      const value = values[id];
      return value ? [{ code: link, text: value.text, length: value.length }] : [];
    }),
    logs,
    rewrite,
    ranBy,
  };
  return isFailure(result)
    ? { ok: false, error: result, ...seen }
    : { ok: true, text: result.text, json: result.json, picture, ...seen };
}
