/** Runs a function literal on a symbolic value. */
import { refuse } from '../inquiry.js';
import { callOf, operandsOf, type Clause } from '../syntax/calls.js';
import { is, isLiteral, textOf, unwrapped, type Node } from '../syntax/tree.js';
import { branch, SKIP, yields, type Arm, type Flow } from './flow.js';
import { binding, code, COMPANION, ELEMENT, evaluate, isStandard, type Env, type Value } from './value.js';

/** `unmatched` is what becomes of a value that no clause takes. Without it, that is a MatchError. */
export function execute(
  clauses: readonly Clause[],
  argument: Value,
  outer: Env,
  run: (body: Node, env: Env) => Flow,
  unmatched?: Flow,
): Flow {
  const arms = clauses.map(({ binders, guard, body }): Arm => {
    const { env, pattern } = bindAll(binders, argument, { env: outer });
    return { pattern, guard: guard && code(guard, env), origin: binders[0]?.parent, flow: run(body, env) };
  });
  return flowThrough([...arms, ...(unmatched ? [{ flow: unmatched }] : [])]);
}

/** Branches where they say the same as the arms, and a match otherwise. */
function flowThrough(all: readonly Arm[]): Flow {
  const last = all.findIndex(({ pattern, guard }) => !pattern && !guard);
  const arms = last < 0 ? all : all.slice(0, last + 1);
  const needsMatch = ({ pattern, guard }: Arm): boolean =>
    pattern !== undefined && (guard !== undefined || !isLiteral(pattern));
  if (last < 0 || arms.some(needsMatch)) return { kind: 'match', arms };
  return arms.reduceRight((failed: Flow, { pattern, guard, flow }) => {
    const test = pattern ? { kind: 'equals' as const, node: pattern } : guard;
    return test ? branch(test, flow, failed) : flow;
  }, SKIP);
}

interface Bound {
  readonly env: Env;
  /** What is left for the element itself to match. */
  readonly pattern?: Node;
}

function bindAll([first, second, third]: readonly Node[], value: Value, bound: Bound): Bound {
  if (first && !second) return bind(first, value, bound);
  if (!first || !second || third || value.kind !== 'pair') refuse('unsupported-syntax');
  return bind(second, value.parts[1], bind(first, value.parts[0], bound));
}

function bind(binder: Node, value: Value, bound: Bound): Bound {
  if (is(binder, 'Pat.Wildcard')) return bound;
  if (is(binder, 'Pat.Var', 'Term.Param', 'Term.Placeholder'))
    return { ...bound, env: binding(bound.env, binder, value) };
  if (value === ELEMENT && !bound.pattern) return { ...bound, pattern: binder };
  if (is(binder, 'Pat.Bind')) return bind(binder.rhs, value, bind(binder.lhs, value, bound));
  if (is(binder, 'Pat.Tuple')) return bindAll(binder.args, value, bound);
  const isIndex = value === COMPANION && bound.env.companion === 'index';
  if (isIndex && is(binder, 'Pat.Typed') && textOf(binder.rhs) === 'Int') return bind(binder.lhs, value, bound);
  return refuse(isIndex ? 'uses-index' : 'unsupported-syntax');
}

/** The flow of an expression whose value is yielded. */
export function yielding(expression: Node, env: Env): Flow {
  const node = unwrapped(expression);
  if (is(node, 'Term.If')) return deciding(node.cond, env, yielding(node.thenp, env), yielding(node.elsep, env));
  const [content] = is(node, 'Term.Apply') ? node.argClause.values : [];
  const [companion, condition] = is(node, 'Term.Apply') ? operandsOf(node.fun, 1, 'when') : [];
  if (content && companion && condition && isStandard(companion, /^Option$/)) {
    return deciding(
      condition,
      env,
      yields({ kind: 'option', content: evaluate(content, env) }),
      yields({ kind: 'option' }),
    );
  }
  return yields(evaluate(node, env));
}

/** The flow of a condition, with no branch where its outcome is known. */
export function deciding(condition: Node, env: Env, passed: Flow, failed: Flow): Flow {
  const value = evaluate(condition, env);
  const test = value.kind === 'code' ? value : code(unwrapped(condition), env);
  const outcome = is(test.node, 'Lit.Boolean') ? test.node.value : compareWithSentinel(test.node, test.env);
  if (outcome === undefined) return branch(test, passed, failed);
  return outcome ? passed : failed;
}

/** `i >= 0` holds for every index, and not for the `-1` that stands in for a miss. */
function compareWithSentinel(node: Node, env: Env): boolean | undefined {
  const call = callOf(node);
  const [limit] = call?.args ?? [];
  if (!call || !is(limit, 'Lit.Int') || !['>= 0', '> -1', '!= -1'].includes(`${call.name} ${limit.value}`))
    return undefined;
  const value = evaluate(call.receiver, env);
  if (value === COMPANION && env.companion === 'index') return true;
  return value.kind === 'code' && is(value.node, 'Lit.Int') && value.node.value === -1 ? false : undefined;
}
