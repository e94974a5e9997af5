import { on } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { SurveyJob, SurveyMessage } from './survey-worker.js';

/** The messages of one pass, from a worker of its own, so that open files never wait for it. Throws once aborted. */
export async function* survey(job: SurveyJob, signal: AbortSignal): AsyncGenerator<SurveyMessage> {
  // Whatever the worker prints must not end up among the protocol's messages.
  const worker = new Worker(join(__dirname, 'survey-worker.js'), { workerData: job, stdout: true });
  try {
    const messages = on(worker, 'message', { signal }) as AsyncIterable<[SurveyMessage]>;
    let left = 0;
    for await (const [message] of messages) {
      signal.throwIfAborted();
      left = 'total' in message ? message.total : left - 1;
      yield message;
      if (left === 0) return;
    }
  } finally {
    void worker.terminate();
  }
}
