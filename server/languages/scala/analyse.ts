import type { Finding } from '../../engine/finding.js';
import { isGenerated } from '../../engine/generated.js';
import type { Analysis, Depth, Document, Files, Refusal } from '../../engine/language.js';
import { Inquiry, Refused } from './inquiry.js';
import { printRewrite } from './render/rewrite.js';
import type { Replacement } from './render/site.js';
import { RULES } from './rules/index.js';
import type { Proposal, Rule } from './rules/rule.js';
import { isInlined } from './supply/inline.js';
import { doubtRivals, expectFreeNames } from './supply/rivals.js';
import { routeFor } from './supply/route.js';
import { parse } from './syntax/parse.js';
import { is, spanOf, type Node } from './syntax/tree.js';

const NOTHING: Analysis = { findings: [], refusals: [], undecided: [] };

/** The rules that the text gives any reason to try. */
export const rulesFor = (text: string): Rule[] =>
  isGenerated(text) ? [] : RULES.filter(({ clues }) => clues.every((clue) => clue.test(text)));

/** At `full` depth, the other files of the source root can make a fix unsafe. They never add or remove a finding. */
export function analyse(
  document: Document,
  files: Files,
  depth: Depth,
  rules: readonly Rule[] = rulesFor(document.text),
): Analysis {
  if (rules.length === 0) return NOTHING;
  const root = parse(document);
  if (!('type' in root)) return { ...NOTHING, syntaxError: { ...root, hidesFindings: true } };
  const findings: Finding[] = [];
  const refusals: Refusal[] = [];
  const covered = new Set<Node>();

  const examine = (site: Node, rule: Rule): void => {
    const inquiry = new Inquiry();
    try {
      const proposal = rule.examine(site, inquiry);
      if (!proposal) return;
      const { rewrite, container = '' } = proposal;
      const { method } = rewrite;
      const replacement = printRewrite(rewrite, site);
      expectFreeNames(site, method, routeFor(site, document, files), inquiry);
      if (depth === 'full') doubtRivals(site, [method, container], document, files, inquiry);
      findings.push(findingOf(rule, site, proposal, replacement, inquiry));
      for (const node of [site, ...inquiry.covered]) covered.add(node);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      refusals.push({ rule: rule.name, refused: error.obstacle, span: spanOf(site) });
    }
  };
  const visit = (node: Node): void => {
    if (isInlined(node) || (depth === 'glance' && findings.length > 0)) return;
    for (const rule of mayBeSite(node) ? rules : []) if (!covered.has(node)) examine(node, rule);
    node.children.forEach(visit);
  };
  visit(root);

  const awaitsProject = depth !== 'full' && document.path !== undefined;
  const undecided = findings.filter(({ fix }) => awaitsProject && fix?.safety.safe).map(({ span }) => span);
  return { findings: findings.sort((a, b) => a.span.start - b.span.start), refusals, undecided };
}

const mayBeSite = (node: Node): boolean => is(node, 'Term.Apply', 'Term.ApplyInfix', 'Term.Select', 'Term.ForYield');

function findingOf(
  { name }: Rule,
  site: Node,
  proposal: Proposal,
  replacement: Replacement,
  { doubts: [reason] }: Inquiry,
): Finding {
  const { severity, message, rewrite, container } = proposal;
  const { method } = rewrite;
  const safety = reason === undefined ? { safe: true as const } : { safe: false as const, reason };
  const needs = [{ name: method, alias: method, receiver: container }];
  return {
    rule: name,
    severity,
    message,
    span: spanOf(site),
    fix: { title: `Rewrite to ${method}`, ...replacement, needs, safety },
  };
}
