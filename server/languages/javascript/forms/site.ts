import type ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import { lineEndAt } from '../../../engine/lines.js';
import { spanOf } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import type { Collector } from './collector.js';

/** The code that one library call replaces. */
export type Site = { readonly kind: 'expression'; readonly node: ts.Expression } | LoopSite;

export interface LoopSite {
  readonly kind: 'loop';
  readonly node: ts.Statement;
  readonly body: ts.Node;
  readonly collector: Collector;
  /** The mentions of the collection that only add to it. */
  readonly additions: ReadonlySet<ts.Node>;
  /** The loop's own variables, which go with it. */
  readonly variables: readonly Binding[];
}

/** What an underline covers: a chain, or only the first line of a loop. */
export function headlineOf({ kind, node }: Site): Span {
  const span = spanOf(node);
  return kind === 'loop'
    ? { ...span, end: Math.min(span.end, lineEndAt(node.getSourceFile().text, span.start)) }
    : span;
}
