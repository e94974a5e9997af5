import type { Failure } from '../../../../shared/preview.js';

/** No program can be written for the selection. The user sees this as a failed preview. */
export class Unplannable extends Error {
  readonly failure: Failure;

  constructor(kind: Failure['kind'], message: string) {
    super(message);
    this.failure = { kind, message };
  }
}
