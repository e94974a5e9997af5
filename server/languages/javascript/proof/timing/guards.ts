/** A collection that may be missing keeps the guard that it had: a `?.`, or a function that takes null for empty. */
import ts from 'typescript';
import { isAlwaysMade, isPresent } from '../../facts/presence.js';
import { isNullish } from '../../facts/shape.js';
import { isEmptyArray, literalOf } from '../../syntax/literals.js';
import {
  bare,
  dressed,
  findAll,
  isAccess,
  isBinary,
  isCallback,
  isCast,
  isPath,
  isThis,
  isWithin,
  methodCallOf,
  quoted,
  rootOf,
} from '../../syntax/nodes.js';
import { isReferenceTo } from '../../syntax/scopes.js';
import type { Collection } from '../change.js';
import { doubt, refusal, type Objection, type Objections } from '../objection.js';
import type { Trial } from '../trial.js';

export function* keepGuards(trial: Trial): Objections {
  for (const collection of trial.collections) {
    const { node, searches, ifMissing, accepted } = collection;
    const link = isAlwaysMade(node) ? undefined : optionalLinkAfter(node);
    const isThere = (): boolean => isPresent(node, trial.types, trial.afterMoving({ run: [node] }));
    if (link && !link.questionDotToken && !isThere())
      yield doubt('may-be-missing', `${quoted(node)} may be missing, and would no longer throw`);
    if (link && endsInNothing(node)) {
      yield refusal('guard-lost', `${quoted(node)} may be missing, and takes no further default`);
    } else if (link) {
      const lost = searches ? keepSearchGuard(node, searches, trial) : keepChainGuard(collection, link, trial);
      if (lost && (ts.isOptionalChain(node) || !isThere())) yield lost;
      // Whoever wrote the guard did not trust the type.
      else if (lost) yield doubt('guard-lost', `${quoted(node)} will lose its \`?.\`, which its type says is needless`);
    } else if (ifMissing !== 'throws' && !isUnknown(node, trial) && !isThere()) {
      if (ifMissing === 'empty' && accepted.includes('array')) trial.kept.orEmpty.add(node);
      else yield doubt('may-be-missing', `${quoted(node)} may be missing, and the call would throw`);
    } else if (ts.isNonNullExpression(node) && ifMissing !== 'throws' && !isThere()) {
      yield doubt('may-be-missing', `${quoted(node.expression)} may be null or undefined`);
    }
  }
}

/** The Values obligation has a doubt of it already. */
const isUnknown = (node: ts.Expression, { types }: Trial): boolean => types.shapesOf(node).includes('unknown');

/** `xs ?? null`, after which the compiler rejects another `??`. */
function endsInNothing(expression: ts.Expression): boolean {
  const node = bare(expression);
  const last = isBinary(node, ts.SyntaxKind.QuestionQuestionToken) ? literalOf(node.right) : undefined;
  return last !== undefined && (last.value ?? null) === null;
}

function optionalLinkAfter(node: ts.Expression): ts.AccessExpression | undefined {
  const outer = dressed(node);
  const { parent } = outer;
  return isAccess(parent) && ts.isOptionalChain(parent) && parent.expression === outer ? parent : undefined;
}

/** The link of an optional chain, with all the links that a missing value cuts short after it. */
function wholeChainFrom(link: ts.Expression): ts.Expression {
  const { parent } = link;
  return ts.isOptionalChain(parent) && parent.expression === link ? wholeChainFrom(parent) : link;
}

/** Where `rows?.find(…)` gave undefined, a search of no rows does too, if no link after it relied on being cut short. */
function keepSearchGuard(rows: ts.Expression, searches: readonly ts.Expression[], trial: Trial): Objection | undefined {
  const goesOn = (call: ts.Node): boolean => {
    const { parent } = call;
    if (!ts.isOptionalChain(parent) || parent.expression !== call) return false;
    return ts.isNonNullExpression(parent) ? goesOn(parent) : !parent.questionDotToken;
  };
  if (searches.some((call) => methodCallOf(call)?.name !== 'find' || goesOn(call)))
    return refusal('conditional-lookup', `a missing ${quoted(rows)} would no longer give undefined`);
  trial.kept.orEmpty.add(rows);
  return undefined;
}

function keepChainGuard(collection: Collection, link: ts.Expression, trial: Trial): Objection | undefined {
  const { node, accepted } = collection;
  const { site, source } = trial.change;
  const lost = refusal('guard-lost', `${quoted(node)} may be missing, and the call has no place for its \`?.\``);
  const whole = wholeChainFrom(link);
  const call = ts.isExpressionStatement(site.node) ? site.node.expression : site.node;
  if (collection !== source || !accepted.includes('array') || !isWithin(call, whole)) return lost;

  // The call's other arguments are evaluated even where the source is missing, and so must not count on it.
  const root = rootOf(node);
  const isMention = (each: ts.Node): boolean =>
    !isWithin(each, node) && isReferenceTo(isThis(root) ? node : root, each);
  const standsAlone = findAll(site.kind === 'loop' ? call : whole, isMention).length === 0;
  if (site.kind === 'loop' && !standsAlone) return lost;
  const absorbsDefault = standsAlone && defaultsToEmpty(whole, call);
  if (site.kind === 'loop' || absorbsDefault) trial.kept.orEmpty.add(node);
  if (site.kind === 'loop') return undefined;
  // `xs ? call(xs) : undefined` reads the source twice, and adds `undefined` to a type that may not have had it.
  const admitsMissing = trial.types.shapesOf(node).some((shape) => isNullish(shape) || shape === 'unknown');
  const isNarrowed = isPath(node) && findAll(node, isCast).every(ts.isNonNullExpression);
  if (!absorbsDefault && !(isNarrowed && admitsMissing)) return lost;
  trial.kept.chain = { whole, absorbsDefault };
  return undefined;
}

/** Whether the optional chain falls back on `[]`, which its links after `first` would also make of an empty array. */
function defaultsToEmpty(whole: ts.Node, first: ts.Node): boolean {
  const keepsEmpty = (link: ts.Node): boolean => {
    const method = methodCallOf(link);
    return (
      link === first ||
      (method !== undefined &&
        /^(map|filter|flat|flatMap|reverse)$/.test(method.name) &&
        method.args.every((each) => isCallback(each) || ts.isIdentifier(each)) &&
        keepsEmpty(method.receiver))
    );
  };
  const { parent } = whole;
  return (
    isBinary(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    parent.left === whole &&
    ts.isArrayLiteralExpression(parent.right) &&
    isEmptyArray(parent.right) &&
    keepsEmpty(whole)
  );
}
