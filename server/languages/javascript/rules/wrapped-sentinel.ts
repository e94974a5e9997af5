/**
 * A sentinel of -1 in an unsigned typed array, whose `map` turns it into a number that passes for an index.
 *
 *     bytes.map((on, i) => (on ? i : -1)).filter((i) => i !== -1)
 *     indicesWhere(bytes, (on) => on)
 */
import ts from 'typescript';
import { withoutNullish } from '../facts/shape.js';
import { headlineOf } from '../forms/site.js';
import { yieldsMatchingIndices } from '../forms/walks/links.js';
import { chainOf, indexedChainAt } from '../forms/walks/recognise.js';
import { findAll, isUnary, quoted } from '../syntax/nodes.js';
import { argumentsOfGlobal } from '../syntax/scopes.js';
import { repairing, toIndicesWhere } from './indices.js';
import type { Examiner, Rule } from './rule.js';

const STORED_AS = new Map([
  ['Uint8Array', 255],
  ['Uint8ClampedArray', 0],
  ['Uint16Array', 65_535],
  ['Uint32Array', 4_294_967_295],
]);

const examine: Examiner = (node, inquiry) => {
  const found = indexedChainAt(node, inquiry);
  if (!found?.walk.live || !found.walk.snapshot || !yieldsMatchingIndices(found.walk)) return undefined;
  const { walk, site } = found;
  if (!findAll(found.walk.live, (each) => isUnary(each, ts.SyntaxKind.MinusToken) && each.getText() === '-1').length)
    return undefined;
  const source = walk.cursor.source.node;
  const [shape = 'unknown', another] = withoutNullish(inquiry.types.shapesOf(source));
  const stored = STORED_AS.get(shape);
  if (stored === undefined || another) return undefined;

  const staysPlain = ts.isArrayLiteralExpression(node) || argumentsOfGlobal(node, 'Array.from') !== undefined;
  const repair = `the misses will be dropped${staysPlain ? '' : ', and the result will be a plain array'}`;
  const rewrite = toIndicesWhere(chainOf({ ...walk, reading: 'forEach' }, node as ts.Expression), inquiry);
  return {
    severity: 'warning',
    message: `${quoted(source)} is a ${shape}, so its \`map\` stores -1 as ${stored} and the filter drops nothing.`,
    span: headlineOf(site),
    rewrites: [repairing(rewrite, repair)],
  };
};

export const wrappedSentinel: Rule = { name: 'wrapped-sentinel', examiners: [examine] };
