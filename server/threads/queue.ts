/** Runs steps one after the other. A job that waits here, and not in its worker, can still be dropped at its turn. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  add<Result>(step: () => Promise<Result> | Result): Promise<Result> {
    const result = this.last.then(step);
    this.last = result.catch(() => undefined);
    return result;
  }
}
