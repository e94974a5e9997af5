/** The steps of a fix, for one node: a rule proposes, the prover judges, and the renderer writes. */
import type ts from 'typescript';
import type { Finding, Fix } from '../../engine/finding.js';
import type { Refusal } from '../../engine/language.js';
import type { Types } from './facts/types.js';
import { Inquiry, Refused } from './forms/inquiry.js';
import type { Manifest } from './project/manifest.js';
import { prove } from './proof/prove.js';
import { render } from './render/render.js';
import { RULES } from './rules/index.js';
import type { Rewrite } from './rules/rule.js';
import { need } from './supply/alias.js';
import { spanOf } from './syntax/nodes.js';

export interface Examined {
  readonly finding?: Finding;
  /** Earlier links of the finding's chain, which need no finding of their own. */
  readonly covered: readonly ts.Node[];
  readonly refusals: readonly Refusal[];
}

type ManifestSource = () => Manifest | undefined;

export function examine(node: ts.Node, types: Types, manifest: ManifestSource): Examined {
  const refusals: Refusal[] = [];
  for (const { name: rule, examiners } of RULES) {
    for (const examiner of examiners) {
      const inquiry = new Inquiry(types);
      const attempt = <T>(work: () => T): T | undefined => {
        try {
          return work();
        } catch (error) {
          if (!(error instanceof Refused)) throw error;
          refusals.push({ rule, refused: error.mismatch, reason: error.reasonAt(node), span: spanOf(node) });
          return undefined;
        }
      };
      const proposal = attempt(() => examiner(node, inquiry));
      if (!proposal) continue;
      const { severity, message, span, rewrites } = proposal;
      const found = (fix?: Fix): Examined => ({
        finding: { rule, severity, message, span, ...(fix && { fix }) },
        covered: inquiry.covered,
        refusals,
      });
      let stands = proposal.standsAlone;
      for (const rewrite of rewrites) {
        const outcome = attempt(() => outcomeOf(rewrite, inquiry, manifest));
        if (!outcome) continue;
        if ('fix' in outcome) return found(outcome.fix);
        refusals.push({ rule, refused: outcome.refused, reason: outcome.reason, span: spanOf(node) });
        stands ||= severity === 'warning' && outcome.isOfTheCall;
      }
      if (stands) return found();
    }
  }
  return { covered: [], refusals };
}

/** What one rewrite comes to. A warning outlives a refusal that speaks only of the call's place or its types. */
type Outcome = { readonly fix: Fix } | (Pick<Refusal, 'refused' | 'reason'> & { readonly isOfTheCall?: boolean });

function outcomeOf({ call, change }: Rewrite, { supposed, types }: Inquiry, manifest: ManifestSource): Outcome {
  const verdict = prove({ ...change, premises: [...supposed, ...(change.premises ?? [])] }, types, manifest);
  if ('refusal' in verdict) {
    const { obstacle, reason } = verdict.refusal;
    return {
      refused: obstacle,
      reason,
      isOfTheCall:
        verdict.obligation === 'Reach' || (verdict.obligation === 'Types' && obstacle !== 'conditional-lookup'),
    };
  }
  const { kept, safety } = verdict;
  const rendered = render({ call, change }, { kept, types, need: (name) => need(name, change.site.node) });
  return { fix: { ...rendered, safety } };
}
