/**
 * A filter for truth that is meant to drop a sentinel, and drops index 0 with it.
 *
 *     xs.map((x, i) => (x > 1 ? i : null)).filter(Boolean)
 *     indicesWhere(xs, (x) => x > 1)
 */
import ts from 'typescript';
import { constant, literalOf, operandsOf, truthOf, type Known, type Supposing } from '../forms/symbolic/decide.js';
import { localsOf, testsOf, type Flow } from '../forms/symbolic/flow.js';
import { yieldsMatchingIndices } from '../forms/walks/links.js';
import { chainOf, indexedChainAt } from '../forms/walks/recognise.js';
import { partsOf, termsIn, valueOf } from '../forms/symbolic/substitute.js';
import { isIndex, type Term } from '../forms/symbolic/term.js';
import type { Walk } from '../forms/walks/walk.js';
import { writesNear } from '../facts/holes.js';
import { refuse } from '../inquiry.js';
import { headlineOf } from '../render/site.js';
import { toIndicesWhere } from './calls/indices.js';
import { bare, isAccess, keyOfAccess, methodCallOf, quoted } from '../syntax/nodes.js';
import { originOf, samePlace } from '../syntax/scopes.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const found = indexedChainAt(node, inquiry);
  if (!found?.walk.truthFilter || !yieldsMatchingIndices(found.walk)) return undefined;
  const walk = { ...found.walk, flow: withoutTruthTest(found.walk.flow) };
  if (!mayMatchAtZero(walk)) refuse('index-zero-intended');
  inquiry.doubt('repairs-a-bug', 'index 0 will be in the result when it matches');
  return {
    severity: 'warning',
    message: `This drops index 0 along with the misses, because 0 is falsy: a match on the first element of ${quoted(walk.cursor.source.node)} is lost.`,
    span: headlineOf(found.site),
    rewrite: toIndicesWhere(chainOf(walk, node as ts.Expression, inquiry), inquiry),
  };
};

/** The filter's test is the last on its path, so an `i && …` of the user's own stays. */
function withoutTruthTest(flow: Flow): Flow {
  if (flow.kind === 'let') return { ...flow, rest: withoutTruthTest(flow.rest) };
  if (flow.kind !== 'branch') return flow;
  if (isIndex(valueOf(flow.test)) && flow.yes.kind === 'yield' && flow.no.kind === 'skip') return flow.yes;
  return { ...flow, yes: withoutTruthTest(flow.yes), no: withoutTruthTest(flow.no) };
}

/** A false alarm costs more than a miss, so any sign that the author has thought about index 0 counts. */
function mayMatchAtZero({ flow, cursor }: Walk): boolean {
  const source = cursor.source.node;
  const setsFirst = (write: ts.Expression): boolean =>
    isAccess(write) && keyOfAccess(write) === '0' && samePlace(write.expression, source);
  const comparesWithFirst = (term: Term): boolean =>
    term.kind === 'code' && term.node.getText().includes(`${source.getText()}[0]`);
  const terms = [...testsOf(flow), ...localsOf(flow).map(({ value }) => value)];
  if (writesNear(source).some(setsFirst) || terms.some(comparesWithFirst)) return false;

  const supposing = new Map<Term, Known>([[cursor.index, constant(0)]]);
  const first = firstElementOf(source);
  if (first) supposing.set(cursor.element, first);
  return canYield(flow, supposing) && localsOf(flow).every(({ value }) => !reasonsAboutIndex(value, supposing));
}

function firstElementOf(source: ts.Expression): Known | undefined {
  const origin = originOf(source);
  const list = methodCallOf(origin)?.name === 'concat' ? bare(methodCallOf(origin)?.receiver ?? origin) : origin;
  const [first] = ts.isArrayLiteralExpression(list) ? list.elements : [];
  return first && literalOf(first);
}

function canYield(flow: Flow, supposing: Supposing): boolean {
  if (flow.kind === 'let') return canYield(flow.rest, supposing);
  if (flow.kind !== 'branch') return flow.kind === 'yield';
  const truth = truthOf(flow.test, supposing);
  if (truth !== undefined) return canYield(truth ? flow.yes : flow.no, supposing);
  return !reasonsAboutIndex(flow.test, supposing) && (canYield(flow.yes, supposing) || canYield(flow.no, supposing));
}

/** Whether the term does more with the index than read a parallel array: `xs[i - 1]`, `isPrime(i)`, `i > start`. */
function reasonsAboutIndex(term: Term, supposing: Supposing): boolean {
  return operandsOf(term)
    .filter((operand) => truthOf(operand, supposing) === undefined)
    .flatMap(termsIn)
    .some(
      (each) =>
        each.kind === 'code' &&
        partsOf(each.node, each.env).some(
          ({ node, term: part }) => isIndex(part) && !ts.isElementAccessExpression(node.parent),
        ),
    );
}

export const lostIndexZero: Rule = { name: 'lost-index-zero', examiners: [examine] };
