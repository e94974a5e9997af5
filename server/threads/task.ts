/** What a thread and its worker agree on. All three are copied between them, so they must be plain data. */
export interface Task<Request = unknown, Result = unknown, Progress = unknown> {
  readonly request: Request;
  readonly result: Result;
  readonly progress: Progress;
}

export type Order<Work extends Task> = { readonly id: number } & (
  { readonly request: Work['request']; readonly isLast: boolean } | { readonly cancel: true }
);

export type Reply<Work extends Task> = { readonly id: number } & (
  { readonly progress: Work['progress'] } | { readonly result: Work['result'] } | { readonly error: string }
);
