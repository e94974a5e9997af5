import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { CancellationToken } from 'vscode-languageserver/node';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import type { Order, Reply } from './preview-worker.js';
import type { Surroundings } from './surroundings.js';

/** A worker hears nothing while it plans. One that is still at it this long after a cancellation is ended. */
const PATIENCE_MS = 10_000;

interface Pending {
  readonly request: PreviewRequest;
  readonly token: CancellationToken;
  readonly hear: (reply: Reply) => void;
}

/** The server's end of the preview worker, which starts with the first preview, and again if it dies or is cut off. */
export class PreviewThread {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(readonly surroundings: Surroundings) {}

  async run(
    request: PreviewRequest,
    token: CancellationToken,
    progress: (message: string) => void,
  ): Promise<Previewed> {
    const id = ++this.lastId;
    let overdue: NodeJS.Timeout | undefined;
    const cancellation = token.onCancellationRequested(() => {
      this.worker?.postMessage({ id, cancel: true } satisfies Order);
      overdue = setTimeout(() => this.replaceWorker(), PATIENCE_MS);
    });
    try {
      return await new Promise((settle, fail) => {
        const hear = (reply: Reply): void => {
          if ('progress' in reply) return progress(reply.progress);
          this.pending.delete(id);
          if ('error' in reply) return fail(new Error(reply.error));
          if (reply.result.wasInterrupted) this.replaceWorker();
          settle(reply.result);
        };
        this.pending.set(id, { request, token, hear });
        this.send(id, request);
      });
    } finally {
      clearTimeout(overdue);
      cancellation.dispose();
    }
  }

  private send(id: number, request: PreviewRequest): void {
    this.worker ??= this.start();
    const unsaved = this.surroundings.updateFor(request.document.path);
    this.worker.postMessage({ id, request, unsaved } satisfies Order);
  }

  /** The previews that waited behind a stuck one go to the next worker. After an `error`, they all fail with it. */
  private replaceWorker(error?: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.surroundings.noteChange();
    for (const [id, { request, token, hear }] of this.pending) {
      if (error === undefined && !token.isCancellationRequested) this.send(id, request);
      else hear({ id, error: error ?? 'it did not stop when it was cancelled' });
    }
  }

  private start(): Worker {
    // Whatever the worker prints must not end up among the protocol's messages.
    const worker = new Worker(join(__dirname, 'preview-worker.js'), { stdout: true });
    worker.on('message', (reply: Reply) => worker === this.worker && this.pending.get(reply.id)?.hear(reply));
    worker.on('error', (error) => worker === this.worker && this.replaceWorker(error.stack ?? error.message));
    return worker;
  }
}
