import ts from 'typescript';
import type { Edit, Span } from '../../../engine/edits.js';
import { lineEndAt, lineStartAt } from '../../../engine/lines.js';
import { siblingsOf } from '../syntax/nodes.js';

/** The statement without a semicolon that stands on a later line, guarding the next statement: `;[a, b] = …`. */
export function ownSpanOf(statement: ts.Node): Span {
  const last = statement.getLastToken();
  const isFar = last?.kind === ts.SyntaxKind.SemicolonToken && last.getFullText().includes('\n');
  return { start: statement.getStart(), end: isFar ? last.pos : statement.end };
}

/** Whether the next statement would run on from an expression that stood here without a semicolon. */
export function isFollowedClosely(statement: ts.Node): boolean {
  const next = siblingsOf(statement)?.find(({ pos }) => pos >= statement.end);
  if (!next || ownSpanOf(statement).end < statement.end) return false;
  return (
    /^[([`+\-/*<]/.test(next.getText()) || !next.getFullText().slice(0, next.getLeadingTriviaWidth()).includes('\n')
  );
}

/** Removes the span, with its lines if nothing else is on them, and without leaving blank lines to spare. */
export function removeSpan(text: string, { start, end }: Span): Edit {
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, end)];
  const isAlone = text.slice(lineStart, start).trim() === '' && text.slice(end, lineEnd).trim() === '';
  if (!isAlone) return { start, end: end + (/^[ \t]*/.exec(text.slice(end, lineEnd))?.[0].length ?? 0), text: '' };
  const lineBefore = lineStart === 0 ? '' : text.slice(lineStartAt(text, lineStart - 1), lineStart);
  const breaks = /^\s*$|\{\s*$/.test(lineBefore) ? /(?:[ \t]*\r?\n){0,2}/y : /(?:\r?\n)?/y;
  breaks.lastIndex = lineEnd;
  return { start: lineStart, end: lineEnd + (breaks.exec(text)?.[0].length ?? 0), text: '' };
}

export function removeStatement(statement: ts.Node): Edit {
  const { text } = statement.getSourceFile();
  const previous = siblingsOf(statement)?.findLast(({ end }) => end <= statement.pos);
  const span = ownSpanOf(statement);
  const keepsApart = previous && text[previous.end - 1] !== ';' && isFollowedClosely(statement);
  return keepsApart ? { ...span, text: ';' } : removeSpan(text, span);
}

/** Removes some items of a list that commas divide, leaving at least one. Comments between the items stay. */
export function removeItems(items: readonly ts.Node[], unwanted: readonly ts.Node[]): Edit[] {
  const lastKept = items.findLastIndex((item) => !unwanted.includes(item));
  return items.flatMap((item, position): Edit[] => {
    const { text } = item.getSourceFile();
    const [previous, next] = [items[position - 1], items[position + 1]];
    if (!unwanted.includes(item)) return [];
    // An item's `pos` is just after the comma before it.
    if (position < lastKept && next) {
      const space = /^\s*/.exec(text.slice(next.pos, next.end))?.[0].length ?? 0;
      return [{ start: item.getStart(), end: next.pos + space, text: text.slice(item.end, next.pos - 1).trimStart() }];
    }
    const lead = text.slice(item.pos, item.getStart());
    return [
      {
        start: previous && text.slice(previous.end, item.pos).trim() === ',' ? previous.end : item.pos - 1,
        end: item.end,
        text: lead.trim() ? lead : '',
      },
    ];
  });
}

/** Removes variable declarations, and each statement that they leave empty. */
export function removeDeclarations(declarations: readonly ts.VariableDeclaration[]): Edit[] {
  return [...new Set(declarations.map(({ parent }) => parent).filter(ts.isVariableDeclarationList))].flatMap((list) =>
    list.declarations.every((each) => declarations.includes(each))
      ? [removeStatement(list.parent)]
      : removeItems(list.declarations, declarations),
  );
}

/** The edits, with neighbouring lines removed as one, so that they leave no more blank lines than one line would. */
export function tidied(text: string, edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  const removesLines = (edit: Edit): boolean =>
    edit.text === '' && [edit.start, edit.end].every((offset) => offset === lineStartAt(text, offset));
  for (const edit of merged(edits)) {
    const last = result.at(-1);
    if (last?.end === edit.start && removesLines(last) && removesLines(edit))
      result.splice(-1, 1, removeSpan(text, { start: last.start, end: text.slice(0, edit.end).trimEnd().length }));
    else result.push(edit);
  }
  return merged(result);
}

/** Joins removals that overlap, as those of neighbouring lines can. */
export function merged(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1);
    if (last && edit.start < last.end)
      result.splice(-1, 1, { start: last.start, end: Math.max(last.end, edit.end), text: last.text + edit.text });
    else result.push(edit);
  }
  return result;
}
