import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import { writtenTypeOf, type Collector } from '../forms/collector.js';
import type { LoopSite } from '../forms/site.js';
import { lay, printSource, roomAt, withLeadingSemicolon, type Draft, type LibraryCall } from './call.js';
import { verbatim } from './layout.js';
import type { Printer } from './printer.js';
import { isFollowedClosely, ownSpanOf, removeDeclarations, removeSpan, removeStatement } from './removal.js';

export function rewriteLoop({ node, collector }: LoopSite, call: LibraryCall, printer: Printer): Draft {
  const { creation } = collector;
  const span = ownSpanOf(node);
  const head = `${headOf(collector, call, printer)} = `;
  const first = printSource(call.source, printer);
  const { resultType } = printer.kept;
  const ending =
    (resultType === undefined ? '' : ` as ${resultType}`) + (isFollowedClosely(node) ? ';' : printer.style.semicolon);
  const statement =
    head + lay(call, first, [creation, node], roomAt(span, head.length + ending.length, printer), printer) + ending;

  const removals = ts.isVariableDeclaration(creation)
    ? removeDeclarations([creation, ...printer.carried])
    : [removeStatement(creation), ...removeDeclarations(printer.carried)];
  const { text } = node.getSourceFile();
  const heading = headingOf(creation, node);
  const moved = heading.map(({ start, end }) => verbatim(text.slice(start, end)));
  const others = [...removals, ...heading.map((comment) => removeSpan(text, comment))];
  return withLeadingSemicolon(node, { span, code: [...moved, statement].join('\n'), others });
}

/** `const hits`, as it was declared, or `this.hits`. */
function headOf({ creation, place, initial }: Collector, call: LibraryCall, printer: Printer): string {
  if (!ts.isVariableDeclaration(creation)) {
    return printer.copy(place);
  }
  const list = creation.parent as ts.VariableDeclarationList;
  const keywords = list.parent.getText().slice(0, list.declarations.pos - list.parent.getStart());
  const type = creation.type?.getText() ?? writtenTypeOf(initial);
  const isImplied = type === call.type && !keywords.includes('export');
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
