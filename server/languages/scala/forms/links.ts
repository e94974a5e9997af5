import { refuse } from '../inquiry.js';
import { callOf, clausesOf, operandsOf, type Clause } from '../syntax/calls.js';
import { is, type Node } from '../syntax/tree.js';
import { deciding, execute, yielding } from './execute.js';
import { andThen, SKIP, yields, type Flow } from './flow.js';
import type { Env, Value } from './value.js';

/** One step of a chain, or a whole `for`. */
export interface Link {
  readonly node: Node;
  readonly input: Node;
  /** `withFilter` makes no pass of its own: the next link runs it, element by element. */
  readonly isDeferred?: boolean;
  run(value: Value, env: Env): Flow;
}

export function linkAt(node: Node): Link | undefined {
  if (is(node, 'Term.ForYield')) return comprehensionAt(node);
  const call = callOf(node);
  if (!call) return undefined;
  const { receiver, name, args } = call;
  const [argument, extra] = args;
  if (!argument) {
    if (name === 'flatten') return { node, input: receiver, run: flatten };
    const [pairs] = name === '_1' || name === '_2' ? operandsOf(receiver, 0, 'unzip') : [];
    const run = (value: Value): Flow =>
      value.kind === 'pair' ? yields(value.parts[name === '_1' ? 0 : 1]) : refuse('not-this-idiom');
    return pairs && { node, input: pairs, run };
  }
  const method = METHODS.get(name);
  if (!method || extra) return undefined;
  const run = (value: Value, env: Env): Flow => method(clausesOf(argument) ?? refuse('unsupported-syntax'), value, env);
  return { node, input: receiver, isDeferred: name === 'withFilter', run };
}

type Method = (clauses: readonly Clause[], value: Value, env: Env) => Flow;

const filter: Method = (clauses, value, env) =>
  execute(clauses, value, env, (body, inner) => deciding(body, inner, yields(value), SKIP));

const METHODS = new Map<string, Method>([
  ['filter', filter],
  ['withFilter', filter],
  [
    'filterNot',
    (clauses, value, env) => execute(clauses, value, env, (body, inner) => deciding(body, inner, SKIP, yields(value))),
  ],
  ['map', (clauses, value, env) => execute(clauses, value, env, yielding)],
  ['collect', (clauses, value, env) => execute(clauses, value, env, yielding, SKIP)],
  ['flatMap', (clauses, value, env) => andThen(execute(clauses, value, env, yielding), flatten)],
]);

function flatten(value: Value): Flow {
  if (value.kind !== 'option') refuse('not-this-idiom');
  return value.content ? yields(value.content) : SKIP;
}

/** One generator, and any number of guards. */
function comprehensionAt(node: Node<'Term.ForYield'>): Link | undefined {
  const [generator, ...rest] = node.enumsBlock.enums;
  const guards = rest.flatMap((each) => (is(each, 'Enumerator.Guard') ? [each.cond] : []));
  if (!is(generator, 'Enumerator.Generator', 'Enumerator.CaseGenerator') || guards.length < rest.length)
    return undefined;
  const guarded = (body: Node, env: Env): Flow =>
    guards.reduceRight((passed, guard) => deciding(guard, env, passed, SKIP), yielding(body, env));
  return {
    node,
    input: generator.rhs,
    run: (value, env) => execute([{ binders: [generator.pat], body: node.body }], value, env, guarded, SKIP),
  };
}
