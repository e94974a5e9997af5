/**
 * Code that collects the indices at which a test holds.
 *
 *     xs.map((x, i) => [x, i]).filter(([x]) => x > 1).map(([, i]) => i)
 *     indicesWhere(xs, (x) => x > 1)
 */
import ts from 'typescript';
import { bind } from '../forms/symbolic/bind.js';
import { indexedWalkOf } from '../forms/walks/chain.js';
import { isUsed } from '../forms/symbolic/execute.js';
import { andThen, SKIP, skips, yieldedBy, yields } from '../forms/symbolic/flow.js';
import { yieldsMatchingIndices } from '../forms/walks/links.js';
import { operationOf } from '../forms/operation.js';
import { chainOf, fillingLoopAt, indexedChainAt, type Recognised } from '../forms/walks/recognise.js';
import { searchingLoopAt } from '../forms/walks/search-loop.js';
import { partsOf } from '../forms/symbolic/substitute.js';
import { emptyEnv, type Env, type Variable } from '../forms/symbolic/term.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { parameterList } from '../render/layout.js';
import { claimName } from '../render/naming.js';
import { namesIn, type Printer } from '../render/printer.js';
import { headlineOf } from '../render/site.js';
import { toIndicesWhere } from './calls/indices.js';
import { quoted } from '../syntax/nodes.js';
import type { Examiner, Proposal, Rule } from './rule.js';

const yieldingIndices =
  (recognise: (node: ts.Node, inquiry: Inquiry) => Recognised | undefined): Examiner =>
  (node, inquiry) => {
    const found = recognise(node, inquiry);
    if (found && !yieldsMatchingIndices(found.walk)) refuse('not-this-idiom');
    return found && propose(found, inquiry);
  };

/** A last link such as `.map(({ i }) => i + 1)` stays, if it needs nothing of each pair but the index. */
const withLastLink: Examiner = (node, inquiry) => {
  const operation = ts.isCallExpression(node) ? operationOf(node) : undefined;
  if (operation?.dialect !== 'native' || !['map', 'forEach'].includes(operation.name)) return undefined;
  const [callback, extra] = operation.args;
  if (!callback || extra || !ts.isArrowFunction(callback) || isUsed(callback.parameters[2])) return undefined;
  let env = emptyEnv(inquiry);
  const walk = indexedWalkOf(operation.input, env);
  const [pair, another] = walk?.container === 'array' && skips(walk.flow) ? yieldedBy(walk.flow) : [];
  const [parameter] = callback.parameters;
  if (!walk || !parameter || pair?.kind !== 'struct' || another) return undefined;

  bind(parameter, pair, env, (bound) => {
    env = bound;
    return SKIP;
  });
  const { index } = walk.cursor;
  const parts = partsOf(callback.body, env);
  if (parts.length === 0 || parts.some(({ term }) => term !== index)) refuse('not-this-idiom');
  const found = chainOf({ ...walk, flow: andThen(walk.flow, () => yields(index)) }, operation.node, inquiry);
  return propose(found, inquiry, (printer) => `.${operation.name}(${printOnIndex(callback, index, env, printer)})`);
};

/** The callback with the index in place of its first parameter. */
function printOnIndex(callback: ts.ArrowFunction, index: Variable, env: Env, printer: Printer): string {
  const others = callback.parameters.slice(1);
  const taken = new Set(
    [...namesIn({ node: callback.body, env }), ...others.map(({ name }) => name)].map((name) => name.getText()),
  );
  const name = claimName([...index.names.toReversed(), 'i', 'index'], taken);
  printer.variables.set(index, name);
  const parameters = [name, ...others.map((each) => printer.copy(each))];
  const signature = callback.type
    ? `(${parameters.join(', ')}): ${callback.type.getText()}`
    : parameterList(parameters, printer.style);
  const head = {
    start: callback.getStart(),
    end: callback.equalsGreaterThanToken.getStart(),
    text: `${callback.modifiers ? 'async ' : ''}${signature} `,
  };
  return printer.copy(callback, [head, ...printer.replacementsIn(callback.body, { env })]);
}

function propose(found: Recognised, inquiry: Inquiry, printTail?: (printer: Printer) => string): Proposal {
  const { walk, site } = found;
  if (walk.truthFilter) refuse('index-zero-intended');
  const indices = `the indices of ${quoted(walk.cursor.source.node)} that pass a test`;
  const isShort = site.kind === 'expression' && !walk.snapshot && operationOf(site.node)?.name === 'flatMap';
  const cost = walk.snapshot ? ', by way of arrays that it then throws away' : '';
  return {
    severity: isShort ? 'hint' : 'info',
    message: `This ${site.kind === 'loop' ? 'loop only ' : ''}collects ${indices}${cost}.`,
    span: headlineOf(site),
    rewrite: toIndicesWhere(found, inquiry, printTail),
  };
}

export const indicesWhere: Rule = {
  name: 'indices-where',
  examiners: [
    yieldingIndices(indexedChainAt),
    withLastLink,
    yieldingIndices(fillingLoopAt),
    yieldingIndices(searchingLoopAt),
  ],
};
