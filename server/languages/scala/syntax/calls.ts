import { ancestorsOf, is, subtreeOf, unwrapped, type Node } from './tree.js';

/** `xs.take(2)`, `xs take 2` and `xs.size` alike. */
export interface Call {
  readonly node: Node;
  readonly receiver: Node;
  readonly name: string;
  readonly args: readonly Node[];
}

export function callOf(node: Node): Call | undefined {
  if (is(node, 'Term.Select', 'Term.SelectPostfix'))
    return { node, receiver: node.qual, name: node.name.value, args: [] };
  if (is(node, 'Term.ApplyInfix') && node.targClause.values.length === 0) {
    return { node, receiver: node.lhs, name: node.op.value, args: node.argClause.values };
  }
  if (!is(node, 'Term.Apply') || !is(node.fun, 'Term.Select')) return undefined;
  return { node, receiver: node.fun.qual, name: node.fun.name.value, args: node.argClause.values };
}

/** The receiver and then the arguments, if the node calls a method of one of these names with this many plain arguments. */
export function operandsOf(node: Node, count: 0, ...names: string[]): [Node] | [];
export function operandsOf(node: Node, count: 1, ...names: string[]): [Node, Node] | [];
export function operandsOf(node: Node, count: 2, ...names: string[]): [Node, Node, Node] | [];
export function operandsOf(node: Node, count: number, ...names: string[]): Node[] {
  const call = callOf(unwrapped(node));
  const isPositional =
    call?.args.length === count && !call.args.some((each) => is(each, 'Term.Assign', 'Term.Repeated'));
  return isPositional && names.includes(call.name) ? [call.receiver, ...call.args] : [];
}

/** The call that the node is the receiver of. */
export function callOn(node: Node): Call | undefined {
  const { parent } = node;
  const isApplied = is(parent?.parent, 'Term.Apply') && parent.parent.fun === parent;
  const call = parent && callOf(isApplied && is(parent, 'Term.Select') ? parent.parent : parent);
  return call?.receiver === node ? call : undefined;
}

export interface Clause {
  /** A pattern, a `_`, or the parameters. Scala 3 spreads a tuple over several. */
  readonly binders: readonly Node[];
  readonly guard?: Node;
  readonly body: Node;
}

/** The clauses of a function literal in any spelling. Only `{ case … }` has more than one. */
export function clausesOf(argument: Node): Clause[] | undefined {
  const node = unwrapped(argument);
  if (is(node, 'Term.Function')) {
    const binders = node.paramClause.values;
    // An implicit parameter has uses that no name shows.
    return binders.some(({ mods }) => mods.length > 0) ? undefined : [{ binders, body: node.body }];
  }
  if (is(node, 'Term.AnonymousFunction')) return [{ binders: placeholdersOf(node), body: node.body }];
  if (!is(node, 'Term.PartialFunction')) return undefined;
  return node.cases.map(({ pat, cond, body }) => ({ binders: [pat], guard: cond, body }));
}

export const ownerOf = (placeholder: Node): Node | undefined =>
  ancestorsOf(placeholder).find((each) => is(each, 'Term.AnonymousFunction'));

const placeholdersOf = (lambda: Node): Node[] =>
  subtreeOf(lambda).filter((node) => is(node, 'Term.Placeholder') && ownerOf(node) === lambda);

/** `f(name = value)` assigns nothing. */
export const isNamedArgument = (node: Node | undefined): boolean =>
  is(node, 'Term.Assign') && is(node.parent, 'Term.ArgClause');

/** The two sides of `(a, b)` or `a -> b`. */
export function pairOf(node: Node): [Node, Node] | [] {
  const [first, second, third] = is(node, 'Term.Tuple') ? node.args : [];
  return first && second && !third ? [first, second] : operandsOf(node, 1, '->', '→');
}
