import { BRIEF, print, type Room } from './print.js';

const MAX_LINES = 200;
const LINE: Room = { ...BRIEF, characters: 500 };

/** What a run prints. Past the limit, lines are only counted. */
export class Log {
  private readonly kept: string[] = [];
  private dropped = 0;

  get lines(): string[] {
    return this.dropped > 0 ? [...this.kept, `… ${this.dropped} more`] : this.kept;
  }

  add(args: unknown[]): void {
    if (this.kept.length < MAX_LINES) this.kept.push(format(args));
    else this.dropped++;
  }
}

const show = (value: unknown): string =>
  typeof value === 'string' && value.length <= LINE.characters ? value : print(value, LINE);

function format([head, ...rest]: unknown[]): string {
  if (typeof head !== 'string' || rest.length === 0) return [head, ...rest].map(show).join(' ');
  const filled = show(head).replace(/%[sdifjoOc%]/g, (mark) => {
    if (mark === '%%') return '%';
    if (rest.length === 0) return mark;
    const value = rest.shift();
    if (mark === '%c') return '';
    if (mark === '%i') return show(Math.trunc(Number(value)));
    return mark === '%s' ? show(value) : print(mark === '%d' || mark === '%f' ? Number(value) : value, LINE);
  });
  return [filled, ...rest.map(show)].join(' ');
}

export function consoleFor(write: (args: unknown[]) => void): object {
  const printing = 'log info warn error debug trace dir table group groupCollapsed'.split(' ');
  const silent = 'groupEnd time timeEnd timeLog count countReset clear'.split(' ');
  return {
    ...Object.fromEntries(printing.map((name) => [name, (...args: unknown[]) => write(args.length ? args : [''])])),
    ...Object.fromEntries(silent.map((name) => [name, () => undefined])),
    assert(holds: unknown, ...args: unknown[]) {
      if (!holds) write(['Assertion failed', ...args]);
    },
  };
}
