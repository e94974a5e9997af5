import { refuse, type Inquiry } from '../inquiry.js';
import { callOf, callOn } from '../syntax/calls.js';
import { importedPathOf, importersAt } from '../syntax/scopes.js';
import { is, quoted, textOf, type Node } from '../syntax/tree.js';
import { typeExpectedOf } from './context.js';
import { isIterable, isOneOf, SEQUENCES, type Container } from './type.js';
import { declarationOf, definitionOf, typeOf } from './types.js';
import { mayLackClassTag } from './written-types.js';

const STREAM_LIBRARIES =
  /^(org\.apache\.(spark|flink|pekko\.stream)|akka\.stream|fs2|zio\.stream|monix\.reactive|rx|com\.spotify\.scio)\b/;
const NAMED_AS_OTHER = /(^(rdd|stream|maybe|opt|future)|Rdd|RDD|Stream|Opt|Option|Future)(?![a-z])/;

/** The container that the helper's method is called on, or nothing, with a doubt, where the file does not show it. */
export function containerOf(receiver: Node, allowed: readonly Container[], inquiry: Inquiry): Container | undefined {
  const type = typeOf(receiver);
  if (type ? !isOneOf(type, allowed) : NAMED_AS_OTHER.test(callOf(receiver)?.name ?? textOf(receiver))) {
    refuse('wrong-container');
  }
  if (isOneOf(type, allowed) && !type.isGuess) return type.name;
  inquiry.doubt(
    `the file does not show that ${quoted(receiver)} is ${type ? `a ${type.name}` : 'a standard sequence'}`,
  );
  return undefined;
}

/** No RDD or stream has these. */
const OF_COLLECTIONS = /^(toSet|toSeq|toIndexedSeq|toMap|headOption|lastOption|sorted|reverse)$/;

/** An RDD or a stream has the same methods as a collection, so beside such a library a guess needs some ground. */
export function expectNoStream(receiver: Node, site: Node): void {
  const type = typeOf(receiver);
  if (type && !type.isGuess) return;
  const expected = typeExpectedOf(site);
  if (expected && !isIterable(expected) && !isOneOf(expected, ['Iterator', 'Any', 'AnyRef', 'Unit']))
    refuse('wrong-container');
  if (isIterable(expected) || OF_COLLECTIONS.test(callOn(site)?.name ?? '')) return;
  if (importersAt(receiver).some((each) => STREAM_LIBRARIES.test(importedPathOf(each)))) refuse('wrong-container');
}

export function expectIterable(argument: Node, inquiry: Inquiry): void {
  const type = typeOf(argument);
  if (type && !isIterable(type)) refuse('wrong-container');
  if (!type || type.isGuess) inquiry.doubt(`the file does not show that ${quoted(argument)} is a collection`);
}

/** Before Scala 2.13, `map` builds what its second list asks for, or what its context expects of an array. */
export function expectOwnBuilder(site: Node, container: Container | undefined, inquiry: Inquiry): void {
  if (is(site.parent, 'Term.Apply') && site.parent.fun === site) refuse('type-differs');
  const expected = typeExpectedOf(site);
  if (container === 'Array' && expected && !isOneOf(expected, ['Array', 'Any', 'AnyRef', 'Unit'])) {
    inquiry.doubt(`an Array that is used as ${expected.name} may print differently`);
  }
}

/** The container that a `map` goes over, and that the helper must then build from any kind of result. */
export function domainContainerOf(domain: Node, site: Node, inquiry: Inquiry): Container | undefined {
  expectNoStream(domain, site);
  const container = containerOf(domain, SEQUENCES, inquiry);
  expectOwnBuilder(site, container, inquiry);
  if (container === 'Array' && mayLackClassTag(site)) inquiry.doubt('the type of the results may have no ClassTag');
  return container;
}

const SHORT = 16;

/** Whether it is written out with so few entries that going through it costs nothing to speak of. */
export function isShort(collection: Node): boolean {
  const origin = definitionOf(declarationOf(collection)) ?? collection;
  const call = callOf(origin);
  if (call?.name === 'to' || call?.name === 'until') {
    const [from, to] = [call.receiver, call.args[0]];
    return is(from, 'Lit.Int') && is(to, 'Lit.Int') && to.value - from.value <= SHORT;
  }
  const isWrittenOut = is(origin, 'Term.Apply') && /^[A-Z]\w*(\[.*)?$/.test(textOf(origin.fun));
  const entries = isWrittenOut ? origin.argClause.values : [];
  return entries.length > 0 && entries.length <= SHORT && !entries.some((entry) => is(entry, 'Term.Repeated'));
}
