import type ts from 'typescript';
import type { Edit, Span } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { indentAt, lineEndAt, newlineAt } from '../../../engine/lines.js';
import type { Collector } from '../forms/collector.js';
import { type Inquiry } from '../inquiry.js';
import { spanOf } from '../syntax/nodes.js';
import { finished } from './layout.js';
import type { Printer } from './printer.js';
import { tidied } from './removal.js';
import type { LibraryCall } from './call.js';
import { rewriteExpression } from './in-expression.js';
import { rewriteLoop } from './in-loop.js';

/** The code that one library call replaces. */
export type Site =
  | { readonly kind: 'expression'; readonly node: ts.Expression }
  | { readonly kind: 'loop'; readonly node: ts.Statement; readonly collector: Collector };

export interface Rewrite {
  readonly title: string;
  readonly extent: Span;
  readonly needs: readonly Need[];
  readonly edits: Edit[];
  /** The new expression or statement, as it would stand at the left margin. */
  readonly code: string;
}

export function rewrite(site: Site, call: LibraryCall, printer: Printer, inquiry: Inquiry): Rewrite {
  const { text } = site.node.getSourceFile();
  const { span, code, others } =
    site.kind === 'loop'
      ? rewriteLoop(site.node, site.collector, call, printer, inquiry)
      : rewriteExpression(site.node, call, printer, inquiry);
  const main = { ...span, text: finished(code, indentAt(text, span.start), newlineAt(text, span.start)) };
  return {
    title: `Rewrite to ${call.needs[0].name}`,
    extent: { ...span, start: span.start + text.slice(span.start, span.end).search(/\S/) },
    needs: call.needs,
    edits: tidied(text, [main, ...others]),
    code: atMargin(finished(code, '', '\n')),
  };
}

/** Replaces an expression with code that needs nothing of the library. */
export function rewriteAs(title: string, node: ts.Node, code: string): Rewrite {
  const { text } = node.getSourceFile();
  const extent = spanOf(node);
  const edit = { ...extent, text: finished(code, indentAt(text, extent.start), newlineAt(text, extent.start)) };
  return { title, extent, needs: [], edits: [edit], code: finished(code, '', '\n') };
}

function atMargin(code: string): string {
  const lead = /^\n[ \t]*/.exec(code)?.[0];
  return (lead === undefined ? code : code.replaceAll(lead, '\n')).trim();
}

/** What an underline covers: a chain, or only the first line of a loop. */
export function headlineOf({ kind, node }: Site): Span {
  const span = spanOf(node);
  return kind === 'loop'
    ? { ...span, end: Math.min(span.end, lineEndAt(node.getSourceFile().text, span.start)) }
    : span;
}
