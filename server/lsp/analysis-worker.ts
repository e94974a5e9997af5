import { Unworkable, type Files } from '../engine/language.js';
import { serve } from '../threads/serve.js';
import { diskFiles } from '../workspace/disk.js';
import { JOBS, type AnalysisTask } from './analysis-jobs.js';

let files = diskFiles();

serve<AnalysisTask>(async ({ job, args, unsaved }) => {
  if (unsaved) files = diskFiles(unsaved);
  try {
    return { value: await (JOBS[job] as (files: Files, ...args: unknown[]) => Promise<unknown>)(files, ...args) };
  } catch (error) {
    if (error instanceof Unworkable) return { unworkable: error.message };
    throw error;
  }
});
