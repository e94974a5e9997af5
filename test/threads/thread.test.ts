import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Queue } from '../../server/threads/queue.js';
import { Overdue, Thread, type JobOptions, type ThreadOptions } from '../../server/threads/thread.js';
import type { Act, SampleTask } from './sample-worker.js';

const folder = mkdtempSync(join(tmpdir(), 'unchain-threads-'));
const script = join(folder, 'worker.js');
const entryPoints = { worker: 'test/threads/sample-worker.ts', thread: 'server/threads/thread.ts' };
buildSync({ entryPoints, outdir: folder, bundle: true, platform: 'node' });
afterAll(() => rmSync(folder, { recursive: true }));

// No timer fires unless a test moves the clock, so none of them depends on the machine's speed.
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

function sample(options: ThreadOptions = {}) {
  const onStart = vi.fn();
  const thread = new Thread<SampleTask>(script, { ...options, onStart });
  onTestFinished(() => thread.replaceWorker());
  const run = (act: Act, job?: JobOptions<SampleTask>) => thread.run(() => act, job);
  /** Resolves once the worker has taken the job up. */
  const begin = (act: Act, job?: JobOptions<SampleTask>) =>
    new Promise<{ result: Promise<number> }>((resolve) => {
      const result = run(act, { ...job, onProgress: () => resolve({ result }) });
    });
  return { thread, onStart, run, begin };
}

test('the worker starts with the first job, and serves the later ones', async () => {
  const { run, onStart } = sample();
  expect(onStart).not.toHaveBeenCalled();
  expect(await Promise.all([run('count'), run('count')])).toEqual([1, 2]);
  expect(await run('count')).toBe(3);
  expect(onStart).toHaveBeenCalledOnce();
});

test('a worker that is warmed up takes the first job', async () => {
  const { thread, run, onStart } = sample();
  thread.warmUp();
  thread.warmUp();
  expect(onStart).toHaveBeenCalledOnce();
  await run('count');
  expect(onStart).toHaveBeenCalledOnce();
});

test('progress arrives in order, and only at its own job', async () => {
  const { run } = sample();
  const onProgress = vi.fn();
  await Promise.all([run('report', { onProgress }), run('count')]);
  expect(onProgress.mock.calls.flat()).toEqual(['report', 'halfway']);
});

describe('a job that fails', () => {
  test.each<[Act, RegExp, number]>([
    ['throw', /RangeError: no such page\n\s+at /, 2],
    ['crash', /JSON/, 1],
    ['exit', /exited with 3/, 1],
    ['hoard', /memory limit/, 1],
  ])('by %s rejects with %s, and the next is job %i of its worker', async (act, error, count) => {
    const { run } = sample({ limits: { maxOldGenerationSizeMb: 32 } });
    await expect(run(act)).rejects.toThrow(error);
    expect(await run('count')).toBe(count);
  });

  test('by a crash takes the other jobs of its worker along', async () => {
    const { run } = sample();
    expect(await Promise.allSettled([run('wait'), run('crash')])).toMatchObject([
      { status: 'rejected' },
      { status: 'rejected' },
    ]);
  });

  test('to be copied leaves the worker alone', async () => {
    const { run } = sample();
    await run('count');
    await expect(run(Symbol() as never)).rejects.toThrow(/could not be cloned/);
    expect(await run('count')).toBe(2);
  });

  test('in its listener for progress is ended', async () => {
    const { run } = sample();
    await expect(run('spin', { onProgress: () => JSON.parse('{') })).rejects.toThrow(SyntaxError);
    expect(await run('count')).toBe(1);
  });

  test('to find its script rejects', async () => {
    await expect(Thread.runOnce(join(folder, 'missing.js'), 'count')).rejects.toThrow(/Cannot find module/);
  });
});

describe('a deadline', () => {
  test('ends the worker, and the job behind goes to the next with its request made afresh', async () => {
    const { thread, begin } = sample();
    const { result } = await begin('spin', { deadlineMs: 100 });
    const request = vi.fn((): Act => 'count');
    const behind = thread.run(request);
    vi.advanceTimersByTime(100);
    await expect(result).rejects.toThrow(Overdue);
    expect(await behind).toBe(1);
    expect(request).toHaveBeenCalledTimes(2);
  });

  test('counts from the latest progress, and not past the result', async () => {
    const { run } = sample();
    const result = run('report', { deadlineMs: 100, onProgress: () => vi.advanceTimersByTime(99) });
    vi.advanceTimersByTime(1000);
    expect(await result).toBe(1);
    vi.advanceTimersByTime(1000);
    expect(await run('count')).toBe(2);
  });
});

describe('a cancelled job', () => {
  test('starts no worker', async () => {
    const { run, onStart } = sample();
    await expect(run('count', { signal: AbortSignal.abort('too late') })).rejects.toBe('too late');
    expect(onStart).not.toHaveBeenCalled();
  });

  test('ends its worker at once, where there is no patience', async () => {
    const { run, begin } = sample();
    const controller = new AbortController();
    const { result } = await begin('spin', { signal: controller.signal });
    controller.abort('enough');
    await expect(result).rejects.toBe('enough');
    expect(await run('count')).toBe(1);
  });

  test('that stops by itself keeps its worker', async () => {
    const { run, begin } = sample({ patienceMs: 100 });
    const controller = new AbortController();
    const { result } = await begin('wait', { signal: controller.signal });
    controller.abort();
    await result;
    vi.advanceTimersByTime(100);
    expect(await run('count')).toBe(2);
  });

  test('that does not stop loses it once the patience is spent', async () => {
    const { run, begin, onStart } = sample({ patienceMs: 100 });
    const controller = new AbortController();
    const { result } = await begin('spin', { signal: controller.signal });
    const behind = run('count');
    controller.abort('enough');
    vi.advanceTimersByTime(99);
    expect(onStart).toHaveBeenCalledOnce();
    vi.advanceTimersByTime(1);
    await expect(result).rejects.toBe('enough');
    expect(await behind).toBe(1);
  });

  test('that is over already changes nothing', async () => {
    const { run } = sample();
    const controller = new AbortController();
    await run('count', { signal: controller.signal });
    controller.abort();
    expect(await run('count')).toBe(2);
  });
});

test('a worker ends after it has been idle, and never during a job', async () => {
  const { run } = sample({ idleMs: 100 });
  await run('count');
  vi.advanceTimersByTime(99);
  expect(await run('count', { onProgress: () => vi.advanceTimersByTime(1000) })).toBe(2);
  vi.advanceTimersByTime(100);
  expect(await run('count')).toBe(1);
});

test('a job that runs once has a worker of its own', async () => {
  const once = () => Thread.runOnce<SampleTask>(script, 'count');
  expect(await Promise.all([once(), once()])).toEqual([1, 1]);
});

test('a process waits for a job but not for an idle worker, and shows nothing that a worker prints', () => {
  const program = `
    const { Thread } = require('./thread.js');
    new Thread('./worker.js').warmUp();
    new Thread('./worker.js', { idleMs: 1e9 }).run(() => 'print').then((count) => console.log('job ' + count));`;
  const ran = spawnSync(process.execPath, ['-e', program], { cwd: folder, encoding: 'utf8', timeout: 100_000 });
  expect(ran).toMatchObject({ status: 0, stdout: 'job 1\n' });
});

test('a queue begins a step only after the one before has settled, however it did', async () => {
  const { run } = sample();
  const queue = new Queue();
  const events: string[] = [];
  const step = (act: Act) => () => {
    events.push(`begin ${act}`);
    return run(act).finally(() => events.push(`end ${act}`));
  };
  await Promise.allSettled([queue.add(step('throw')), queue.add(step('count'))]);
  expect(events).toEqual(['begin throw', 'end throw', 'begin count', 'end count']);
});
