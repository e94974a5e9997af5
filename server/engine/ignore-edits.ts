import type { Edit } from './edits.js';
import type { Finding } from './finding.js';
import { IGNORE, IGNORE_FILE } from './ignore-comments.js';
import type { Outline } from './language.js';
import { indentAt, lineStartAt, newlineAt } from './lines.js';

/** The two comments that would silence a finding: one for its statement, and one for its rule in the whole file. */
export interface IgnoreEdits {
  readonly statement: Edit;
  readonly file: Edit;
}

export function ignoreEditsFor({ rule, span }: Finding, text: string, outline: Outline): IgnoreEdits {
  const starts = outline.statementsAround(span).map(({ start }) => start);
  const [innermost = span.start] = starts;
  const leadsItsLine = (start: number): boolean => start >= lineStartAt(text, innermost) && startsLine(text, start);
  return {
    statement: commentBefore(starts.find(leadsItsLine) ?? innermost, `${IGNORE} ${rule}`, text, outline),
    file: commentBefore(outline.start, `${IGNORE_FILE} ${rule}`, text, outline),
  };
}

const startsLine = (text: string, offset: number): boolean =>
  /^[\s;]*$/.test(text.slice(lineStartAt(text, offset), offset));

/** Documentation, and what tells another tool about the very next line. */
const CLINGS_TO_CODE = /^\/\*\*|next-line|@ts-expect-error|\$Flow|[-\s]ignore\b/;

function commentBefore(offset: number, words: string, text: string, { comments }: Outline): Edit {
  if (!startsLine(text, offset)) return { start: offset, end: offset, text: `/* ${words} */ ` };
  let start = lineStartAt(text, offset);
  for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
    const code = text.slice(comment.start, comment.end);
    const isAdjacent = /^[ \t]*\r?\n$/.test(text.slice(comment.end, start)) && startsLine(text, comment.start);
    // Jest and Flow read their pragmas from the first comment only.
    const isHeader = comment === comments[0] && /^\/\*\*[^]*@(\w+-environment|flow|jsx|license|file)/.test(code);
    if (!isAdjacent || isHeader || !CLINGS_TO_CODE.test(code)) break;
    start = lineStartAt(text, comment.start);
  }
  // An editor may send the byte order mark along with the text.
  if (text[start] === '\uFEFF') start++;
  return { start, end: start, text: `${indentAt(text, offset)}// ${words}${newlineAt(text, offset)}` };
}
