import { RULE_NAMES } from './config-file.js';
import type { Span } from './edits.js';
import type { Outline } from './language.js';
import { lineEndAt, lineStartAt } from './lines.js';

export const IGNORE = 'unchain-ignore';
export const IGNORE_FILE = `${IGNORE}-file`;

export interface IgnoreComment {
  readonly comment: Span;
  /** The code that it speaks of, if any follows it. */
  readonly covered: Span | undefined;
  names(rule: string): boolean;
}

const DIRECTIVE = new RegExp(String.raw`^(?:/[/*]|<!--)[\s/*]*${IGNORE}(-file)?(?!\w|-\w)(.*)`);

/** Whether the comment speaks of the code after it, and so must stay next to that. */
export const ignoresNext = (comment: string): boolean => {
  const match = DIRECTIVE.exec(comment);
  return match !== null && match[1] === undefined;
};

/** `sites` are where findings stand: a comment that ends one of their lines means that line, not the next statement. */
export function ignoreCommentsIn(text: string, outline: Outline, sites: readonly Span[]): IgnoreComment[] {
  const commentEnds = new Map(outline.comments.map(({ start, end }) => [start, end]));
  const tokenAfter = (offset: number): number => {
    // In code without semicolons, one may lead the next line.
    const gap = /[\s;]*/y;
    for (let from: number | undefined = offset; from !== undefined; from = commentEnds.get(gap.lastIndex)) {
      gap.lastIndex = from;
      gap.test(text);
    }
    return gap.lastIndex;
  };
  const coveredBy = ({ start, end }: Span): Span | undefined => {
    const before = { start: lineStartAt(text, start), end: start };
    const trailsCode =
      /[^\s{]/.test(text.slice(before.start, start)) && text.slice(end, lineEndAt(text, end)).trim() === '';
    const trailsSite = trailsCode && sites.some((site) => site.start < start && site.end > before.start);
    return trailsSite ? before : outline.codeAt(tokenAfter(end));
  };
  return outline.comments.flatMap((comment) => {
    const [directive, isForFile, rest = ''] = DIRECTIVE.exec(text.slice(comment.start, comment.end)) ?? [];
    if (directive === undefined) return [];
    const rules = rulesNamedIn(rest);
    const covered = isForFile ? { start: 0, end: text.length } : coveredBy(comment);
    return [{ comment, covered, names: (rule: string) => rules === 'all' || rules.includes(rule) }];
  });
}

/** A list of rules may be followed by a reason, or a reason may stand alone. A misspelt rule silences nothing. */
function rulesNamedIn(rest: string): readonly string[] | 'all' {
  const words = rest.replace(/(--|\*\/).*/, '').match(/[\p{L}\d][\p{L}\d-]*/gu) ?? [];
  const looksLikeRule = (word: string): boolean => RULE_NAMES.includes(word) || word.includes('-');
  const reason = words.findIndex((word) => !looksLikeRule(word));
  if (words.length === 0 || (reason === 0 && words.length > 1)) return 'all';
  return reason < 0 ? words : words.slice(0, reason);
}
