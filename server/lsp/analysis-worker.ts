import { Unworkable, type Analyser, type Document, type Files } from '../engine/language.js';
import { analyserFor } from '../languages/index.js';
import { serve } from '../threads/serve.js';
import { Surroundings } from '../workspace/surroundings.js';
import { JOBS, type AnalysisTask, type Tools } from './analysis-jobs.js';

const surroundings = new Surroundings('all but sources');

/** Turns to the project, and so checks that what is known of it still holds, only where the document's own text leaves a doubt. */
async function toolsFor({ path, extension }: Document): Promise<Tools> {
  const analyser = await analyserFor(extension);
  let kept: Files | undefined;
  const analyse: Analyser['analyse'] = (document, files, depth, near) => {
    const quick = analyser.analyse(document, files, 'syntax', near);
    if (quick.undecided.length === 0) return quick;
    return analyser.analyse(document, (kept ??= surroundings.kept(path)), depth, near);
  };
  return { analyser: { ...analyser, analyse }, files: surroundings.afresh(), unwritten: surroundings.unsaved };
}

serve<AnalysisTask>(async ({ job, args, unsaved }) => {
  surroundings.setUnsaved(unsaved);
  try {
    return { value: (JOBS[job] as (tools: Tools, ...args: unknown[]) => unknown)(await toolsFor(args[0]), ...args) };
  } catch (error) {
    if (error instanceof Unworkable) return { unworkable: error.message };
    throw error;
  }
});
