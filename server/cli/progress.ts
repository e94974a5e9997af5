const DELAY_MS = 1000;
const INTERVAL_MS = 100;

/** A count of files on the terminal's last line, once a run has taken a while. */
export class Progress {
  private due = performance.now() + DELAY_MS;
  private isShown = false;

  constructor(
    private readonly total: number,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
  ) {}

  show(done: number): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || performance.now() < this.due) return;
    // The cursor goes back to the start of the line, so that whatever is printed next covers the count.
    this.stream.write(`${done} of ${this.total} files\r`);
    this.isShown = true;
    this.due = performance.now() + INTERVAL_MS;
  }

  clear(): void {
    if (this.isShown) this.stream.write('\x1b[K');
    this.isShown = false;
  }
}
