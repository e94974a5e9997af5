/** Seeded choices, so that a seed names a program for good. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d);
    return Math.floor(((mixed >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(...choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** The usual thing three times in four, and else one of the others. */
  mostly<T>(usual: T, ...others: readonly T[]): T {
    return this.oneIn(4) ? this.pick(...others) : usual;
  }

  list<T>(longest: number, item: (position: number) => T): T[] {
    return Array.from({ length: this.below(longest + 1) }, (_, position) => item(position));
  }
}
