import { parentPort } from 'node:worker_threads';
import { Unworkable, type Files } from '../engine/language.js';
import { diskFiles } from '../workspace/disk.js';
import { JOBS, type Request, type Response } from './jobs.js';

let files = diskFiles();

async function respondTo({ job, args, unsaved }: Request): Promise<Response> {
  if (unsaved) files = diskFiles(unsaved);
  try {
    return { result: await (JOBS[job] as (files: Files, ...args: unknown[]) => Promise<unknown>)(files, ...args) };
  } catch (error) {
    const expected = error instanceof Unworkable;
    return { error: expected ? error.message : ((error as Error).stack ?? String(error)), expected };
  }
}

parentPort?.on(
  'message',
  (request: Request) => void respondTo(request).then((response) => parentPort?.postMessage(response)),
);
