import { contains, hull, type Span } from '../../../engine/edits.js';
import { ownerOf } from '../../../languages/scala/syntax/calls.js';
import { ancestorsOf, holdsStatements, is, subtreeOf, type Node } from '../../../languages/scala/syntax/tree.js';
import { receiverOf } from './chain.js';
import { Unplannable } from './unplannable.js';

export interface Selection {
  readonly span: Span;
  /** The selected statements that run first. */
  readonly preamble: readonly Node[];
  /** The expression whose value is shown. */
  readonly subject: Node;
}

/** An empty span is a cursor. Any other grows to the expression, or the statements, that it is part of. */
export function selectionAt(root: Node, asked: Span): Selection {
  const span = trimmed(root.source.text, asked);
  const innermost = subtreeOf(root).findLast((node) => node.start < node.end && contains(node, span)) ?? root;
  const around = [innermost, ...ancestorsOf(innermost)];
  const nodes = span.start === span.end ? underCursor(around) : selected(around, span);
  const last = nodes.at(-1);
  const subject = last && expressionOf(last);
  if (!last || !subject) {
    throw new Unplannable('syntax', 'There is no expression here. Select one, or put the cursor in a chain.');
  }
  const preamble = nodes.slice(0, -1);
  if (hasStrayPlaceholder(subject)) {
    throw new Unplannable('syntax', 'The selection has a `_` of the function around it. Select the whole call.');
  }
  return { span: hull([...preamble, subject]), preamble, subject };
}

const hasStrayPlaceholder = (code: Node): boolean =>
  subtreeOf(code).some(
    (node) => is(node, 'Term.Placeholder') && ancestorsOf(code).some((each) => each === ownerOf(node)),
  );

function trimmed(text: string, { start, end }: Span): Span {
  const code = text.slice(start, end);
  const from = start + Math.max(0, code.search(/\S/));
  return { start: from, end: Math.max(from, start + code.replace(/[\s;]+$/, '').length) };
}

function selected(around: readonly Node[], span: Span): readonly Node[] {
  const node = around.find((each) => holdsStatements(each) || isWhole(each));
  if (!holdsStatements(node)) return node ? [node] : [];
  return node.stats.filter(({ start, end }) => start < span.end && span.start < end);
}

/** The outermost chain of the statement, so that a cursor in a callback stands for the chain that it is passed to. */
function underCursor(around: readonly Node[]): readonly Node[] {
  const isCallbackBody = (node: Node): boolean => is(node, 'Term.Block') && node.stats.length === 1;
  const limit = around.findIndex(
    (node) => node.type.startsWith('Defn.') || (holdsStatements(node) && !isCallbackBody(node)),
  );
  const statement = around.slice(0, limit + 1).filter((node) => isWhole(node) && !holdsStatements(node));
  const chain = statement.findLast(
    (node) => (is(node, 'Term.ForYield') || receiverOf(node)) && !hasStrayPlaceholder(node),
  );
  return chain ? [chain] : statement.slice(-1);
}

/** Whether it can stand alone, unlike the `map` or the `xs.map` of `xs.map(f)`. */
function isWhole(node: Node): boolean {
  const { parent } = node;
  if (is(node, 'Defn.Val', 'Defn.Var', 'Defn.Def')) return true;
  if (!/^(Term|Lit)\./.test(node.type) || /Clause|Block.|.Block|Param$/.test(node.type) || !parent) return false;
  if (is(node, 'Term.Placeholder') || is(parent, 'Pat.Var')) return false;
  return !Object.entries(parent).some(([field, child]) => child === node && /^(name|op|fun|prefix)$/.test(field));
}

function expressionOf(node: Node): Node | undefined {
  if (is(node, 'Defn.Val')) return node.rhs;
  if (is(node, 'Defn.Var', 'Defn.Def')) return node.body;
  if (is(node, 'Term.Return')) return node.children[0];
  return /^(Term|Lit)\./.test(node.type) ? node : undefined;
}
