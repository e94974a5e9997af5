import type ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import type { Severity } from '../../../engine/finding.js';
import type { Inquiry } from '../forms/inquiry.js';
import type { Change } from '../proof/change.js';
import type { Call } from './call.js';

export interface Proposal {
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** The first that is neither refused by the proof nor beyond the renderer becomes the fix. */
  readonly rewrites: readonly Rewrite[];
  /** A bug is worth a warning even where there is no telling how to repair it. */
  readonly standsAlone?: boolean;
}

/** One way to replace a site: the call to write, for the renderer, and what that changes, for the proof. */
export interface Rewrite {
  readonly call: Call;
  readonly change: Change;
}

/** Gives nothing where the node is not its idiom at a glance, and refuses where a closer look rules it out. */
export type Examiner = (node: ts.Node, inquiry: Inquiry) => Proposal | undefined;

export interface Rule {
  readonly name: string;
  /** Each is tried in turn, with an inquiry of its own. */
  readonly examiners: readonly Examiner[];
}
