import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { CancellationToken } from 'vscode-languageserver/node';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import type { Order, Reply } from './preview-worker.js';
import type { Surroundings } from './surroundings.js';

/** A worker hears nothing while it plans. One that is still at it this long after a cancellation is ended. */
const PATIENCE_MS = 10_000;

/** The server's end of the preview worker, which starts with the first preview, and again if it dies. */
export class PreviewThread {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(readonly surroundings: Surroundings) {}

  async run(
    request: PreviewRequest,
    token: CancellationToken,
    progress: (message: string) => void,
  ): Promise<Previewed> {
    const worker = (this.worker ??= this.start());
    const id = ++this.lastId;
    const send = (order: Order): void => worker.postMessage(order);
    send({ id, request, unsaved: this.surroundings.updateFor(request.document.path) });
    let overdue: NodeJS.Timeout | undefined;
    const cancellation = token.onCancellationRequested(() => {
      send({ id, cancel: true });
      overdue = setTimeout(() => this.discard(worker, 'it did not stop when it was cancelled'), PATIENCE_MS);
    });
    try {
      return await new Promise((settle, fail) => {
        this.waiting.set(id, (reply) => {
          if ('progress' in reply) progress(reply.progress);
          else if ('result' in reply) settle(reply.result);
          else fail(new Error(reply.error));
        });
      });
    } finally {
      clearTimeout(overdue);
      cancellation.dispose();
      this.waiting.delete(id);
    }
  }

  private discard(worker: Worker, error: string): void {
    if (this.worker !== worker) return;
    this.worker = undefined;
    this.surroundings.noteChange();
    void worker.terminate();
    for (const [id, settle] of this.waiting) settle({ id, error });
  }

  private start(): Worker {
    // Whatever the worker prints must not end up among the protocol's messages.
    const worker = new Worker(join(__dirname, 'preview-worker.js'), { stdout: true });
    worker.on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply));
    worker.on('error', (error) => this.discard(worker, error.stack ?? error.message));
    return worker;
  }
}
