import type ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import type { Severity } from '../../../engine/finding.js';
import type { Inquiry } from '../inquiry.js';
import type { Rewrite } from '../render/site.js';

export interface Proposal {
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** A bug is worth a warning even where there is no telling how to repair it. */
  readonly rewrite?: Rewrite;
}

/** Gives nothing where the node is not its idiom at a glance, and refuses where a closer look rules it out. */
export type Examiner = (node: ts.Node, inquiry: Inquiry) => Proposal | undefined;

export interface Rule {
  readonly name: string;
  /** Each is tried in turn, with an inquiry of its own. */
  readonly examiners: readonly Examiner[];
}
