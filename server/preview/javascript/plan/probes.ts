/** The name of a script's one parameter. Every other name that a script adds starts with it. */
export const PROBES = '$unchain';

/** The variable that takes the selection's value. */
export const RESULT = `${PROBES}_result`;

/** What a script may call in the sandbox. */
export interface Probes {
  readonly library: Readonly<Record<string, unknown>>;
  /** The same functions with the data last. */
  readonly curried: object;
  /** What modules have exported, by the number given to `export`. */
  readonly imports: object;
  /** This declaration or statement runs next. */
  at(step: number): void;
  /** `reset` puts back a given or sample value that the statements before the selection may have changed. */
  input(id: number, read: () => unknown, reset?: () => void): void;
  /** A live export is computed each time that it is read, and any other once. */
  export(id: number, compute: () => unknown, isLive: boolean): void;
  /** The selection runs next. */
  begin(): void;
  /** Records the value after a link, and gives it back. */
  stage<T>(index: number, value: T, holdsPairs?: boolean): T;
  /** `what` starts a sentence. `missing` is the name that a given value could stand in for. */
  unavailable(what: string, missing?: string): never;
}
