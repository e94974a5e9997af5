import type { Severity } from '../../../engine/finding.js';
import type { Container } from '../facts/type.js';
import type { Inquiry } from '../inquiry.js';
import type { Node } from '../syntax/tree.js';
import type { Rewrite } from './rewrite.js';

export interface Proposal {
  readonly severity: Severity;
  readonly message: string;
  readonly rewrite: Rewrite;
  /** What the helper's method is called on, if the file shows that. */
  readonly container: Container | undefined;
}

export interface Rule {
  readonly name: string;
  /** A file has no finding of this rule unless its text matches all of these. */
  readonly clues: readonly RegExp[];
  /** Gives nothing where the node is not its idiom at a glance, and refuses where a closer look rules it out. */
  examine(node: Node, inquiry: Inquiry): Proposal | undefined;
}
