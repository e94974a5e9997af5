import ts from 'typescript';
import { isAny } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import { partsOf, type Part } from '../../forms/symbolic/substitute.js';
import type { Term } from '../../forms/symbolic/term.js';
import { enclosingFunction } from '../../syntax/nodes.js';
import type { Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { lost } from './keep.js';
import { areSame, isCovered } from './nested.js';
import { Reliance } from './reliance.js';

/** Each name that stood for the element, the index or a part of them keeps its type, or a narrower one that suits it. */
export function* proveParts({ change: { source, rewritten = [] }, types }: Trial): Objections {
  const { checker } = types;
  const firstTypes = new Map<string, ts.Type>();
  const parts = rewritten.flatMap(({ node, env }) => partsOf(node, env)).sort((a, b) => a.node.pos - b.node.pos);
  for (const { node, term } of parts) {
    const now = source && typeOfTerm(term, source.node, types);
    // The values of an interface are `any` to `Object.entries`, and a union to the library.
    const isUntypedElement =
      term.kind === 'variable' && term.role === 'element' && !term.typedBy && isAny(types.typeOf(node));
    if (!now && source && isUntypedElement && !isAny(types.typeOf(source.node))) yield lost(node);
    if (!now) continue;
    // A later mention in the same function may have been narrowed by a test, which stays.
    const key = `${enclosingFunction(node)?.pos ?? ''} ${node.getText()}`;
    const was = firstTypes.get(key) ?? types.typeOf(node);
    firstTypes.set(key, was);
    if (
      areSame([was], [now], checker) ||
      (isCovered([was], [now], checker) && !isAny(was) && !isAny(now) && isTestedFirst(node, parts, term))
    )
      continue;
    const isNarrower = !isAny(now) && isCovered([now], [was], checker);
    const fit = isNarrower ? new Reliance(types, isAny(was)).at(node, { members: [now], depth: 0 }) : 'breaks';
    if (fit === 'breaks' || (isAny(was) && fit === 'shows' && !hasOnlyKnownMembers(node, now, types))) yield lost(node);
  }
}

/** The first mention is a test of its truth, which in one expression with the rest narrows as the chain's links did. */
function isTestedFirst(node: ts.Node, parts: readonly Part[], term: Term): boolean {
  const first = parts.find((each) => each.term === term)?.node;
  return (
    first !== undefined &&
    first !== node &&
    ts.isConditionalExpression(first.parent) &&
    first.parent.condition === first
  );
}

const hasOnlyKnownMembers = ({ parent }: ts.Node, type: ts.Type, { checker }: Types): boolean =>
  ts.isPropertyAccessExpression(parent) && checker.getApparentType(type).getProperty(parent.name.text) !== undefined;

/** The type that the term has in the new code. There is none to compare where that keeps what the user wrote. */
function typeOfTerm(term: Term, source: ts.Expression, types: Types): ts.Type | undefined {
  const { checker } = types;
  if (term.kind === 'code') return types.typeOf(term.node);
  if (term.kind === 'member') {
    const owner = typeOfTerm(term.object, source, types);
    const property = typeof term.key === 'string' ? owner?.getProperty(term.key) : undefined;
    return property ? checker.getTypeOfSymbol(property) : owner?.getNumberIndexType();
  }
  if (term.kind !== 'variable' || term.typedBy) return undefined;
  if (term.role === 'local') return typeOfTerm(term.value, source, types);
  const collection = checker.getNonNullableType(types.typeOf(source));
  if (term.role === 'index') return checker.getNumberType();
  if (term.role === 'whole') return collection;
  const isMap = types.shapesOf(source).includes('map');
  if (term.role !== 'element') return isMap ? types.entryTypesOf(collection)?.key : checker.getStringType();
  const [only, other] = types.heldBy(collection);
  return other ? undefined : only;
}
