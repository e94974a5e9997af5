import { configOf } from './config.js';
import { contains, overlaps, type Span } from './edits.js';
import { withoutFix, type Finding } from './finding.js';
import { IGNORE, ignoreCommentsIn, type IgnoreComment } from './ignore-comments.js';
import type { Analyser, Analysis } from './language.js';
import { isQuietBy } from './quiet.js';

const NOTHING: Analysis = { findings: [], refusals: [], undecided: [] };

/** The analyser, heeding `unchain.json` and ignore comments. Every front gets its findings through this. */
export function configured(analyser: Omit<Analyser, 'isQuiet'>): Analyser {
  return {
    ...analyser,
    // A config or a comment can only take findings away.
    isQuiet: (document) => isQuietBy(analyser.analyse, document),
    analyse(document, files, depth, near) {
      const { path, text } = document;
      const config = configOf(path, files);
      if (path !== undefined && config?.excludes(path)) return NOTHING;
      const analysis = analyser.analyse(document, files, depth, near);
      const sites = [...analysis.findings.map(({ span }) => span), ...analysis.undecided];
      const outline = sites.length > 0 && text.includes(IGNORE) ? analyser.outline(document) : undefined;
      const comments = outline ? ignoreCommentsIn(text, outline, sites) : [];
      const findings = heeding(comments, analysis.findings).flatMap((finding) => {
        const severity = config?.rules.get(finding.rule) ?? finding.severity;
        return severity === 'off' ? [] : [{ ...finding, severity }];
      });
      return { ...analysis, findings };
    },
  };
}

function heeding(comments: readonly IgnoreComment[], findings: readonly Finding[]): readonly Finding[] {
  if (comments.length === 0) return findings;
  const ignored = new Set(findings.filter((finding) => comments.some((comment) => silences(comment, finding))));
  const ignoredSpans = [...ignored].map(({ span }) => span);
  return findings.flatMap((finding) => {
    if (ignored.has(finding)) return [];
    const swallows = (span: Span): boolean => finding.fix?.edits.some((edit) => contains(edit, span)) ?? false;
    const intrudes = ignoredSpans.some(swallows) || comments.some((comment) => disturbs(finding, comment));
    return intrudes ? withoutFix(finding) : [finding];
  });
}

/** A comment inside a chain or a loop speaks of a part of it, and so of the whole. */
function silences(comment: IgnoreComment, { rule, span, fix }: Finding): boolean {
  const { covered } = comment;
  return (
    covered !== undefined && comment.names(rule) && [span, fix?.extent ?? span].some((each) => overlaps(each, covered))
  );
}

/** Whether the fix would rewrite the comment, or reach from outside into the code that it stands before. */
function disturbs({ span, fix }: Finding, { comment, covered }: IgnoreComment): boolean {
  const guarded = covered && !contains(covered, span) ? [comment, covered] : [comment];
  return fix?.edits.some((edit) => guarded.some((each) => overlaps(edit, each))) ?? false;
}
