/** What a benchmark of one transform consists of. */
export interface Contest {
  /** Places in a program that use the transform, each with a callback or a kind of data of its own. */
  readonly sites: readonly Site[];
  readonly shapes: readonly Shape[];
  /** The first is the library's, to which the others are compared. */
  readonly spellings: Readonly<Record<string, string | Quadratic>>;
}

export interface Site {
  /** The text that replaces each `$name` in a spelling. */
  readonly holes?: Readonly<Record<string, string>>;
  /** The variables that a spelling reads. */
  readonly input: (shape: Shape) => Readonly<Record<string, unknown>>;
}

export interface Shape {
  readonly label: string;
  readonly size: number;
  /** For a lookup, the number of rows, where `size` is the number of keys. */
  readonly rows?: number;
  /** For a lookup, the row that has the i-th key. Beyond the last row, the key is absent. */
  readonly rowOf?: (i: number) => number;
}

/** A spelling that would take minutes on the largest shape, and so sits it out. */
export interface Quadratic {
  readonly quadratic: string;
}

export const shapeOf = (size: number): Shape => ({ label: size.toLocaleString('en'), size });

export const SIZES = [10, 1_000, 1_000_000].map(shapeOf);

export const listOf = <T>(length: number, at: (i: number) => T): T[] => {
  const list: T[] = [];
  for (let i = 0; i < length; i++) list.push(at(i));
  return list;
};

/** From 0 to 99, the same in every run, and in no pattern as short as a branch predictor's memory. */
export const scattered = (i: number): number => (Math.imul(Math.imul(i + 1, 0x9e3779b1) >>> 7, i + 12345) >>> 8) % 100;
