import * as curried from '../../../../shared/src/fp/index.js';
import type { Failure } from '../../../../shared/preview.js';
import type { Probes } from '../plan/probes.js';
import type { Measured, Report } from '../sandbox/messages.js';
import { Log } from './console.js';
import { fitsJson } from './json.js';
import { library } from './library.js';
import { pictureOf, traceOfPairs } from './pictures.js';
import { BRIEF, FULL, isList, lengthOf, print } from './print.js';

export type Script = (probes: Probes) => Promise<readonly [value: unknown] | undefined>;

const measure = (value: unknown): Measured => ({ text: print(value, BRIEF), length: lengthOf(value) });

/** One run of a script, and what its probes saw. */
export class Run implements Probes {
  readonly library = library;
  readonly curried = curried;
  readonly imports = {};
  /** Set from when the selection starts, since what its declarations print is not its output. */
  log: Log | undefined;
  outcome: { readonly value: unknown } | { readonly thrown: unknown } | undefined;

  private readonly readers = new Map<number, () => unknown>();
  private readonly resets: (() => void)[] = [];
  private readonly inputs: Record<number, Measured> = {};
  private readonly stages: Measured[] = [];
  private readonly pairs: unknown[] = [];
  private step: number | undefined;
  /** Kept even if the code catches the error, because what follows is then not what the real code would do. */
  private refusal: Failure | undefined;

  start(script: Script): void {
    script(this).then(
      (result) => (this.outcome = { value: result?.[0] }),
      (thrown: unknown) => (this.outcome = { thrown }),
    );
  }

  at(step: number): void {
    if (!this.refusal) this.step = step;
  }

  input(id: number, read: () => unknown, reset?: () => void): void {
    this.readers.set(id, read);
    if (reset) this.resets.push(reset);
  }

  export(id: number, compute: () => unknown, isLive: boolean): void {
    let known: [unknown] | undefined;
    Object.defineProperty(this.imports, id, { get: isLive ? compute : () => (known ??= [compute()])[0] });
  }

  begin(): void {
    if (this.refusal) throw new Error(this.refusal.message);
    for (const reset of this.resets) reset();
    for (const [id, read] of this.readers) this.inputs[id] = measure(read());
    this.step = undefined;
    this.log = new Log();
  }

  stage<T>(index: number, value: T, holdsPairs = false): T {
    this.stages[index] = measure(value);
    // The callback of the next link may change a pair in place.
    if (holdsPairs && Array.isArray(value)) this.pairs.push(value.map((pair) => (isList(pair) ? Array.from(pair) : 0)));
    return value;
  }

  unavailable(what: string, missing?: string): never {
    this.refusal ??= { kind: 'unavailable', message: `${what} is not available in the preview.`, missing };
    throw new Error(this.refusal.message);
  }

  /** What was seen so far, which is all there is if the run was stopped. */
  progress(): Omit<Report, 'result'> {
    return { inputs: this.inputs, stages: this.stages, logs: this.log?.lines ?? [], step: this.step };
  }

  report(): Report {
    return { ...this.progress(), result: this.result() };
  }

  private result(): Report['result'] {
    const { outcome, refusal } = this;
    if (refusal) return { error: refusal };
    if (!outcome) return { error: { kind: 'timeout', message: 'It waits for a promise that never settles.' } };
    if ('thrown' in outcome) return { error: failureOf(outcome.thrown) };
    const { value } = outcome;
    return {
      value: {
        text: print(value, FULL),
        ...(fitsJson(value) && { json: value }),
        picture: pictureOf(value, traceOfPairs(this.pairs[0], this.pairs[1])),
      },
    };
  }
}

function failureOf(thrown: unknown): Failure {
  if (!(thrown instanceof Error)) return { kind: 'thrown', message: `It throws ${print(thrown, BRIEF)}.` };
  const message = `${thrown.name}: ${thrown.message}`.slice(0, BRIEF.characters);
  if (message === 'InternalError: stack overflow') {
    return { kind: 'thrown', message: 'Stack overflow: the calls nest too deeply. Does a recursion lack its end?' };
  }
  const isTooLarge = /^InternalError: (out of memory|string too long)/.test(message);
  return { kind: isTooLarge ? 'memory' : 'thrown', message };
}
