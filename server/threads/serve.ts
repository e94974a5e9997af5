import { parentPort } from 'node:worker_threads';
import type { Order, Reply, Task } from './task.js';

export interface Caller<Work extends Task> {
  /** It can abort only while the work awaits something. */
  readonly signal: AbortSignal;
  readonly progress: (progress: Work['progress']) => void;
}

/** The worker's end of a `Thread`. Whatever `work` throws fails that job, and the worker goes on. */
export function serve<Work extends Task>(
  work: (request: Work['request'], caller: Caller<Work>) => Promise<Work['result']> | Work['result'],
): void {
  const port = parentPort;
  if (!port) throw new Error('This file is a worker, which only a Thread can start.');
  const running = new Map<number, AbortController>();
  const reply = (message: Reply<Work>): void => port.postMessage(message);

  const obey = async (order: Order<Work>): Promise<void> => {
    const { id } = order;
    if ('cancel' in order) return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const caller: Caller<Work> = { signal: controller.signal, progress: (progress) => reply({ id, progress }) };
      reply({ id, result: await work(order.request, caller) });
    } catch (error) {
      reply({ id, error: error instanceof Error ? (error.stack ?? error.message) : String(error) });
    } finally {
      running.delete(id);
      if (order.isLast) port.close();
    }
  };
  port.on('message', (order: Order<Work>) => void obey(order));
}
