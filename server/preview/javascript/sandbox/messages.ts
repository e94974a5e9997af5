import type { Failure, Picture, Value } from '../../../../shared/preview.js';
import type { Task } from '../../../threads/task.js';

export const LIMITS = { seconds: 2, megabytes: 256 } as const;

export const TIMEOUT: Failure = {
  kind: 'timeout',
  message: `It was stopped after ${LIMITS.seconds} s. Does a loop or a regular expression run without end?`,
};

export const OUT_OF_MEMORY: Failure = {
  kind: 'memory',
  message: `It was stopped on needing more than ${LIMITS.megabytes} MB of memory.`,
};

/** Each script is the source of an async function that takes the probes. */
export interface Job {
  readonly script: string;
  readonly rewritten?: string;
}

export interface Measured {
  readonly text: string;
  readonly length?: number;
}

export interface Report {
  readonly inputs: Readonly<Partial<Record<number, Measured>>>;
  /** A link that was not reached has none. */
  readonly stages: readonly (Measured | null)[];
  readonly logs: readonly string[];
  /** Where the run ended, if that was before the selection. */
  readonly step?: number;
  readonly result: { readonly value: Value } | { readonly error: Failure };
}

export interface Verdict {
  readonly same?: boolean;
  readonly picture?: Picture;
}

export interface Comparison extends Verdict {
  readonly result: Report['result'];
  /** Whether the original gave another value on a second run, as code that reads the clock may. */
  readonly varies?: boolean;
}

export interface Evaluation {
  readonly report: Report;
  readonly comparison?: Comparison;
}

/** The worker says when each run starts, with what is known by then, in case it has to be ended. */
export type Known = Report | 'nothing';

export type SandboxTask = Task<Job, Evaluation, Known>;

export const failedWith = (error: Failure): Report => ({ inputs: {}, stages: [], logs: [], result: { error } });
