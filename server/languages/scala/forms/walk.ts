import { callOf, operandsOf } from '../syntax/calls.js';
import { is, unwrapped, type Node } from '../syntax/tree.js';
import { andThen, yieldedBy, yields, type Flow } from './flow.js';
import { linkAt, type Link } from './links.js';
import { COMPANION, ELEMENT, isSamePath, isStandard, pair, type Env, type Value } from './value.js';

/** How a chain comes by the indices of its source. */
interface Origin {
  readonly source: Node;
  /** What the first link is given. */
  readonly value: Value;
  /** A chain that starts from a Range gives an IndexedSeq, whatever the source is. */
  readonly startsFrom: 'source' | 'range';
  /** Whether the source is written, and so evaluated, more than once. */
  readonly repeatsSource: boolean;
}

/** A chain or a `for` over a source and its indices, however it is spelt. */
export interface Walk extends Origin {
  /** A `toList` or a `toVector` before the first link. */
  readonly conversion?: 'List' | 'Vector';
  readonly links: readonly Link[];
  readonly flow: Flow;
  /** What the links handed on to each other. */
  readonly intermediates: readonly Value[];
}

export function indexedWalkAt(node: Node): Walk | undefined {
  const links: Link[] = [];
  let start = node;
  for (let link = linkAt(start); link; link = linkAt(start)) {
    links.unshift(link);
    start = unwrapped(link.input);
  }
  const [converted] = operandsOf(start, 0, 'toList', 'toVector');
  // A chain that ends in `withFilter` has not run yet.
  const isComplete = links.length > 0 && !links.at(-1)?.isDeferred;
  const origin = isComplete ? originAt(converted ?? start) : undefined;
  if (!origin) return undefined;

  const env: Env = {
    bound: new Map(),
    companion: 'index',
    indexed: origin.value === COMPANION ? origin.source : undefined,
  };
  const intermediates: Value[] = [];
  let flow = yields(origin.value);
  for (const link of links) {
    intermediates.push(...yieldedBy(flow));
    flow = andThen(flow, (value) => link.run(value, env));
  }
  const conversion = converted && (callOf(start)?.name === 'toList' ? 'List' : 'Vector');
  return { ...origin, conversion, links, flow, intermediates };
}

function originAt(node: Node): Origin | undefined {
  const zipped = { value: pair(ELEMENT, COMPANION), startsFrom: 'source' } as const;
  const [numbered] = operandsOf(node, 0, 'zipWithIndex');
  if (numbered) return { ...zipped, source: numbered, repeatsSource: false };
  const counted = ownerOfIndices(node);
  if (counted) return { source: counted, value: COMPANION, startsFrom: 'range', repeatsSource: true };

  const [left, right] = operandsOf(node, 1, 'zip');
  if (!left || !right) return undefined;
  if (countsFromZero(right)) return { ...zipped, source: left, repeatsSource: false };
  if (areIndicesOf(right, left)) return { ...zipped, source: left, repeatsSource: true };
  if (!areIndicesOf(left, right)) return undefined;
  return { source: right, value: pair(COMPANION, ELEMENT), startsFrom: 'range', repeatsSource: true };
}

const isInt = (node: Node | undefined, value: number): boolean => is(node, 'Lit.Int') && node.value === value;

function areIndicesOf(indices: Node, source: Node): boolean {
  const owner = ownerOfIndices(indices);
  return owner !== undefined && isSamePath(owner, source);
}

/** The `xs` of `xs.indices`, `0 until xs.length`, `0 to xs.size - 1` or `Range(0, xs.length)`. */
function ownerOfIndices(node: Node): Node | undefined {
  const end = endOfRangeFromZero(node);
  return (end ? operandsOf(end, 0, 'length', 'size') : operandsOf(node, 0, 'indices'))[0];
}

function endOfRangeFromZero(node: Node): Node | undefined {
  const isRange = is(node, 'Term.Apply') && isStandard(node.fun, /^Range$/);
  const [from, end, step] = isRange ? node.argClause.values : operandsOf(node, 1, 'until');
  if (from) return isInt(from, 0) && !step ? end : undefined;
  const [first, last] = operandsOf(node, 1, 'to');
  const [length, one] = last && isInt(first, 0) ? operandsOf(last, 1, '-') : [];
  return isInt(one, 1) ? length : undefined;
}

function countsFromZero(node: Node): boolean {
  const [companion, from] = operandsOf(node, 1, 'from');
  return companion !== undefined && isStandard(companion, /^(Stream|LazyList)$/) && isInt(from, 0);
}
