import ts from 'typescript';
import type { Work } from '../../facts/survey.js';
import { literalOf } from '../../syntax/literals.js';
import { isLoop } from '../../syntax/nodes.js';
import { localsOf, statementsIn, testsOf, yieldedBy, type Flow } from '../symbolic/flow.js';
import { termsIn } from '../symbolic/substitute.js';
import type { Piece, Term } from '../symbolic/term.js';
import type { Walk } from './walk.js';

/** The terms that the flow computes, and every term inside them. */
export const termsOf = (flow: Flow): Term[] =>
  [...localsOf(flow).map(({ value }) => value), ...testsOf(flow), ...yieldedBy(flow)].flatMap(termsIn);

/** The user's code in a flow, each piece with what its names stand for. */
export const codeOf = (flow: Flow): Piece[] => [
  ...termsOf(flow).filter((term) => term.kind === 'code'),
  ...statementsIn(flow),
];

/** The user's code that each callback or loop body of a walk runs for one element. */
export function passesOf({ flow }: Walk): Work[] {
  const passes = new Map<ts.Node | undefined, { run: ts.Node[]; call: ts.Expression[]; frame?: ts.Node }>();
  const passAt = (frame: ts.Node | undefined): { run: ts.Node[]; call: ts.Expression[] } => {
    const pass = passes.get(frame) ?? { run: [], call: [], frame };
    passes.set(frame, pass);
    return pass;
  };
  const calls = termsOf(flow).filter((term) => term.kind === 'call');
  const zipped = zippedListsOf(flow);
  const patterns = localsOf(flow).flatMap(({ origin }) => (ts.isBindingElement(origin) ? [origin.parent] : []));
  for (const node of new Set([...codeOf(flow).map((each) => each.node), ...patterns])) {
    const isApart = calls.some(({ callee }) => callee.node === node) || zipped.includes(node as ts.Expression);
    // A sentinel does nothing, in whichever link it stands.
    if (!isApart && !(ts.isExpression(node) && literalOf(node))) passAt(frameAround(node)).run.push(node);
  }
  for (const { callee } of calls) passAt(callee.node).call.push(callee.node);
  return [...passes.values()];
}

function frameAround(node: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) || isLoop(each));
  return owner && isLoop(owner) ? owner.statement : owner;
}

/** The lists that were zipped with the source, and that the flow now subscripts. */
export const zippedListsOf = (flow: Flow): ts.Expression[] =>
  termsOf(flow).flatMap((term) =>
    term.kind === 'member' && term.object.kind === 'code' && typeof term.key !== 'string' ? [term.object.node] : [],
  );
