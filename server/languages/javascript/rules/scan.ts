/**
 * The running value after each element, kept in an outer variable or worked out anew from the start.
 *
 *     xs.map((_, i) => xs.slice(0, i + 1).reduce((a, b) => a + b, 0))
 *     scan(xs, (a, b) => a + b, 0)
 */
import ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import { headlineOf } from '../forms/site.js';
import { varyingNamesIn } from '../forms/sweeps/lookup.js';
import { runningOf } from '../forms/sweeps/running.js';
import { anySweepAt, soleValueOf, sweepAt, type Sweep } from '../forms/sweeps/sweep.js';
import { isUsed } from '../forms/symbolic/execute.js';
import { emptyEnv, type Code } from '../forms/symbolic/term.js';
import { sourceOf } from '../forms/walks/walk.js';
import type { Change } from '../proof/change.js';
import { iterated } from '../proof/collections.js';
import { resultsOf } from '../syntax/control-flow.js';
import { literalOf } from '../syntax/literals.js';
import { bare, isBinary, isPath, isUnary, methodCallOf, quoted } from '../syntax/nodes.js';
import { bindingOf, functionOf, samePlace } from '../syntax/scopes.js';
import { movesOfSweep } from './moves.js';
import { isShort } from './quadratic.js';
import type { Examiner, Rule } from './rule.js';

/** `let total = 0`, and then `xs.map((x) => (total += x))`. */
const inVariable: Examiner = (node, inquiry) => {
  const sweep = sweepAt(node, inquiry);
  const running = sweep && 'list' in sweep.domain ? runningOf(sweep) : undefined;
  if (!sweep || !('list' in sweep.domain) || !running) return undefined;
  const { list } = sweep.domain;
  const { declaration, update } = running;
  const env = emptyEnv(inquiry);
  const moves = movesOfSweep(sweep);
  const isPrimitive = /^(number|string|boolean)$/.test(declaration.type?.getText() ?? '');
  const change: Change = {
    ...moves,
    source: iterated(list, sweep.domain.reading),
    rounds: moves.rounds?.map((round) => ({ ...round, except: [...(round.except ?? []), update.left] })),
    carried: [{ from: declaration, code: declaration.initializer, to: node, behind: list }],
    kept: [declaration],
    result: {
      of: 'steps',
      seed: declaration.initializer,
      next: [update],
      declared: isPrimitive ? undefined : declaration.type,
    },
  };
  const seed = sourceOf(declaration.initializer, env);
  return {
    severity: 'info',
    message: `This keeps a running value of ${quoted(list)} in ${quoted(declaration.name)}, which has no other use.`,
    span: headlineOf(sweep.site),
    rewrites: [{ call: { to: 'scan', sweep, list: sourceOf(list, env), step: running, seed }, change }],
  };
};

/** `xs.slice(0, i + 1).reduce(step, seed)` for each `i`. */
const fromTheStart: Examiner = (node, inquiry) => {
  const sweep = anySweepAt(node, inquiry);
  const value = sweep && soleValueOf(sweep);
  const fold = value && methodCallOf(value);
  const [step, seed, extra] = fold?.name === 'reduce' ? fold.args : [];
  if (!sweep || !('list' in sweep.domain) || !fold || !step || extra) return undefined;
  const { list } = sweep.domain;
  if (!isPrefix(fold.receiver, list, sweep)) refuse('not-this-idiom');

  const reducer = functionOf(step) ?? refuse('unsupported-syntax');
  const { parameters, body } = reducer;
  const seesPrefix = isUsed(parameters[3]) || parameters.some(({ dotDotDotToken }) => dotDotDotToken);
  if (seesPrefix || /\barguments\b/.test(body.getText())) refuse('unsupported-syntax');
  if ([step, seed].some((part) => part && varyingNamesIn(part, sweep).length > 0)) refuse('not-this-idiom');
  const unsigned = seed && isUnary(seed, ts.SyntaxKind.MinusToken) ? seed.operand : seed;
  if (unsigned && !literalOf(unsigned) && !isPath(unsigned)) refuse('fresh-default');
  // Without a seed, only a sum shows what its seed would be.
  if (!seed && !/^\(\s*(\w+),\s*(\w+)\s*\)\s*=>\s*\1 \+ \2$/.test(step.getText())) refuse('not-this-idiom');

  const change: Change = {
    site: sweep.site,
    callback: sweep.callback,
    source: iterated(list, sweep.domain.reading === 'length' ? 'length' : 'method'),
    // The step meets each element once, where it met it in every later round too. It throws at the same one.
    hoisted: [
      { node: step, to: 'any', ranFirst: true, work: { run: [step], call: [step] } },
      ...(seed ? [{ node: seed, to: 'any' } as const] : []),
    ],
    // Each prefix began with a seed of its own. Only a primitive can be shared between them unnoticed.
    premises: [seed ? { that: 'primitive', node: seed } : { that: 'sums-from-zero', node: list }],
    result: { of: 'steps', seed, next: resultsOf(reducer) },
  };
  const code = (part: ts.Expression): Code => sourceOf(part, emptyEnv(inquiry));
  const cost = isShort(list) ? '' : ', so its time grows with the square of the length';
  return {
    severity: cost ? 'warning' : 'info',
    message: `This goes through ${quoted(list)} from the start for each of its elements${cost}.`,
    span: headlineOf(sweep.site),
    rewrites: [{ call: { to: 'scan', sweep, list: code(list), step: code(step), seed: seed && code(seed) }, change }],
  };
};

/** `list.slice(0, position + 1)`, or the same on the callback's own view of the list. */
function isPrefix(expression: ts.Expression, list: ts.Expression, { position, whole }: Sweep): boolean {
  const slice = methodCallOf(bare(expression));
  const [start, end, extra] = slice?.name === 'slice' ? slice.args.map(bare) : [];
  if (!slice || !position || !start || !end || extra || !isBinary(end, ts.SyntaxKind.PlusToken)) return false;
  const [name, one] = literalOf(end.left) ? [end.right, end.left] : [end.left, end.right];
  const endsAfterIt =
    bindingOf(name) === bindingOf(position) && ts.isIdentifier(position) && literalOf(one)?.value === 1;
  return (
    endsAfterIt &&
    literalOf(start)?.value === 0 &&
    samePlace(slice.receiver, whole && ts.isIdentifier(whole) ? whole : list)
  );
}

export const scan: Rule = { name: 'scan', examiners: [fromTheStart, inVariable] };
