/**
 * A filter for truth that is meant to drop a sentinel, and drops index 0 with it.
 *
 *     xs.map((x, i) => (x > 1 ? i : null)).filter(Boolean)
 *     indicesWhere(xs, (x) => x > 1)
 */
import type ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import { headlineOf } from '../forms/site.js';
import type { Flow } from '../forms/symbolic/flow.js';
import { valueOf } from '../forms/symbolic/substitute.js';
import { isIndex } from '../forms/symbolic/term.js';
import { yieldsMatchingIndices } from '../forms/walks/links.js';
import { chainOf, indexedChainAt } from '../forms/walks/recognise.js';
import { quoted } from '../syntax/nodes.js';
import { isZeroPutBack, mayMatchAtZero } from './index-zero.js';
import { repairing, toIndicesWhere } from './indices.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const found = indexedChainAt(node, inquiry);
  if (!found?.walk.truthFilter || !yieldsMatchingIndices(found.walk)) return undefined;
  const walk = { ...found.walk, flow: withoutTruthTest(found.walk.flow) };
  if (!mayMatchAtZero(walk, inquiry) || isZeroPutBack(node)) refuse('index-zero-intended');
  const rewrite = toIndicesWhere(chainOf(walk, node as ts.Expression), inquiry);
  return {
    severity: 'warning',
    message: `This drops index 0 along with the misses, because 0 is falsy: a match on the first element of ${quoted(walk.cursor.source.node)} is lost.`,
    span: headlineOf(found.site),
    rewrites: [repairing(rewrite, 'index 0 will be in the result when it matches')],
  };
};

/** The filter's test is the last on its path, so an `i && …` of the user's own stays. */
function withoutTruthTest(flow: Flow): Flow {
  if ('rest' in flow) return { ...flow, rest: withoutTruthTest(flow.rest) };
  if (flow.kind !== 'branch') return flow;
  if (isIndex(valueOf(flow.test)) && flow.yes.kind === 'yield' && flow.no.kind === 'skip') return flow.yes;
  return { ...flow, yes: withoutTruthTest(flow.yes), no: withoutTruthTest(flow.no) };
}

export const lostIndexZero: Rule = { name: 'lost-index-zero', examiners: [examine] };
