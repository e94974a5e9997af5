import { serve } from '../threads/serve.js';
import type { Task } from '../threads/task.js';
import { judgeNext, type SharedList } from './syntax-pass-list.js';

export type SyntaxPassTask = Task<SharedList, void, never>;

serve<SyntaxPassTask>(async (list) => {
  while (await judgeNext(list));
});
