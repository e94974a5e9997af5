/**
 * Code that collects the indices at which a test holds.
 *
 *     xs.map((x, i) => [x, i]).filter(([x]) => x > 1).map(([, i]) => i)
 *     indicesWhere(xs, (x) => x > 1)
 */
import ts from 'typescript';
import { refuse, type Inquiry } from '../forms/inquiry.js';
import { operationOf } from '../forms/operation.js';
import { headlineOf } from '../forms/site.js';
import { bind } from '../forms/symbolic/bind.js';
import { isUsed } from '../forms/symbolic/execute.js';
import { andThen, SKIP, skips, statementsIn, yieldedBy, yields } from '../forms/symbolic/flow.js';
import { partsOf } from '../forms/symbolic/substitute.js';
import { emptyEnv } from '../forms/symbolic/term.js';
import { indexedWalkOf } from '../forms/walks/chain.js';
import { yieldsMatchingIndices } from '../forms/walks/links.js';
import { chainOf, fillingLoopAt, indexedChainAt, type Recognised } from '../forms/walks/recognise.js';
import { searchingLoopAt } from '../forms/walks/search-loop.js';
import { isCount } from '../forms/walks/walk.js';
import { iterated } from '../proof/collections.js';
import { isTypeComment } from '../syntax/comments.js';
import { literalOf } from '../syntax/literals.js';
import { bare, findAll, quoted } from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { toIndicesWhere } from './indices.js';
import type { Examiner, Proposal, Rewrite, Rule } from './rule.js';

const yieldingIndices =
  (recognise: (node: ts.Node, inquiry: Inquiry) => Recognised | undefined): Examiner =>
  (node, inquiry) => {
    const found = recognise(node, inquiry);
    if (found && !yieldsMatchingIndices(found.walk)) refuse('not-this-idiom');
    return found && propose(found, toIndicesWhere(found, inquiry));
  };

/** A loop that calls `indexOf` again from just after each hit. */
const searching: Examiner = (node, inquiry) => {
  const found = searchingLoopAt(node, inquiry);
  if (!found) return undefined;
  if (!yieldsMatchingIndices(found.walk)) refuse('not-this-idiom');
  const { wanted, start, walk } = found;
  const list = walk.cursor.source.node;
  const needle = literalOf(wanted)?.value;
  // A string is searched for substrings, which are its elements only when they are one unit long.
  const isUnit = typeof needle === 'string' && needle.length === 1;
  const mayBeText = /str|text|source|content/i.test(list.getText()) && inquiry.types.shapesOf(list).includes('unknown');
  if (mayBeText && !isUnit) refuse('wrong-container');
  const { call, change } = toIndicesWhere(found, inquiry);
  const source = { ...iterated(list, 'length'), skipsHoles: true };
  return propose(found, {
    call,
    change: {
      ...change,
      source: isUnit ? { ...source, accepted: [...source.accepted, 'string'] } : source,
      rounds: [],
      hoisted: [{ node: wanted, to: 'any' }],
      carried: start?.initializer ? [{ from: start, code: start.initializer, to: node }] : [],
      premises: [{ that: 'searches-plainly', list }],
    },
  });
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

  // What its comment says of the pair would not be true of the index.
  const comment = callback.getFullText().slice(0, callback.getLeadingTriviaWidth()).trim();
  if (isJavaScript(callback) && isTypeComment(comment)) refuse('no-clearer');
  bind(parameter, pair, env, (bound) => {
    env = bound;
    return SKIP;
  });
  const { index } = walk.cursor;
  const parts = partsOf(callback.body, env);
  if (parts.length === 0 || parts.some(({ term }) => term !== index)) refuse('not-this-idiom');
  const found = chainOf({ ...walk, flow: andThen(walk.flow, () => yields(index)) }, operation.node);
  return propose(found, toIndicesWhere(found, inquiry, { name: operation.name, callback, env }));
};

function propose({ walk, site }: Recognised, rewrite: Rewrite): Proposal {
  if (walk.truthFilter) refuse('index-zero-intended');
  const source = quoted(walk.cursor.source.node);
  const isThrough = walk.reading === 'through';
  const indices = `the indices ${isThrough ? 'up to' : isCount(walk.reading) ? 'below' : 'of'} ${source} that pass a test`;
  const isShort = site.kind === 'expression' && !walk.snapshot && operationOf(site.node)?.name === 'flatMap';
  const doesMore = statementsIn(walk.flow).some(({ node }) => findAll(node, isCallStatement).length > 0);
  const cost = walk.snapshot ? ', by way of arrays that it then throws away' : '';
  return {
    severity: isShort || doesMore || isThrough ? 'hint' : 'info',
    message: `This ${site.kind === 'loop' ? (doesMore ? 'loop ' : 'loop only ') : ''}collects ${indices}${cost}.`,
    span: headlineOf(site),
    rewrites: [rewrite],
  };
}

const isCallStatement = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) && ts.isCallExpression(bare(node.expression));

export const indicesWhere: Rule = {
  name: 'indices-where',
  examiners: [yieldingIndices(indexedChainAt), withLastLink, yieldingIndices(fillingLoopAt), searching],
};
