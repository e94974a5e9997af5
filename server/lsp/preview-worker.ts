import { previewerFor } from '../preview/index.js';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import { serve } from '../threads/serve.js';
import type { Task } from '../threads/task.js';
import { Surroundings } from '../workspace/surroundings.js';

export type PreviewTask = Task<
  { readonly request: PreviewRequest; readonly unsaved: ReadonlyMap<string, string> },
  Previewed,
  string
>;

const surroundings = new Surroundings('everything');

serve<PreviewTask>(async ({ request, unsaved }, caller) => {
  surroundings.setUnsaved(unsaved);
  const context = { files: surroundings.kept(request.document.path), ...caller };
  return (await previewerFor(request.document.extension)).preview(request, context);
});
