import type ts from 'typescript';
import type { Effects } from '../facts/effects.js';
import { Escape } from '../facts/escape/disturbance.js';
import { holesIn } from '../facts/holes.js';
import type { Situation } from '../facts/presence.js';
import { effectsOf, type Work } from '../facts/survey.js';
import { isDeclaredAfter, throwOf, type Throw } from '../facts/throws.js';
import type { Types } from '../facts/types.js';
import { evaluate } from '../forms/symbolic/substitute.js';
import type { Manifest } from '../project/manifest.js';
import { BareSet } from '../syntax/bare-set.js';
import { isWithin, visit, type Callback } from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { samePlace } from '../syntax/scopes.js';
import type { Change, Collection, Hoisted } from './change.js';

/** What the rewrite must keep of the original for the proof to hold. */
export interface Kept {
  /** The collections that may be missing, and are handed over as `xs ?? []`. */
  readonly orEmpty: BareSet;
  /** The optional chain that goes on from the source, and whether the `?? []` after it moves to the source. */
  chain?: { readonly whole: ts.Expression; readonly absorbsDefault: boolean };
  /** Each constant of a round is computed where it was, rather than where it is used. */
  order: boolean;
  /** The type that the result had, or that a new key had, where the call alone would give another. */
  resultType?: string;
  keyType?: string;
  /** The type of a row that is written as `[]`, which would else hold nothing. */
  rowType?: string;
}

/** One change under examination, with what more than one obligation needs to know of it. */
export class Trial {
  readonly kept: Kept = { orEmpty: new BareSet(), order: false };
  readonly escape: Escape;
  private readonly surveyed = new Map<Work, Effects>();

  constructor(
    readonly change: Change,
    readonly types: Types,
    readonly manifest: () => Manifest | undefined,
  ) {
    this.escape = new Escape(change.site.node, types);
  }

  get collections(): Collection[] {
    const { source, others = [] } = this.change;
    return source ? [source, ...others] : [...others];
  }

  effectsOf(work: Work): Effects {
    const effects = this.surveyed.get(work) ?? effectsOf(work, this.types);
    this.surveyed.set(work, effects);
    return effects;
  }

  /** How the code may throw. The source's own element is there in its round, unless it has holes. */
  throwOf(effects: Effects, at: Situation = {}): Throw | undefined {
    const early = effects.reads.find((name) => isDeclaredAfter(name, this.change.site.node));
    if (early) return { node: early, how: 'have no value yet' };
    const { source } = this.change;
    const element = effects.risks.find(({ unless }) => unless === 'present');
    if (source && element && holesIn(source.node, this.escape.origins))
      return { node: element.node, how: 'be missing' };
    const finds = ({ expression, argumentExpression: index }: ts.ElementAccessExpression): boolean => {
      const { rewritten = [], result } = this.change;
      if (!source || !samePlace(expression, source.node)) return false;
      const isPosition = result.of === 'sweep' && result.sweep.subscripts.includes(index.parent);
      return (
        isPosition ||
        rewritten.some(
          ({ node, env }) => isWithin(index, node) && evaluate(index.parent as ts.Expression, env).kind === 'variable',
        )
      );
    };
    return throwOf(effects, this.types, { ...at, finds });
  }

  /** Code that moves leaves behind each test of the site but its own. */
  afterMoving({ run = [], call = [] }: Work): Situation {
    const own = [...run, ...call];
    return { leaves: (test) => isWithin(test, this.change.site.node) && !own.some((each) => isWithin(test, each)) };
  }

  /** The nodes of the replaced code that are part of nothing which the change says it keeps or moves. */
  get dissolved(): readonly ts.Node[] {
    return dissolvedBy(this.change);
  }
}

export const workOf = ({ node, work }: Hoisted): Work => work ?? { run: [node] };

/** All the code that the rewrite replaces. */
export const replacedBy = ({ site, carried = [] }: Change): ts.Node[] => [
  ...carried.map(({ from }) => from),
  ...(site.kind === 'loop' ? [site.collector.creation] : []),
  site.node,
];

const dissolvedBy = remembered((change: Change): ts.Node[] => {
  const { source, others = [], rounds = [], hoisted = [], kept = [] } = change;
  const works = [...rounds, ...hoisted.map(workOf)];
  const accounted = new Set<ts.Node | undefined>([
    ...[source, ...others].map((each) => each?.node),
    ...hoisted.map(({ node }) => node),
    ...works.flatMap(({ run = [], call = [] }) => [...run, ...call]),
    ...kept,
  ]);
  const nodes: ts.Node[] = [];
  for (const root of replacedBy(change)) visit(root, (node) => (accounted.has(node) ? 'skip' : nodes.push(node)));
  return nodes;
});

/** The callbacks of the original whose bodies stay, under other parameters. */
export const callbacksOf = ({ callback, result }: Change): Callback[] =>
  [callback, result.of === 'cells' && result.row.kind === 'computed' ? result.row.sweep.callback : undefined].filter(
    (each) => each !== undefined,
  );
