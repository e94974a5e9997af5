import ts from 'typescript';
import { contains, touches, type Span } from '../../engine/edits.js';
import type { Finding } from '../../engine/finding.js';
import { isGenerated } from '../../engine/generated.js';
import type { Analysis, Depth, Document, Files, Refusal } from '../../engine/language.js';
import { examine, type Examined } from './examine.js';
import { NeedsChecker, TypeSource } from './facts/type-source.js';
import type { Types } from './facts/types.js';
import { operationOf } from './forms/operation.js';
import { manifestFor, type Manifest } from './project/manifest.js';
import { treeOf } from './project/trees.js';
import { inlinedSpansIn } from './supply/inline.js';
import { mentionsToolkit } from './syntax/modules.js';
import { bare, isLoop, spanOf, visit } from './syntax/nodes.js';
import { parse, syntaxErrorsOf } from './syntax/parse.js';

export function analyse(document: Document, files: Files, depth: Depth, near?: Span): Analysis {
  if (isGenerated(document.text)) return { findings: [], refusals: [], undecided: [] };
  const { path } = document;
  const file = depth === 'glance' ? parse(document, 'without JSDoc') : treeOf(document);
  const source = new TypeSource(file, path, files);
  const manifest = (): Manifest | undefined => (path === undefined ? undefined : manifestFor(path, files));
  const errors = syntaxErrorsOf(file);
  const broken = errors.map(({ start, length }) => ({ start, end: start + length }));
  const generated = inlinedSpansIn(file);
  const covered = new Set<ts.Node>();
  const findings: Finding[] = [];
  const refusals: Refusal[] = [];
  const undecided: Span[] = [];

  const settle = (node: ts.Node): Examined | undefined => {
    const work = (types: Types): Examined => examine(node, types, manifest);
    try {
      return depth === 'full' ? source.byChecker(work) : source.bySyntax(work);
    } catch (error) {
      if (!(error instanceof NeedsChecker)) throw error;
      undecided.push(spanOf(node));
      return depth === 'guess' ? source.blindly(work) : undefined;
    }
  };

  visit(file, (node) => {
    if (depth === 'glance' && findings.length + undecided.length > 0) return 'skip';
    // No fix reaches out of its function.
    if (near && ts.isFunctionLike(node) && !touches(near, { start: node.pos, end: node.end })) return 'skip';
    if (!mayBeSite(node) || covered.has(node)) return undefined;
    const span = spanOf(node);
    if (generated.some((each) => contains(each, span))) return 'skip';
    if (broken.some((each) => touches(each, span)) || isCutOff(node)) return undefined;
    const examined = settle(node);
    if (!examined) return 'skip';
    const { finding } = examined;
    refusals.push(...examined.refusals);
    // A fix can reach beyond its node, to a declaration before it or the rest of an optional chain.
    if (!finding || finding.fix?.edits.some((edit) => broken.some((each) => touches(each, edit)))) return undefined;
    findings.push(finding);
    for (const link of examined.covered) covered.add(link);
    return undefined;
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
