/** What a preview shows, in any language. It is plain data, and `unchain preview --format json` prints it. */

export interface Input {
  readonly name: string;
  /** A value that is computed from a sample is a sample too. */
  readonly origin: 'file' | 'sample' | 'given';
  /** The value as the selection starts. */
  readonly text: string;
  /** Code for that value, to start an edit from. */
  readonly code?: string;
  /** Why it is a sample, or which lines filled it. */
  readonly note?: string;
}

/** The value after one link of a chain. */
export interface Stage {
  readonly code: string;
  readonly text: string;
  readonly length?: number;
}

export interface Rewrite {
  readonly rule: string;
  readonly title: string;
  readonly code: string;
  /** Its value, or what went wrong in place of one. */
  readonly text: string;
  /** Absent where the two cannot be compared. `text` then says why. */
  readonly same?: boolean;
  /** Why the fix is unsafe, if it is. */
  readonly unsafe?: string;
}

export interface IndexCell {
  readonly text: string;
  /** A `lost` index is one that only the rewrite finds. */
  readonly state: 'match' | 'lost' | 'other';
}

export interface DomainCell {
  readonly key: string;
  readonly text: string;
  readonly filled: boolean;
}

/** The keys that became one new key, in their order. Where none has `won`, their values were merged. */
export interface KeyGroup {
  readonly key: string;
  readonly text: string;
  readonly sources: readonly { readonly key: string; readonly text: string; readonly won: boolean }[];
}

export interface GridRow {
  readonly cells: readonly string[];
  readonly more: number;
  /** The first row that is this very array. */
  readonly sameAs?: number;
}

/** A drawing of the result. `more` counts the cells, groups or rows that are left out. */
export type Picture = { readonly more: number } & (
  | { readonly kind: 'indices'; readonly cells: readonly IndexCell[] }
  | { readonly kind: 'domain'; readonly cells: readonly DomainCell[] }
  | { readonly kind: 'keys'; readonly groups: readonly KeyGroup[] }
  | { readonly kind: 'grid'; readonly rows: readonly GridRow[] }
  | { readonly kind: 'table'; readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] }
);

export interface Failure {
  readonly kind: 'syntax' | 'thrown' | 'timeout' | 'memory' | 'unavailable';
  readonly message: string;
  /** The name that a given value could stand in for. */
  readonly missing?: string;
}

export interface Value {
  readonly text: string;
  /** The value itself, where JSON holds it exactly. */
  readonly json?: unknown;
  readonly picture?: Picture;
}

/** A failed preview keeps what was seen before the failure. */
export type Preview = {
  /** The code that was evaluated. */
  readonly code: string;
  readonly inputs: readonly Input[];
  readonly stages: readonly Stage[];
  readonly logs: readonly string[];
  readonly rewrite?: Rewrite;
  /** The user's own tool that ran the code, where no sandbox did. */
  readonly ranBy?: string;
} & (({ readonly ok: true } & Value) | { readonly ok: false; readonly error: Failure });
