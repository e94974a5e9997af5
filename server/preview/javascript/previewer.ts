import type { Failure, Preview, Rewrite } from '../../../shared/preview.js';
import type { Span } from '../../engine/edits.js';
import type { Finding } from '../../engine/finding.js';
import type { Analysis, Depth, Document, Files } from '../../engine/language.js';
import { analyser } from '../../languages/javascript/analyser.js';
import { Planner, type Plan } from './plan/planner.js';
import { NotCode } from './plan/selection.js';
import { TooMuchCode } from './plan/slice.js';
import type { Setback } from './plan/variable.js';
import { meritOf, setbacksForDerived, setbacksForImpostors, setbacksIn, TELLING } from './attempts.js';
import { Deadline, OutOfTime } from '../deadline.js';
import { describeFix, findingWithin, type Fixable } from '../fix-choice.js';
import { unplanned, type PreviewContext, type Previewed, type Previewer, type PreviewRequest } from '../previewer.js';
import type { Evaluation } from './sandbox/messages.js';
import { Sandbox } from './sandbox/sandbox.js';

/** How many sets of samples there are to choose from. */
const VARIANTS = 4;
const MAX_ROUNDS = 12;
/** No further samples are tried once the search has taken this long. */
const SEARCH_MS = 500;

interface Attempt extends Evaluation {
  readonly plan: Plan;
  /** Why the rewrite was not run. */
  readonly obstacle?: string;
}

type Attempter = (setbacks: ReadonlyMap<string, Setback>, variant: number) => Promise<Attempt>;

type Examiner = (depth: Depth) => Analysis;

/** One version of a document. Editing an input does not change it, so it is parsed and examined once. */
class Source {
  readonly planner: Planner;
  private findings: readonly Finding[] | undefined;

  constructor(
    readonly document: Document,
    readonly files: Files,
  ) {
    this.planner = new Planner(document, files);
  }

  findingWithin(span: Span, examine: Examiner): Fixable | undefined {
    if (this.findings) return findingWithin(span, this.findings);
    const quick = examine('syntax');
    const needsTypes = quick.undecided.some(({ start, end }) => start < span.end && span.start < end);
    if (quick.undecided.length === 0) this.findings = quick.findings;
    else if (needsTypes) this.findings = examine('full').findings;
    return findingWithin(span, this.findings ?? quick.findings);
  }
}

export class JavaScriptPreviewer implements Previewer {
  private readonly sandbox: Sandbox;
  private source: Source | undefined;

  constructor(bundles: string) {
    this.sandbox = new Sandbox(bundles);
  }

  /** `examine` is for a script that is part of another document, whose findings are the ones to show. */
  async preview(
    request: PreviewRequest,
    { files, signal }: PreviewContext,
    examine: Examiner = (depth) => analyser.analyse(request.document, files, depth),
  ): Promise<Previewed> {
    const { document, given } = request;
    const deadline = new Deadline(request.planningSeconds);
    this.sandbox.warmUp();
    let { span } = request;
    try {
      const source = deadline.within(() => this.sourceFor(document, files));
      const selection = deadline.within(() => source.planner.select(span));
      span = selection.span;
      const finding = deadline.within(() => source.findingWithin(span, examine));
      const attempt: Attempter = async (setbacks, variant) => {
        const plan = deadline.within(() => source.planner.plan(selection, { given, setbacks }, variant));
        const rewritten = finding && deadline.within(() => plan.rewritten(finding.fix));
        return this.run(plan, rewritten, signal);
      };
      const best = await bestOf(attempt, finding);
      return { span, finding, preview: previewOf(best, document.text.slice(span.start, span.end), finding) };
    } catch (error) {
      return { ...unplanned({ ...request, span }, failureOf(error)), wasInterrupted: error instanceof OutOfTime };
    }
  }

  private sourceFor(document: Document, files: Files): Source {
    const { source } = this;
    const isSame = (['text', 'path', 'extension'] as const).every((key) => source?.document[key] === document[key]);
    return source?.files === files && isSame ? source : (this.source = new Source(document, files));
  }

  private async run(
    plan: Plan,
    rewritten: ReturnType<Plan['rewritten']> | undefined,
    signal: AbortSignal,
  ): Promise<Attempt> {
    const job = { script: plan.script, ...(rewritten && 'script' in rewritten && { rewritten: rewritten.script }) };
    return { plan, ...(await this.sandbox.run(job, signal)), ...(rewritten && 'obstacle' in rewritten && rewritten) };
  }
}

/** Throws the error again unless the user's code is the cause. */
function failureOf(error: unknown): Failure {
  if (error instanceof OutOfTime) return error.failure;
  if (error instanceof NotCode) return { kind: 'syntax', message: error.message };
  if (error instanceof TooMuchCode) return { kind: 'unavailable', message: `${error.message} Select a smaller part.` };
  if (!(error instanceof Error) || !/call stack|nested too deeply/.test(error.message)) throw error;
  return { kind: 'syntax', message: 'The code is nested too deeply.' };
}

async function bestOf(attempt: Attempter, finding: Fixable | undefined): Promise<Attempt> {
  const setbacks = new Map<string, Setback>();
  const first = await attempt(setbacks, 0);
  let best = first;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const impostors = setbacksForImpostors(best.plan, setbacks);
    if (!impostors && 'error' in first.report.result && first.report.result.error.kind === 'unavailable') return first;
    const found = [...(impostors ?? []), ...setbacksIn(best.report, best.plan)];
    const fresh = found.filter(([name, { step }]) => ![step, 'declaration'].includes(setbacks.get(name)?.step ?? ''));
    if (fresh.length === 0) break;
    for (const [name, setback] of fresh) setbacks.set(name, setback);
    best = await attempt(setbacks, 0);
  }

  const repairsBug = finding?.severity === 'warning' && !finding.fix.safety.safe;
  const merit = (each: Attempt): number => meritOf(each, each.plan, repairsBug);
  const derived = merit(best) <= 1 && !isStopped(best) ? setbacksForDerived(best.plan) : [];
  if (derived.length > 0) {
    const other = await attempt(new Map([...setbacks, ...derived]), 0);
    if (merit(other) > merit(best)) {
      best = other;
      for (const [name, setback] of derived) setbacks.set(name, setback);
    }
  }
  const { result } = best.report;
  const mayImprove =
    best.plan.inputs.some(({ isInvented }) => isInvented) && ('value' in result || result.error.kind === 'thrown');
  const deadline = performance.now() + SEARCH_MS;
  for (
    let variant = 1;
    mayImprove && variant < VARIANTS && merit(best) < TELLING && performance.now() < deadline;
    variant++
  ) {
    const other = await attempt(setbacks, variant);
    if (merit(other) > merit(best)) best = other;
  }
  return best;
}

const isStopped = ({ report: { result } }: Attempt): boolean =>
  'error' in result && (result.error.kind === 'timeout' || result.error.kind === 'memory');

function previewOf(attempt: Attempt, code: string, finding: Fixable | undefined): Preview {
  const { plan, report, comparison } = attempt;
  const seen = {
    code,
    inputs: plan.inputs.map(({ name, origin, code: source, note }, id) => ({
      name,
      origin,
      text: report.inputs[id]?.text ?? source ?? '',
      code: source,
      note,
    })),
    stages: plan.stages.flatMap((link, index) =>
      report.stages[index] ? [{ code: link, ...report.stages[index] }] : [],
    ),
    logs: report.logs,
    rewrite: finding && rewriteOf(finding, attempt),
  };
  if ('value' in report.result) {
    const { value } = report.result;
    return { ok: true, ...value, picture: comparison?.picture ?? value.picture, ...seen };
  }
  const { error } = report.result;
  const where = report.step === undefined ? undefined : plan.steps[report.step]?.where;
  return { ok: false, error: where ? { ...error, message: `On ${where}: ${error.message}` } : error, ...seen };
}

function rewriteOf(finding: Fixable, { report, comparison, obstacle }: Attempt): Rewrite {
  const fixed = describeFix(finding);
  if (!comparison) return { ...fixed, text: obstacle ?? 'It was not run, because the selection did not finish.' };
  if (comparison.varies) return { ...fixed, text: 'The selection gives another value each time that it runs.' };
  const { result, same } = comparison;
  if ('error' in result) {
    const differs = result.error.kind === 'thrown' && 'value' in report.result;
    return { ...fixed, text: result.error.message, same: differs ? false : undefined };
  }
  const { text } = result.value;
  if ('error' in report.result) return { ...fixed, text, same: false };
  if (same === undefined) return { ...fixed, text: `It gives ${text}, which cannot be checked in full.` };
  const looksAlike = !same && text === report.result.value.text;
  return {
    ...fixed,
    same,
    text: looksAlike ? `${text}\n// It differs in which parts are shared, or in a part not shown.` : text,
  };
}
