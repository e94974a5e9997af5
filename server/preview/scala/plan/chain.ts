import { callOf } from '../../../languages/scala/syntax/calls.js';
import { binderOf } from '../../../languages/scala/syntax/scopes.js';
import { is, textOf, type Node } from '../../../languages/scala/syntax/tree.js';

export interface Link {
  /** The chain up to and with this link. */
  readonly node: Node;
  readonly code: string;
}

/** The `xs` of `xs.foldLeft[B](zero)(step)`, `xs take 2` and `xs.size`. */
export function receiverOf(node: Node): Node | undefined {
  if (is(node, 'Term.Apply', 'Term.ApplyType')) return receiverOf(node.fun);
  // An operator that ends in a colon is called on its right side, and one such as `+=` may need a variable on its left.
  if (is(node, 'Term.ApplyInfix') && !/^\w+$|^(\+\+|:\+)$/.test(node.op.value)) return undefined;
  return callOf(node)?.receiver;
}

/** From the source to the whole chain. */
export function linksOf(node: Node): Link[] {
  const receiver = receiverOf(node);
  if (!receiver || !isValue(receiver)) return [{ node, code: oneLine(textOf(node)) }];
  const code = node.source.text.slice(receiver.end, node.end).replace(/^([\s)]|\/\/.*|\/\*[^]*?\*\/)+/, '');
  return [...linksOf(receiver), { node, code: oneLine(code) }];
}

const oneLine = (code: string): string => code.replace(/\s*\n\s*/g, ' ');

/** A path may name a package or a Java class, which cannot be passed to a function. */
function isValue(node: Node): boolean {
  if (is(node, 'Term.Select')) return isValue(node.qual) || is(node.qual, 'Term.This');
  if (!is(node, 'Term.Name')) return !/^Term\.(This|Super)$/.test(node.type);
  return is(binderOf(node), 'Pat.Var', 'Term.Param', 'Defn.Def', 'Decl.Def');
}
