/** Previews are planned here, apart from the checker, so that neither they nor diagnostics wait for the other. */
import { parentPort } from 'node:worker_threads';
import { Unworkable } from '../engine/language.js';
import { previewerFor } from '../preview/index.js';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import { diskFiles } from '../workspace/disk.js';

export type Order = { readonly id: number } & (
  { readonly request: PreviewRequest; readonly unsaved?: ReadonlyMap<string, string> } | { readonly cancel: true }
);

export type Reply = { readonly id: number } & (
  { readonly progress: string } | { readonly result: Previewed } | { readonly error: string }
);

let files = diskFiles();
const running = new Map<number, AbortController>();

const reply = (message: Reply): void => parentPort?.postMessage(message);

async function obey(order: Order): Promise<void> {
  const { id } = order;
  if ('cancel' in order) return running.get(id)?.abort();
  if (order.unsaved) files = diskFiles(order.unsaved);
  const controller = new AbortController();
  const context = { files, signal: controller.signal, progress: (progress: string) => reply({ id, progress }) };
  running.set(id, controller);
  try {
    const previewer = await previewerFor(order.request.document.extension);
    reply({ id, result: await previewer.preview(order.request, context) });
  } catch (error) {
    reply({ id, error: error instanceof Unworkable ? error.message : ((error as Error).stack ?? String(error)) });
  } finally {
    running.delete(id);
  }
}

parentPort?.on('message', (order: Order) => void obey(order));
