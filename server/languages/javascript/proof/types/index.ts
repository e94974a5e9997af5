/**
 * Types: the result has the type that it had, and so has the code that stays. Narrowing and compiler directives still
 * apply to what they did. Nothing is compiled to find this out.
 */
import ts from 'typescript';
import { evidentShape, withoutNullish } from '../../facts/shape.js';
import { membersOf } from '../../facts/shape-of-type.js';
import { operationOf } from '../../forms/operation.js';
import { literalOf } from '../../syntax/literals.js';
import { mentions } from '../../syntax/mentions.js';
import { findAll, isBinary, methodCallOf, quoted, spanOf } from '../../syntax/nodes.js';
import { isJavaScript } from '../../syntax/parse.js';
import type { Change } from '../change.js';
import { doubt, refusal, type Objections } from '../objection.js';
import { callbacksOf, replacedBy, type Trial } from '../trial.js';
import { lost } from './keep.js';
import { proveNarrowing } from './narrowing.js';
import { proveParts } from './parts.js';
import { proveResultType } from './result.js';

export function* proveTypes(trial: Trial): Objections {
  const { change, types } = trial;
  yield* proveDirectives(change);
  if (callbacksOf(change).some((each) => isJavaScript(each) && /@(returns?|type)\b/.test(commentsBefore(each))))
    yield refusal('loses-a-type', 'the comment that gives the callback its type would no longer apply');
  if (types.isBlind)
    return yield doubt('too-much-work', `the types in ${quoted(change.site.node)} take too much work to find`);
  if (isPlainlyIndices(trial) || !types.strictness().checksFile) return;
  for (const { node } of trial.collections) {
    const isHandedAsItIs = !trial.kept.orEmpty.has(node) && !(trial.kept.chain && node === change.source?.node);
    if (isHandedAsItIs && membersOf(types.typeOf(node)).some(isMissingType))
      yield refusal('loses-a-type', `${quoted(node)} may be null or undefined, which the call does not take`);
  }
  // Only for plain arrays does the library take a union of lists with different elements.
  const union = trial.collections.find(
    ({ node }) => types.typeOf(node).getNonNullableType().isUnion() && !types.shapesOf(node).includes('number'),
  );
  const areArrays = trial.collections.every(({ node }) =>
    withoutNullish(types.shapesOf(node)).every((shape) => shape === 'array' || shape === 'string'),
  );
  if (union && !areArrays && (change.result.of !== 'store' || union !== change.source)) yield lost(union.node);
  yield* proveNarrowing(trial);
  yield* proveParts(trial);
  yield* proveResultType(trial);
}

const isMissingType = (type: ts.Type): boolean => (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)) !== 0;

const mentionsDirective = mentions(/@ts-|\$Flow/);

/** A directive speaks of one line, and a rewrite lays its lines out anew. */
function* proveDirectives(change: Change): Objections {
  const file = change.site.node.getSourceFile();
  if (!mentionsDirective(file)) return;
  const { text } = file;
  for (const node of replacedBy(change)) {
    const { start, end } = spanOf(node);
    const above = /(?:^|\n)(?:[ \t]*(?:\{?\/[/*].*)?\r?\n)*[^\n]*\n[^\n]*$/.exec(
      text.slice(Math.max(0, start - 1000), start),
    );
    const lines = (above?.[0] ?? text.slice(0, start)) + text.slice(start, end);
    const directive = /\/[/*]+\s*(@ts-(?:ignore|expect-error)|\$Flow\w+)/.exec(lines)?.[1];
    if (directive)
      yield refusal('directive-comment', `\`${directive}\` would no longer stand above the code that it is for`);
  }
}

/** A chain whose text shows that it gives `number[]`: it carries nothing but numbers, objects and `as const` pairs. */
function isPlainlyIndices(trial: Trial): boolean {
  const { site, source, result } = trial.change;
  if (result.of !== 'indices' || site.kind === 'loop' || !source || !evidentShape(source.node)) return false;
  const widens = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node)
      ? node.elements.length > 1 && !node.elements.some(ts.isSpreadElement) && !ts.isAsExpression(node.parent)
      : ts.isReturnStatement(node) || ts.isCallExpression(node)
        ? !isNativeLink(node)
        : isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) ||
          (ts.isExpression(node) && typeof (literalOf(node) ?? { value: 0 }).value !== 'number');
  return !trial.dissolved.some(widens) && writtenTypesIn(trial).length === 0;
}

const isNativeLink = (node: ts.Node): boolean =>
  operationOf(node as ts.Expression)?.dialect === 'native' && methodCallOf(node)?.name !== 'reduce';

/** The annotations, casts and type arguments in the replaced code, apart from `as const` and those that say `number`. */
const writtenTypesIn = ({ change }: Trial): ts.Node[] =>
  replacedBy(change).flatMap((root) => findAll(root, isWrittenType));

const isWrittenType = (node: ts.Node): boolean =>
  ts.isTypeNode(node)
    ? !ts.isTypeNode(node.parent) && !/^(const|number(\[\])?|\w+ is number)$/.test(node.getText())
    : ts.isNonNullExpression(node) || (isJavaScript(node) && commentsBefore(node).includes('/**'));

const commentsBefore = (node: ts.Node): string => node.getFullText().slice(0, node.getLeadingTriviaWidth());
