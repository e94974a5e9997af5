/**
 * Code that changes the keys of a Map and keeps its values.
 *
 *     headers.map { case (name, value) => (name.toLowerCase, value) }
 *     headers.mapKeys(name => name.toLowerCase)
 */
import { andThen, stepsOf, yields, type Flow } from '../forms/flow.js';
import { linkAt } from '../forms/links.js';
import { COMPANION, ELEMENT, pair, readsIn, type Value } from '../forms/value.js';
import { expectNoConversion } from '../facts/conversions.js';
import { containerOf, expectNoStream, expectOwnBuilder } from '../facts/receiver.js';
import { isAnyMap, MAPS } from '../facts/type.js';
import { typeOf } from '../facts/types.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { quoted, type Node } from '../syntax/tree.js';
import type { ElementFunction } from './rewrite.js';
import type { Proposal, Rule } from './rule.js';

function examine(site: Node, inquiry: Inquiry): Proposal | undefined {
  const link = linkAt(site);
  const type = link && typeOf(link.input);
  // The same code on a list of pairs is as common, and is right as it stands.
  if (!link || !isAnyMap(type)) return undefined;
  const flow = andThen(link.run(pair(ELEMENT, COMPANION), { bound: new Map(), companion: 'value' }), newKeyOf);
  if (stepsOf(flow).some(({ kind }) => kind === 'skip' || kind === 'branch')) refuse('not-this-idiom');
  expectNoStream(link.input, site);
  const container = containerOf(link.input, MAPS, inquiry);
  expectOwnBuilder(site, container, inquiry);
  expectNoConversion(site, { noun: 'values', type: type?.args[1], areMapValues: true }, inquiry);
  const keyOf: ElementFunction = { kind: 'element-function', flow, type: type?.args[0], fallback: 'key' };
  return {
    severity: 'info',
    message: `This takes each entry of ${quoted(link.input)} apart, only to change its key.`,
    rewrite: { receiver: link.input, method: 'mapKeys', lists: [[keyOf]] },
    container,
  };
}

function newKeyOf(entry: Value): Flow {
  const [key, value] = entry.kind === 'pair' ? entry.parts : [];
  const written = key?.kind === 'pair' || key?.kind === 'option' ? key.written : key;
  if (value !== COMPANION || written?.kind !== 'code') refuse('not-this-idiom');
  if (readsIn(written).some((read) => read.value !== ELEMENT)) refuse('not-this-idiom');
  return yields(written);
}

export const mapKeys: Rule = {
  name: 'map-keys',
  clues: [/(?<!flat)Map\b|\bgroupBy\b/, /\b(map|flatMap|collect|yield)\b/],
  examine,
};
