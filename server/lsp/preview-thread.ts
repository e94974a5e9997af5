import { join } from 'node:path';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import { Thread } from '../threads/thread.js';
import type { PreviewTask } from './preview-worker.js';

/** A worker hears nothing while it plans. One that is still at it this long after a cancellation is ended. */
const PATIENCE_MS = 10_000;

/** Previews have a thread apart from the analysis, so that neither they nor diagnostics wait for the other. */
export class PreviewThread {
  private readonly thread = new Thread<PreviewTask>(join(__dirname, 'preview-worker.js'), {
    patienceMs: PATIENCE_MS,
  });

  constructor(private readonly unsavedTexts: () => ReadonlyMap<string, string>) {}

  async run(request: PreviewRequest, signal: AbortSignal, onProgress: (message: string) => void): Promise<Previewed> {
    const previewed = await this.thread.run(() => ({ request, unsaved: this.unsavedTexts() }), { signal, onProgress });
    if (previewed.wasInterrupted) this.thread.replaceWorker();
    return previewed;
  }
}
