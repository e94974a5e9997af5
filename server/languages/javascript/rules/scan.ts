/**
 * The running value after each element, kept in an outer variable or worked out anew from the start.
 *
 *     xs.map((_, i) => xs.slice(0, i + 1).reduce((a, b) => a + b, 0))
 *     scan(xs, (a, b) => a + b, 0)
 */
import ts from 'typescript';
import { literalOf } from '../forms/symbolic/decide.js';
import { isUsed } from '../forms/symbolic/execute.js';
import { expectSource } from '../forms/fusion.js';
import { varyingNamesIn } from '../forms/sweeps/lookup.js';
import { runningOf } from '../forms/sweeps/running.js';
import { evaluate } from '../forms/symbolic/substitute.js';
import { anySweepAt, soleValueOf, sweepAt, type Sweep } from '../forms/sweeps/sweep.js';
import { emptyEnv } from '../forms/symbolic/term.js';
import { sourceOf } from '../forms/walks/walk.js';
import { expectContainer } from '../facts/container.js';
import { effectsOf } from '../facts/effects.js';
import { absorb, expectPure, expectUnchanged } from '../facts/interference.js';
import { refuse, type Inquiry } from '../inquiry.js';
import type { Flexible } from '../render/layout.js';
import { Printer } from '../render/printer.js';
import { headlineOf, rewrite, type Rewrite } from '../render/site.js';
import { asArgument } from '../render/snippet.js';
import { isShort } from './calls/quadratic.js';
import { printStep } from '../render/step.js';
import { need } from '../supply/alias.js';
import { bare, isBinary, isPath, isUnary, methodCallOf, quoted, usesCallContext } from '../syntax/nodes.js';
import { bindingOf, functionOf, samePlace } from '../syntax/scopes.js';
import type { Examiner, Rule } from './rule.js';

/** `let total = 0`, and then `xs.map((x) => (total += x))`. */
const inVariable: Examiner = (node, inquiry) => {
  const sweep = sweepAt(node, inquiry);
  const running = sweep && 'list' in sweep.domain ? runningOf(sweep) : undefined;
  if (!sweep || !('list' in sweep.domain) || !running) return undefined;
  const { list } = sweep.domain;
  const { declaration } = running;
  const effects = sweep.effects();
  const others = {
    ...effects,
    assigns: effects.assigns.filter((name) => bindingOf(name) !== bindingOf(declaration.name)),
  };
  expectUnchanged(list, others, inquiry);
  absorb(declaration, node, inquiry, list);
  const printer = new Printer(node.parent);
  const args = [printStep(running, sweep, printer), printSeed(declaration.initializer, printer, inquiry)];
  return {
    severity: 'info',
    message: `This keeps a running value of ${quoted(list)} in ${quoted(declaration.name)}, which has no other use.`,
    span: headlineOf(sweep.site),
    rewrite: toScan(sweep, args, printer, inquiry),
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

  const { parameters, body } = functionOf(step) ?? refuse('unsupported-syntax');
  const seesPrefix = isUsed(parameters[3]) || parameters.some(({ dotDotDotToken }) => dotDotDotToken);
  if (seesPrefix || /\barguments\b/.test(body.getText())) refuse('unsupported-syntax');
  if ([step, seed].some((part) => part && varyingNamesIn(part, sweep).length > 0)) refuse('not-this-idiom');
  if (sweep.callback && ts.isFunctionExpression(sweep.callback) && usesCallContext(value)) refuse('callback-context');
  expectPure(effectsOf({ call: [step] }, inquiry.types), inquiry);
  if (seed) expectPrimitive(seed, inquiry);
  else expectSum(step, list, inquiry);

  const printer = new Printer(node.parent);
  const args = [printSeed(step, printer, inquiry), seed ? printSeed(seed, printer, inquiry) : '0'];
  const cost = isShort(list) ? '' : ', so its time grows with the square of the length';
  return {
    severity: cost ? 'warning' : 'info',
    message: `This goes through ${quoted(list)} from the start for each of its elements${cost}.`,
    span: headlineOf(sweep.site),
    rewrite: toScan(sweep, args, printer, inquiry),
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

/** Each prefix began with a seed of its own. Only a primitive can be shared between them unnoticed. */
function expectPrimitive(seed: ts.Expression, inquiry: Inquiry): void {
  const unsigned = isUnary(seed, ts.SyntaxKind.MinusToken) ? seed.operand : seed;
  if (!literalOf(unsigned) && !isPath(unsigned)) refuse('fresh-default');
  expectContainer(seed, { accepted: ['number', 'string', 'boolean'], called: 'a number or a string' }, inquiry);
}

/** Without a seed, only a sum shows what its seed would be. */
function expectSum(step: ts.Expression, list: ts.Expression, inquiry: Inquiry): void {
  if (!/^\(\s*(\w+),\s*(\w+)\s*\)\s*=>\s*\1 \+ \2$/.test(step.getText())) refuse('not-this-idiom');
  const shapes = inquiry.types.contentsOf(list);
  if (shapes.some((shape) => shape !== 'number' && shape !== 'unknown')) refuse('values-differ');
  const first = shapes.includes('unknown') ? 'is no number' : 'is -0';
  inquiry.doubt('values-differ', `the sum now starts from 0, which shows if the first element ${first}`);
}

const printSeed = (node: ts.Expression, printer: Printer, inquiry: Inquiry): string =>
  asArgument(printer.term(evaluate(node, emptyEnv(inquiry))));

function toScan(sweep: Sweep, args: Flexible[], printer: Printer, inquiry: Inquiry): Rewrite {
  const { site, domain } = sweep;
  if (!('list' in domain)) refuse('not-this-idiom');
  expectSource(domain.list, domain.reading, inquiry);
  sweep.expectReplaceable();
  if (sweep.callback?.type ?? (ts.isCallExpression(site.node) && site.node.typeArguments)) refuse('loses-a-type');
  inquiry.shiftsTypes = true;
  const source = sourceOf(domain.list, emptyEnv(inquiry));
  return rewrite(site, { needs: [need('scan', site.node)], source, args }, printer, inquiry);
}

export const scan: Rule = { name: 'scan', examiners: [fromTheStart, inVariable] };
