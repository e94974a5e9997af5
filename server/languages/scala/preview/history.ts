/** What has happened to a variable by the time that the selection runs. */
import { contains } from '../../../engine/edits.js';
import { isVariable } from '../facts/effects.js';
import { isMutable } from '../facts/type.js';
import { declarationOf, typeOf } from '../facts/types.js';
import { callOf, callOn, isNamedArgument } from '../syntax/calls.js';
import type { Binder } from '../syntax/scopes.js';
import { ancestorsOf, ancestorsWithin, holdsStatements, is, subtreeOf, textOf, type Node } from '../syntax/tree.js';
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

/** A mutable value that gets another name, or is passed on, can be changed out of sight. */
function escapes(use: Node): boolean {
  const { parent } = use;
  const call = is(parent, 'Term.ArgClause') ? parent.parent : undefined;
  if (!call) return is(parent, 'Defn.Val', 'Defn.Var') || (typeOf(use)?.name === 'Iterator' && !!callOn(use));
  return !ONLY_READS.test(callOf(call)?.name ?? (is(call, 'Term.Apply') ? textOf(call.fun) : ''));
}

export function historyOf(binder: Binder, scope: Node, { span, subject }: Selection): History {
  const name = 'name' in binder ? binder.name.value : '';
  const uses = subtreeOf(scope).filter((node) => {
    const own = is(node, 'Term.Select') ? node.name : node;
    return is(own, 'Term.Name') && own.value === name && declarationOf(node) === binder;
  });
  const holdsState = uses.some((use) => isMutable(typeOf(use))) || /\bnew\b/.test(textOf(binder.parent ?? binder));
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
