import { hull, type Span } from './edits.js';
import type { Finding, Fix } from './finding.js';
import type { Analyser, Analysis, Document, Files, HelperRequest, Rewritten } from './language.js';

export interface FixedAll extends Rewritten {
  readonly fixed: number;
  /** The analysis of the resulting text. */
  readonly remaining: Analysis;
}

export interface DraftFiles {
  readonly files: Files;
  readonly unwritten: Map<string, string>;
}

/** A fix can expose or overlap another, but only as deep as code nests. */
const MAX_ROUNDS = 50;

/**
 * Applies the fixes of the wanted findings until none is left. A text with a syntax error stays as it is. Each round's
 * helpers go into `unwritten`, which `files` must read before the disk: the next round has to see what the code calls.
 */
export function fixAll(
  analyser: Analyser,
  document: Document,
  { files, unwritten }: DraftFiles,
  wanted: (finding: Finding, fix: Fix, text: string) => boolean,
): FixedAll {
  const helpers = new Map<string, HelperRequest>();
  let current = document;
  let fixed = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const remaining = analyser.analyse(current, files, 'full');
    const fixes = disjoint(
      remaining.findings.flatMap((each) => (each.fix && wanted(each, each.fix, current.text) ? [each.fix] : [])),
    );
    if (remaining.syntaxError || fixes.length === 0) {
      return { text: current.text, helpers: [...helpers.values()], fixed, remaining };
    }
    const rewritten = analyser.apply(current, fixes, files);
    for (const { path, functions } of rewritten.helpers) {
      helpers.set(path, { path, functions: [...new Set([...(helpers.get(path)?.functions ?? []), ...functions])] });
      unwritten.set(path, analyser.helperText({ path, functions }, files));
    }
    current = { ...current, text: rewritten.text };
    fixed += fixes.length;
  }
  throw new Error(`fixes were still on offer after ${MAX_ROUNDS} rounds`);
}

/** As many fixes as can be applied together, the inner one first where two nest. */
export function disjoint(fixes: readonly Fix[]): Fix[] {
  const placed = fixes.map((fix): [Fix, Span] => [fix, hull(fix.edits)]).sort(([, a], [, b]) => a.end - b.end);
  const chosen: Fix[] = [];
  let reached = -1;
  for (const [fix, span] of placed) {
    if (span.start <= reached) continue;
    chosen.push(fix);
    reached = span.end;
  }
  return chosen;
}
