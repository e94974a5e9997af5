import { previewerFor } from '../preview/index.js';
import type { Previewed, PreviewRequest } from '../preview/previewer.js';
import { serve } from '../threads/serve.js';
import type { Task } from '../threads/task.js';
import { diskFiles } from '../workspace/disk.js';

export type PreviewTask = Task<
  { readonly request: PreviewRequest; readonly unsaved?: ReadonlyMap<string, string> },
  Previewed,
  string
>;

let files = diskFiles();

serve<PreviewTask>(async ({ request, unsaved }, caller) => {
  if (unsaved) files = diskFiles(unsaved);
  const context = { files, ...caller };
  return (await previewerFor(request.document.extension)).preview(request, context);
});
