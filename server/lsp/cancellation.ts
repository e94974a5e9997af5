import type { CancellationToken } from 'vscode-languageserver/node';

/** Runs `work` with a signal that aborts when the editor cancels its request. */
export async function cancellably<Result>(
  token: CancellationToken,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const listener = token.onCancellationRequested(() => controller.abort());
  try {
    return await work(controller.signal);
  } finally {
    listener.dispose();
  }
}
