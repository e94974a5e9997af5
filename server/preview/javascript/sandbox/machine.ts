import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSContext } from 'quickjs-emscripten-core';
import type { Failure } from '../../../../shared/preview.js';
import { failedWith, LIMITS, OUT_OF_MEMORY, TIMEOUT, type Report, type Verdict } from './messages.js';

const PAGES_PER_MEGABYTE = 16;
/** Below the 5 MB that the WebAssembly build sets aside for its stack. */
const STACK_BYTES = 4 * 1024 * 1024;
/** For reading what a stopped run had seen. */
const GRACE_MS = 100;

/** QuickJS's own memory limit does not hold in this build, but a limit on the memory that it lives in does. */
class CappedMemory extends WebAssembly.Memory {
  isExhausted = false;

  constructor() {
    super({ initial: 16 * PAGES_PER_MEGABYTE, maximum: LIMITS.megabytes * PAGES_PER_MEGABYTE });
  }

  /** The allocator asks for more than it needs, and then for less, so only its last request counts. */
  override grow(pages: number): number {
    this.isExhausted = true;
    const before = super.grow(pages);
    this.isExhausted = false;
    return before;
  }
}

class Stopped extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** One QuickJS with its own memory and no host function. It is dropped whole after a job, so no handle is freed. */
export class Machine {
  private deadline = Infinity;

  private constructor(
    private readonly context: QuickJSContext,
    private readonly memory: CappedMemory,
  ) {
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => this.limitPassed() !== undefined);
  }

  static async start(wasmModule: WebAssembly.Module, guest: string): Promise<Machine> {
    const wasmMemory = new CappedMemory();
    const quickjs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmModule, wasmMemory }));
    const machine = new Machine(quickjs.newContext(), wasmMemory);
    machine.evaluate(guest);
    return machine;
  }

  run(script: string, seed: number): Report {
    this.deadline = performance.now() + LIMITS.seconds * 1000;
    try {
      this.evaluate(`$guest.start(${script}, ${seed})`);
      while (this.context.runtime.hasPendingJob() && !this.limitPassed()) this.context.runtime.executePendingJobs(100);
      return this.read('report') as Report;
    } catch (error) {
      const failure = this.failureOf(error);
      this.deadline = performance.now() + GRACE_MS;
      const seen = failure.kind === 'timeout' ? this.tryReading('progress') : {};
      return { ...failedWith(failure), ...seen };
    }
  }

  /** How the latest run compares with the first, if that can be told in the time left. */
  verdict(): Verdict {
    return this.tryReading('verdict');
  }

  private limitPassed(): Failure | undefined {
    if (this.memory.isExhausted) return OUT_OF_MEMORY;
    return performance.now() > this.deadline ? TIMEOUT : undefined;
  }

  private failureOf(error: unknown): Failure {
    if (error instanceof Stopped) return error.failure;
    // The host's own stack can run out first, and QuickJS can trap once memory has.
    return this.limitPassed() ?? { kind: 'thrown', message: String(error) };
  }

  private tryReading(name: 'progress' | 'verdict'): object {
    try {
      return this.read(name) as object;
    } catch {
      return {};
    }
  }

  private read(name: 'report' | 'progress' | 'verdict'): unknown {
    return JSON.parse(this.evaluate(`$guest.${name}()`));
  }

  private evaluate(code: string): string {
    const result = this.context.evalCode(code, 'preview.js', { type: 'global' });
    const limit = this.limitPassed();
    if (limit) throw new Stopped(limit);
    if (!result.error) return this.context.getString(result.value);
    const message = this.context.getString(result.error);
    throw new Stopped({ kind: message.startsWith('SyntaxError') ? 'syntax' : 'thrown', message });
  }
}
