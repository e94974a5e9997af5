/** What turning a walk or a sweep into one call moves, whichever function it calls. */
import type ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import type { Site } from '../forms/site.js';
import type { Row, UniformRow } from '../forms/sweeps/row.js';
import { roundOfSweep, type Sweep } from '../forms/sweeps/sweep.js';
import { codeOf, passesOf, zippedListsOf } from '../forms/walks/passes.js';
import type { Recognised } from '../forms/walks/recognise.js';
import type { Walk } from '../forms/walks/walk.js';
import type { Change, Collection, Hoisted } from '../proof/change.js';
import { indexed } from '../proof/collections.js';
import { isWithin } from '../syntax/nodes.js';

type Moves = Omit<Change, 'source' | 'result'>;

/** All the links run on one element at a time, and what the chain passed through moves down to its end. */
export function movesOfWalk({ walk, site }: Recognised): Moves {
  const { cursor, flow, live, via = [], container } = walk;
  if (container !== 'array') refuse('wrong-container');
  const rounds = passesOf(walk);
  const [only, another] = rounds;
  const isLive =
    !another &&
    !cursor.subscripted &&
    only?.call?.length === 0 &&
    only.run?.every((node) => live && isWithin(node, live));
  const zipped = zippedListsOf(flow);
  return {
    site,
    rounds,
    isLive,
    others: zipped.map((node) => ({ ...indexed(node, 'length'), ifMissing: 'unread', isReread: true })),
    hoisted: zipped.map((node) => ({ node, to: 'any' })),
    carried: via.map(({ constant, use }) => ({ from: constant, code: constant.initializer, to: use })),
    rewritten: codeOf(flow),
  };
}

/** Where the code reads `source[index]`, it names the source again in each round. */
export const reread = (source: Collection, { cursor }: Walk): Collection =>
  cursor.subscripted ? { ...source, isReread: true } : source;

/** The body stays whole. A counting loop's limit is evaluated once, where it was before each round. */
export function movesOfSweep(sweep: Sweep): Moves {
  const { site, callback, domain } = sweep;
  const hoisted: Hoisted[] = 'count' in domain ? [hoistedCount(domain.count, site)] : [];
  return { site, callback, rounds: [roundOfSweep(sweep)], hoisted };
}

export const hoistedCount = (node: ts.Expression, site: Site): Hoisted => ({
  node,
  to: 'any',
  ranFirst: true,
  work: site.kind === 'loop' ? undefined : {},
});

/** The width and the filler were evaluated for each row, and so not at all where there are no rows. */
export function movesOfCells(site: Site, height: ts.Expression, row: Row | UniformRow): Change {
  const width = typeof row.size === 'number' ? [] : [row.size];
  const filler: Hoisted[] = row.kind === 'filled' ? [{ node: row.filler, to: 'any', shares: 'value' }] : [];
  return {
    site,
    rounds: row.kind === 'computed' ? [roundOfSweep(row.sweep)] : [],
    hoisted: [...width.map((node): Hoisted => ({ node, to: 'any' })), ...filler],
    premises: [height, ...width].map((node) => ({ that: 'matrix-size', node })),
    result: { of: 'cells', row },
  };
}
