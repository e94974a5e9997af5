import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import type { Collector } from '../forms/collector.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { isDirective } from '../syntax/comments.js';
import { bare } from '../syntax/nodes.js';
import { verbatim } from './layout.js';
import type { Printer } from './printer.js';
import { isFollowedClosely, ownSpanOf, removeDeclarations, removeSpan, removeStatement } from './removal.js';
import { asArgument, orEmpty } from './snippet.js';
import { lay, printSource, roomAt, shortCircuits, withLeadingSemicolon, type Draft, type LibraryCall } from './call.js';

export function rewriteLoop(
  node: ts.Statement,
  collector: Collector,
  call: LibraryCall,
  printer: Printer,
  inquiry: Inquiry,
): Draft {
  const { creation } = collector;
  const span = ownSpanOf(node);
  const head = `${headOf(collector, call, printer, inquiry)} = `;
  const source = printSource(call.source, printer);
  const first = shortCircuits(call.source, inquiry) ? orEmpty(source) : asArgument(source);
  const semicolon = isFollowedClosely(node) ? ';' : printer.style.semicolon;
  const statement =
    head +
    lay(call, first, [creation, node], roomAt(span, head.length + semicolon.length, printer), printer, inquiry) +
    semicolon;

  const removals = ts.isVariableDeclaration(creation)
    ? removeDeclarations([creation, ...inquiry.absorbed])
    : [removeStatement(creation), ...removeDeclarations(inquiry.absorbed)];
  const { text } = node.getSourceFile();
  const heading = headingOf(creation, node);
  const moved = heading.map(({ start, end }) => verbatim(text.slice(start, end)));
  if (moved.some(isDirective)) refuse('directive-comment');
  const others = [...removals, ...heading.map((comment) => removeSpan(text, comment))];
  return withLeadingSemicolon(node, { span, code: [...moved, statement].join('\n'), others });
}

/** `const hits`, as it was declared, or `this.hits`. */
function headOf(
  { creation, place, initial }: Collector,
  call: LibraryCall,
  printer: Printer,
  inquiry: Inquiry,
): string {
  if (!ts.isVariableDeclaration(creation)) {
    inquiry.shiftsTypes = true;
    return printer.copy(place);
  }
  const list = creation.parent as ts.VariableDeclarationList;
  const keywords = list.parent.getText().slice(0, list.declarations.pos - list.parent.getStart());
  const made = bare(initial);
  const constructed =
    ts.isNewExpression(made) && made.typeArguments
      ? `${made.expression.getText()}<${made.typeArguments.map((each) => each.getText()).join(', ')}>`
      : undefined;
  const type = creation.type?.getText() ?? (ts.isAssertionExpression(initial) ? initial.type.getText() : constructed);
  const isImplied = type === call.type && !keywords.includes('export');
  inquiry.shiftsTypes ||= type !== call.type;
  return `${keywords} ${creation.name.getText()}${type === undefined || isImplied ? '' : `: ${type}`}`;
}

/** The comments right above a declaration that moves down past other statements, which move with it. */
function headingOf(creation: Collector['creation'], loop: ts.Statement): Span[] {
  const statement = ts.isVariableDeclaration(creation) ? creation.parent.parent : creation;
  const isShared = ts.isVariableStatement(statement) && statement.declarationList.declarations.length > 1;
  if (isShared || statement.end === loop.pos) return [];
  const { text } = statement.getSourceFile();
  const heading: Span[] = [];
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.toReversed() ?? []) {
    const isAttached = !/\n\s*\n/.test(text.slice(end, heading[0]?.start ?? statement.getStart()));
    if (!isAttached || (statement.pos === 0 && !text.slice(pos, end).includes('@type'))) break;
    heading.unshift({ start: pos, end });
  }
  return heading;
}
