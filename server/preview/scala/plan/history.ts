/** What has happened to a variable by the time that the selection runs. */
import { contains } from '../../../engine/edits.js';
import { isVariable } from '../../../languages/scala/facts/effects.js';
import { elementOf, isIterable, isMutable, isNumeric } from '../../../languages/scala/facts/type.js';
import { declarationOf, definitionOf, typeOf } from '../../../languages/scala/facts/types.js';
import { callOf, callOn, isNamedArgument } from '../../../languages/scala/syntax/calls.js';
import { binderOf, isReference, type Binder } from '../../../languages/scala/syntax/scopes.js';
import {
  ancestorsOf,
  ancestorsWithin,
  holdsStatements,
  is,
  rootOf,
  subtreeOf,
  textOf,
  type Node,
} from '../../../languages/scala/syntax/tree.js';
import type { Selection } from './selection.js';

export interface History {
  /** The earlier statements that change it, and can be run again. */
  readonly replays: readonly Node[];
  /** Code that may have changed it in a way that cannot be run again. */
  readonly unknown?: Node;
}

const MUTATING =
  /^((append|prepend|add|insert|remove|drop|trim|subtract)(All|One|InPlace|Start|End)|append|prepend|add|insert|remove|put|clear|update\w*With|update|push\w*|pop|enqueue|dequeue\w*|next\w*|retain|transform|getOrElseUpdate|\w+InPlace\w*|set[A-Z]?\w*|\w+AndGet|getAnd\w+|[-+*/%&|^:]+=:?|<<=|>>>?=)$/;
const ONLY_READS = /^(print(ln|f)?|assert|require|zip\w*|\+\+=?|sameElements|densify\w*|contains|to\w+)$/;
const RUNS_AT_ANY_TIME = /^(Defn\.(?!Va[lr])|Term\.(\w*Function|While|Do|For))/;

/** The place that the code around a use assigns to or mutates: `grid(0)(1) = 2`, `seen += x`, `box.size = 3`. */
export function isWritten(use: Node): boolean {
  const { parent } = use;
  if (is(parent, 'Term.Assign')) return parent.lhs === use && !isNamedArgument(parent);
  if (MUTATING.test(callOn(use)?.name ?? '')) return true;
  const isPart = is(parent, 'Term.Apply') ? parent.fun === use : is(parent, 'Term.Select') && parent.qual === use;
  return parent !== undefined && isPart && isWritten(parent);
}

/** A mutable value that gets another name, is passed on, or has methods of its own, can be changed out of sight. */
function escapes(use: Node): boolean {
  const { parent } = use;
  const type = typeOf(use);
  const isOpaque = !isIterable(type) || isMutable(elementOf(type));
  if (is(parent, 'Enumerator.Generator') || callOn(use)) return isOpaque;
  const call = is(parent, 'Term.ArgClause') ? parent.parent : undefined;
  if (!call) return is(parent, 'Defn.Val', 'Defn.Var');
  return !ONLY_READS.test(callOf(call)?.name ?? (is(call, 'Term.Apply') ? textOf(call.fun) : ''));
}

const declaresState = (code: Node | undefined): boolean =>
  code !== undefined && /\b(var|new|mutable|Array|\w*Buffer|\w*Builder|iterator)\b/.test(textOf(code));

/** Code outside an object's own statements that may have changed one of these members of it. */
export function writerOf(
  object: Node<'Defn.Object'>,
  names: ReadonlySet<string>,
  { span }: Selection,
): Node | undefined {
  const { body } = object.templ;
  const members = body.stats.filter((each) => is(each, 'Defn.Val', 'Defn.Var') && declaresState(each));
  const stateful = members.flatMap(subtreeOf).flatMap((each) => (is(each, 'Pat.Var') ? [each.name.value] : []));
  const isInitialiser = (use: Node): boolean =>
    body.stats.some((each) => each.type.startsWith('Term.') && contains(each, use));
  return subtreeOf(rootOf(object)).find((use) => {
    const name = nameOf(use);
    return stateful.includes(name) && names.has(name) && isWritten(use) && !isInitialiser(use) && !contains(span, use);
  });
}

function nameOf(use: Node): string {
  if (is(use, 'Term.Select')) return use.name.value;
  return isReference(use) ? use.value : '';
}

export function historyOf(binder: Binder, scope: Node, { span, subject }: Selection): History {
  const name = 'name' in binder ? binder.name.value : '';
  const uses = subtreeOf(scope).filter(
    (node) => nameOf(node) === name && (binderOf(node) ?? declarationOf(node)) === binder,
  );
  const type = uses.map(typeOf).find(Boolean);
  const isPlain = type !== undefined && !type.declaration && (isIterable(type) || isNumeric(type));
  const holdsState =
    isMutable(type) ||
    isMutable(elementOf(type)) ||
    (!isPlain && [type?.declaration, definitionOf(binder)].some(declaresState));
  const between = ancestorsWithin(subject, scope);
  const repeated = between.findLast(({ type }) => RUNS_AT_ANY_TIME.test(type));
  const replays = new Set<Node>();
  let unknown: Node | undefined;

  for (const use of uses.filter((each) => !contains(span, each))) {
    const writes = isWritten(use);
    if (!writes && !(holdsState && escapes(use))) continue;
    const statement = [use, ...ancestorsOf(use)].find(
      ({ parent }) => holdsStatements(parent) && contains(parent, subject),
    );
    const isDeferred = ancestorsWithin(use, scope).some(
      (each) => !contains(each, subject) && (/^Defn\.(?!Va[lr])/.test(each.type) || isStoredFunction(each)),
    );
    if (!statement || isDeferred || (repeated && contains(repeated, use))) unknown ??= use;
    else if (use.start > span.start && !is(repeated, 'Defn.Def')) continue;
    else if (writes && statement.end <= span.start) replays.add(statement);
    else unknown ??= use;
  }
  const isOpenToOthers = isVariable(binder) && !is(scope, 'Term.Block') && is(repeated, 'Defn.Def');
  return { replays: [...replays], unknown: unknown ?? (isOpenToOthers ? binder : undefined) };
}

const isStoredFunction = ({ type, parent }: Node): boolean =>
  type.endsWith('Function') && is(parent, 'Defn.Val', 'Defn.Var');
