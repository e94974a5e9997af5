import { createContext, Script } from 'node:vm';
import type { Failure } from '../../shared/preview.js';

const DEFAULT_SECONDS = 20;

export const TIME_LIMIT_RULE = 'must be a number of seconds, above 0 and at most 3600';
export const isTimeLimit = (seconds: unknown): boolean => typeof seconds === 'number' && seconds > 0 && seconds <= 3600;

const CALL = new Script('work()');
const CONTEXT = createContext();

export class OutOfTime extends Error {
  readonly failure: Failure;

  constructor(seconds: number) {
    super(
      `Working out what the selection needs was stopped after ${seconds} s. Select a smaller part, or give its inputs values.`,
    );
    this.failure = { kind: 'timeout', message: this.message };
  }
}

/** The time that one preview may spend on planning, in all. Running the user's code has limits of its own. */
export class Deadline {
  private spentMs = 0;

  constructor(private readonly seconds = DEFAULT_SECONDS) {}

  /**
   * Parsers and the type checker never yield, so only the engine can stop them. It runs no `finally` when it does, which
   * leaves whatever they cache in doubt.
   */
  within<Result>(work: () => Result): Result {
    const start = performance.now();
    const timeout = Math.max(1, Math.ceil(this.seconds * 1000 - this.spentMs));
    try {
      return CALL.runInContext(Object.assign(CONTEXT, { work }), { timeout, displayErrors: false }) as Result;
    } catch (error) {
      const isTimeout = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      throw isTimeout ? new OutOfTime(this.seconds) : error;
    } finally {
      this.spentMs += performance.now() - start;
    }
  }
}
