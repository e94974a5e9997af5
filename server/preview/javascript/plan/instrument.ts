import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import { isAccess, isWithin, methodCallOf, visit } from '../../../languages/javascript/syntax/nodes.js';
import { argumentsOfGlobal } from '../../../languages/javascript/syntax/scopes.js';
import { alwaysGivesValue, type Link } from './chain.js';
import { PROBES, RESULT } from './probes.js';

interface Wrapper {
  readonly node: ts.Node;
  readonly before: string;
  readonly after: string;
}

/**
 * The edits that make one selected node report its values. The chain still runs once, as one expression, so a callback
 * is called as often as in the file. `replaced` are the nodes whose text will be gone.
 */
export function instrument(
  root: ts.Node,
  subject: ts.Expression | undefined,
  links: readonly Link[],
  replaced: readonly ts.Node[],
): Edit[] {
  const wrappers: Wrapper[] = [];
  const dots: Edit[] = [];
  visit(root, (node) => {
    // In a list, a returned promise is shown as the promise that it is.
    if (ts.isReturnStatement(node) && node.expression)
      wrappers.push({ node: node.expression, before: ' [(', after: ')]' });
    return ts.isFunctionLike(node) && 'skip';
  });
  if (subject && isWithin(subject, root)) {
    wrappers.push({ node: subject, before: `(${RESULT} = (`, after: '))' });
    for (const [index, { node }] of [...links.entries()].reverse()) {
      const next = linkInReachAfter(node);
      if (replaced.some((each) => each !== node && isWithin(node, each))) continue;
      // A probe ends the reach of an earlier `?.`. The next link can have its own, where that hides no error.
      if (next && !(ts.isPropertyAccessExpression(next) && alwaysGivesValue(methodCallOf(node)?.name))) continue;
      if (next) dots.push({ start: node.end, end: next.name.getStart(), text: '?.' });
      wrappers.push({
        node,
        before: `${PROBES}.stage(${index}, (`,
        after: holdsPairs(index, links) ? '), true)' : '))',
      });
    }
  }
  const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
  return [
    ...wrappers.map(({ node, before }) => insertion(node.getStart(), before)),
    ...wrappers.toReversed().map(({ node, after }) => insertion(node.end, after)),
    ...dots,
  ];
}

/** The next link, if only an earlier `?.` keeps it from throwing. */
function linkInReachAfter(node: ts.Node): ts.Node | undefined {
  const parent = ts.isNonNullExpression(node.parent) ? node.parent.parent : node.parent;
  const isReached = ts.isOptionalChain(node) && ts.isOptionalChain(parent) && parent.pos === node.pos;
  return isReached && !(isAccess(parent) && parent.questionDotToken) ? parent : undefined;
}

/** Whether the link is on either side of the `map` in `Object.fromEntries(entries.map(…))` or `new Map(entries.map(…))`. */
function holdsPairs(index: number, links: readonly Link[]): boolean {
  const [map, last] = [links.at(-2)?.node, links.at(-1)?.node];
  if (!map || !last || methodCallOf(map)?.name !== 'map') return false;
  const makesKeys = argumentsOfGlobal(last, 'Object.fromEntries') ?? argumentsOfGlobal(last, 'Map');
  return makesKeys !== undefined && (index === links.length - 2 || index === links.length - 3);
}
