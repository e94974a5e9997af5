import type { Fix } from '../../../engine/finding.js';
import { indentAt, newlineAt } from '../../../engine/lines.js';
import { refuse } from '../forms/inquiry.js';
import type { Call } from '../rules/call.js';
import type { Rewrite } from '../rules/rule.js';
import { spanOf } from '../syntax/nodes.js';
import { printCall } from './arguments.js';
import type { Draft } from './call.js';
import { rewriteExpression } from './in-expression.js';
import { rewriteLoop } from './in-loop.js';
import { finished } from './layout.js';
import { printOwnRows } from './matrix.js';
import { Printer, type Setting } from './printer.js';
import { tidied } from './removal.js';

export type Rendered = Omit<Fix, 'safety'>;

/** The edits that put the call in its site's place, with all that the proof says to keep. */
export function render({ call, change }: Rewrite, setting: Setting): Rendered {
  const { site } = change;
  const printer = new Printer(change, setting);
  const { text } = site.node.getSourceFile();
  const library = call.to === 'Array.from' ? undefined : printCall(call, printer);
  const { span, code, others } = !library
    ? rewriteAsOwnRows(call as Extract<Call, { to: 'Array.from' }>, printer)
    : site.kind === 'loop'
      ? rewriteLoop(site, library, printer)
      : rewriteExpression(site.node, library, printer);
  const main = { ...span, text: finished(code, indentAt(text, span.start), newlineAt(text, span.start)) };
  return {
    title: library ? `Rewrite to ${call.to}` : 'Give each row an array of its own',
    extent: { ...span, start: span.start + text.slice(span.start, span.end).search(/\S/) },
    needs: library?.needs ?? [],
    edits: tidied(text, [main, ...others]),
    code: atMargin(finished(code, '', '\n')),
  };
}

function rewriteAsOwnRows({ matrix }: Extract<Call, { to: 'Array.from' }>, printer: Printer): Draft {
  const code = printOwnRows(matrix, printer);
  if (printer.commentsLeftIn([printer.site]).length > 0) refuse('no-clearer');
  return { span: spanOf(printer.site), code, others: [] };
}

function atMargin(code: string): string {
  const lead = /^\n[ \t]*/.exec(code)?.[0];
  return (lead === undefined ? code : code.replaceAll(lead, '\n')).trim();
}
