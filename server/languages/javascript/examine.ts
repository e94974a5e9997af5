/** The steps of a fix, for one node: a rule proposes, the prover judges, and the renderer writes. */
import type ts from 'typescript';
import type { Finding, Fix } from '../../engine/finding.js';
import type { Files, Refusal } from '../../engine/language.js';
import { Types } from './facts/types.js';
import { Inquiry, Refused } from './forms/inquiry.js';
import { manifestFor, type Manifest } from './project/manifest.js';
import { programFor } from './project/program.js';
import { strictnessOf, type Strictness } from './project/strictness.js';
import { prove } from './proof/prove.js';
import { render } from './render/render.js';
import { RULES } from './rules/index.js';
import type { Rewrite } from './rules/rule.js';
import { need } from './supply/alias.js';
import { spanOf } from './syntax/nodes.js';

interface Found {
  readonly finding: Finding;
  /** Earlier links of its chain, which need no finding of their own. */
  readonly covered: readonly ts.Node[];
}

/** What one rewrite comes to. A warning outlives a refusal that speaks only of the call's place or its types. */
type Outcome = { readonly fix: Fix } | (Pick<Refusal, 'refused' | 'reason'> & { readonly isOfTheCall?: boolean });

export function examinerOf(
  file: ts.SourceFile,
  path: string | undefined,
  files: Files,
  depth: 'syntax' | 'full',
): (node: ts.Node, refusals: Refusal[]) => Found | undefined {
  let strictness: Strictness | undefined;
  const types = new Types(
    depth === 'full' ? () => programFor(file, path, files) : undefined,
    () => (strictness ??= strictnessOf(file, path, files)),
  );
  const manifest = (): Manifest | undefined => (path === undefined ? undefined : manifestFor(path, files));

  const outcomeOf = ({ call, change }: Rewrite, { supposed }: Inquiry): Outcome => {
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
  };

  return (node, refusals) => {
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
        const found = (fix?: Fix): Found => ({
          finding: { rule, severity, message, span, ...(fix && { fix }) },
          covered: inquiry.covered,
        });
        let stands = proposal.standsAlone;
        for (const rewrite of rewrites) {
          const outcome = attempt(() => outcomeOf(rewrite, inquiry));
          if (!outcome) continue;
          if ('fix' in outcome) return found(outcome.fix);
          refusals.push({ rule, refused: outcome.refused, reason: outcome.reason, span: spanOf(node) });
          stands ||= severity === 'warning' && outcome.isOfTheCall;
        }
        if (stands) return found();
      }
    }
    return undefined;
  };
}
