/**
 * An object or a Map that is rebuilt with the same values under new keys.
 *
 *     Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]))
 *     mapKeys(headers, (name) => name.toLowerCase())
 */
import ts from 'typescript';
import { rebuiltAt, type Rebuilt } from '../forms/walks/entries.js';
import { pastLocals } from '../forms/symbolic/flow.js';
import { dependenciesOf, valueOf } from '../forms/symbolic/substitute.js';
import type { Term } from '../forms/symbolic/term.js';
import { expectContainer } from '../facts/container.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { printEntrySelector } from '../render/lambda.js';
import { Printer } from '../render/printer.js';
import { headlineOf, rewrite } from '../render/site.js';
import { need } from '../supply/alias.js';
import { bare, findAll, isBinary, methodCallOf, quoted } from '../syntax/nodes.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const found = rebuiltAt(node, inquiry);
  if (!found) return undefined;
  const { walk, site, kind } = found;
  const { source } = walk.cursor;
  const key = newKeyOf(found);

  expectKeyed(found, inquiry);
  found.expectReplaceable();
  if (found.inherits)
    inquiry.doubt('values-differ', `${quoted(source.node)} may inherit some of its keys, and only its own will count`);
  if (found.assignsKeys && !cannotBeProto(key))
    inquiry.doubt('values-differ', 'a new key `__proto__` would be kept as a key, where it set the prototype');
  if (site.kind === 'expression' && namesItsType(site.node) && !inquiry.types.holdSameValues(site.node, source.node))
    refuse('loses-a-type');
  inquiry.shiftsTypes = true;

  const printer = new Printer(site.node.parent);
  const args = [printEntrySelector(walk, key, printer, inquiry)];
  return {
    severity: 'info',
    message: `This ${site.kind === 'loop' ? 'loop ' : ''}rebuilds ${kind === 'map' ? 'the Map ' : ''}${quoted(source.node)} entry by entry, only to change its keys.`,
    span: headlineOf(site),
    rewrite: rewrite(site, { needs: [need('mapKeys', site.node)], source, args }, printer, inquiry),
  };
};

/** The key of the pair that each entry becomes, if that is made from the old key and keeps the value. */
function newKeyOf({ walk: { flow, cursor } }: Rebuilt): Term {
  const step = pastLocals(flow);
  const pair = step.kind === 'yield' && step.value.kind === 'struct' && step.value.list ? step.value : undefined;
  const [key, value, extra] = pair?.fields.values() ?? [];
  if (!key || !value || extra || valueOf(value) !== cursor.element) refuse('not-this-idiom');
  return valueOf(key) !== cursor.key && dependenciesOf(key).has(cursor.key) ? key : refuse('not-this-idiom');
}

function expectKeyed({ walk: { cursor, reading }, site, kind }: Rebuilt, inquiry: Inquiry): void {
  const called = kind === 'map' ? 'a Map' : 'a plain object';
  const toleratesNullish = ts.isForInStatement(site.node);
  const certainty = expectContainer(cursor.source.node, { accepted: [kind], called, toleratesNullish }, inquiry);
  // Nothing in such a loop tells a Map from a list of pairs.
  const mayBeList = certainty === 'assumed' && site.kind === 'loop' && reading === 'iteration';
  if (kind === 'map' && (cursor.subscripted || mayBeList)) refuse('wrong-container');
}

/** `reduce<Props>(…)`, `{} as Props` and `new Map<Id, Row>(…)`. */
const namesItsType = (node: ts.Expression): boolean =>
  ts.isCallOrNewExpression(node) &&
  (node.typeArguments !== undefined ||
    (methodCallOf(node)?.name === 'reduce' &&
      findAll(node, ts.isTypeNode).some((type) => type.pos > node.expression.end)));

function cannotBeProto(key: Term): boolean {
  const value = valueOf(key);
  if (value.kind !== 'code') return false;
  const rulesOut = (expression: ts.Expression): boolean => {
    const node = bare(expression);
    if (isBinary(node, ts.SyntaxKind.PlusToken)) return rulesOut(node.left) || rulesOut(node.right);
    const fixed = ts.isTemplateExpression(node)
      ? [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      : ts.isStringLiteralLike(node)
        ? [node]
        : [];
    return fixed.some(({ text }) => !'__proto__'.includes(text));
  };
  return rulesOut(value.node) || methodCallOf(value.node)?.name === 'toUpperCase';
}

export const mapKeys: Rule = { name: 'map-keys', examiners: [examine] };
