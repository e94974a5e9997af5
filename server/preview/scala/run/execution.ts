/** Compiles and runs one program within the limits, and gathers what it reports. */
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Failure } from '../../../../shared/preview.js';
import { programFor, type Plan } from '../plan/planner.js';
import type { Event, Shown } from '../plan/reporter.js';
import type { PreviewContext } from '../../previewer.js';
import { compileFailureIn } from './compile-errors.js';
import { runProcess } from './process.js';
import { HEAP_MEGABYTES, type Runner } from './runner.js';

export interface Limits {
  /** Generous, since Scala CLI downloads a compiler on its first run. */
  readonly compileSeconds: number;
  readonly runSeconds: number;
}

export interface Run {
  readonly inputs: Shown[];
  readonly stages: Shown[];
  readonly logs: string[];
  result: Shown | Failure;
}

/** A run that never started is absent. If the first is, `failure` says why. */
export type Execution = { readonly original: Run; readonly rewritten?: Run } | { readonly failure: Failure };

const FILE = 'Preview.scala';
const MAX_LOGS = 200;
const MAX_LOG_LENGTH = 2000;

export async function execute(
  runner: Runner,
  [original, rewritten]: readonly [Plan, Plan?],
  { compileSeconds, runSeconds }: Limits,
  { signal, progress }: PreviewContext,
): Promise<Execution> {
  const mark = randomUUID();
  const runs: Run[] = [];
  const compilerOutput: string[] = [];
  const overdue = new AbortController();
  let timer = setTimeout(() => overdue.abort(), compileSeconds * 1000);

  const onLine = (line: string): void => {
    const [printed = '', report] = line.split(mark);
    if (printed || report === undefined) log(runs.at(-1)?.logs ?? compilerOutput, printed);
    const event = report === undefined ? undefined : eventIn(report);
    if (event?.event !== 'start') return event && record(event, runs.at(-1));
    progress(event.run === 'original' ? 'Running…' : 'Running the rewrite…');
    runs.push({ inputs: [], stages: [], logs: [], result: UNFINISHED });
    clearTimeout(timer);
    timer = setTimeout(() => overdue.abort(), runSeconds * 1000);
  };

  const folder = await mkdtemp(join(tmpdir(), 'unchain-preview-'));
  try {
    await writeFile(join(folder, FILE), programFor(mark, original, rewritten));
    await runProcess(runner.commandFor(FILE, folder), AbortSignal.any([signal, overdue.signal]), onLine);
  } finally {
    clearTimeout(timer);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  signal.throwIfAborted();

  const [first, second] = runs;
  const last = second ?? first;
  if (overdue.signal.aborted && last?.result === UNFINISHED) {
    last.result = { kind: 'timeout', message: `It was stopped after running for ${runSeconds} s.` };
  }
  if (first) return { original: first, rewritten: second };
  const message = `${runner.name} was stopped after compiling for ${compileSeconds} s.`;
  return {
    failure: overdue.signal.aborted ? { kind: 'timeout', message } : compileFailureIn(compilerOutput, runner.name),
  };
}

const UNFINISHED: Failure = { kind: 'thrown', message: 'The program ended before it gave a value.' };

/** A line is cut short where the program is stopped in the middle of it. */
function eventIn(report: string): Event | undefined {
  try {
    return JSON.parse(report) as Event;
  } catch {
    return undefined;
  }
}

function log(lines: string[], line: string): void {
  if (lines.length < MAX_LOGS) lines.push(line.length > MAX_LOG_LENGTH ? `${line.slice(0, MAX_LOG_LENGTH)}…` : line);
  else lines[MAX_LOGS] = '… and more';
}

function record(event: Exclude<Event, { event: 'start' }>, run: Run | undefined): void {
  if (!run) return;
  if ('id' in event) (event.event === 'input' ? run.inputs : run.stages)[event.id] = event;
  else if (event.event === 'value') run.result = event;
  else if (event.event === 'thrown') run.result = { kind: 'thrown', message: event.text };
  else run.result = { kind: 'memory', message: `It needed more than ${HEAP_MEGABYTES} MB.` };
}
