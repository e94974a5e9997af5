import ts from 'typescript';
import { contains, touches, type Span } from '../../engine/edits.js';
import type { Finding } from '../../engine/finding.js';
import { isGenerated } from '../../engine/generated.js';
import type { Analysis, Document, Files, Refusal } from '../../engine/language.js';
import { operationOf } from './forms/operation.js';
import { NeedsChecker, Types } from './facts/types.js';
import { Inquiry, Refused, type Obstacle } from './inquiry.js';
import { programFor } from './project/program.js';
import { failingToCompile, isTypeChecked } from './recompile.js';
import { RULES } from './rules/index.js';
import type { Proposal } from './rules/rule.js';
import { inlinedSpansIn } from './supply/inline.js';
import { mentionsToolkit } from './syntax/modules.js';
import { bare, isLoop, spanOf, visit } from './syntax/nodes.js';
import { parse, syntaxErrorsOf } from './syntax/parse.js';

interface Proposed {
  readonly finding: Finding;
  readonly inquiry: Inquiry;
}

export function analyse(document: Document, files: Files, depth: 'syntax' | 'full'): Analysis {
  if (isGenerated(document.text)) return { findings: [], refusals: [], undecided: [] };
  const file = parse(document, depth === 'full' ? 'with JSDoc' : 'without JSDoc');
  const types = new Types(depth === 'full' ? () => programFor(file, document.path, files) : undefined);
  const errors = syntaxErrorsOf(file);
  const broken = errors.map(({ start, length }) => ({ start, end: start + length }));
  const generated = inlinedSpansIn(file);
  const covered = new Set<ts.Node>();
  const proposed: Proposed[] = [];
  const refusals: Refusal[] = [];
  const undecided: Span[] = [];

  visit(file, (node) => {
    if (!mayBeSite(node) || covered.has(node)) return undefined;
    const span = spanOf(node);
    if (generated.some((each) => contains(each, span))) return 'skip';
    if (broken.some((each) => touches(each, span)) || isCutOff(node)) return undefined;
    try {
      const found = examine(node, types, refusals);
      // A fix can reach beyond its node, to a declaration before it or the rest of an optional chain.
      if (found?.finding.fix?.edits.some((edit) => broken.some((each) => touches(each, edit)))) return undefined;
      if (found) proposed.push(found);
      for (const link of found?.inquiry.covered ?? []) covered.add(link);
    } catch (error) {
      if (!(error instanceof NeedsChecker)) throw error;
      undecided.push(span);
      return 'skip';
    }
    return undefined;
  });

  const risky = proposed.flatMap(({ finding: { fix }, inquiry }) => (fix && inquiry.shiftsTypes ? [fix] : []));
  const toCompile = new Set(risky.length > 0 && isTypeChecked(file, document, files) ? risky : []);
  const failing = new Set(depth === 'full' ? failingToCompile([...toCompile], { document, file, types, files }) : []);
  const findings = proposed.flatMap(({ finding }): Finding[] => {
    const { fix, ...unfixed } = finding;
    if (fix && depth === 'syntax' && toCompile.has(fix)) undecided.push(finding.span);
    else if (!fix || !failing.has(fix)) return [finding];
    else if (finding.severity === 'warning') return [unfixed];
    else refusals.push({ rule: finding.rule, refused: 'does-not-compile', span: finding.span });
    return [];
  });
  const [first] = errors;
  const syntaxError = first && {
    offset: first.start,
    message: ts.flattenDiagnosticMessageText(first.messageText, ' '),
  };
  return { findings: findings.sort((a, b) => a.span.start - b.span.start), refusals, undecided, syntaxError };
}

/** The built-in calls at which a finding can stand. */
const LAST_LINKS = new Set('map filter flatMap flat reduce forEach from toArray fill fromEntries Map'.split(' '));

/** A first sieve, by the node's own kind and the name that it calls. A toolkit's function may go by any name. */
function mayBeSite(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node))
    return ts.isCallExpression(bare(node.expression)) && mayBeSite(bare(node.expression));
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 1;
  if (!ts.isCallOrNewExpression(node)) return isLoop(node);
  const callee = bare(node.expression);
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  if (ts.isIdentifier(name) && LAST_LINKS.has(name.text)) return true;
  return mentionsToolkit(node.getSourceFile()) && (operationOf(node)?.dialect ?? 'native') !== 'native';
}

/** An unclosed bracket is reported at the next token, which may be far off. */
const isCutOff = (node: ts.Node): boolean =>
  ts.isCallOrNewExpression(node) && node.getSourceFile().text[node.end - 1] !== ')';

function examine(node: ts.Node, types: Types, refusals: Refusal[]): Proposed | undefined {
  for (const { name, examiners } of RULES) {
    for (const examiner of examiners) {
      const inquiry = new Inquiry(types);
      try {
        const proposal = examiner(node, inquiry);
        if (!proposal) continue;
        for (const check of inquiry.postponed) check();
        return { finding: findingOf(name, proposal, inquiry), inquiry };
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        refusals.push({ rule: name, refused: error.obstacle, span: spanOf(node) });
      }
    }
  }
  return undefined;
}

/** A fix names one doubt. That a value will differ must not hide behind a type that is merely unknown. */
const WEIGHTIEST: readonly Obstacle[] = ['repairs-a-bug', 'ragged', 'values-differ'];

function findingOf(rule: string, { severity, message, span, rewrite }: Proposal, { doubts }: Inquiry): Finding {
  const doubt = WEIGHTIEST.flatMap((kind) => doubts.filter(({ obstacle }) => obstacle === kind))[0] ?? doubts[0];
  const safety = doubt ? { safe: false as const, reason: doubt.reason } : { safe: true as const };
  return { rule, severity, message, span, ...(rewrite && { fix: { ...rewrite, safety } }) };
}
