/** Whether dropping index 0 loses anything. A false alarm costs more than a miss, so any sign of thought about it counts. */
import ts from 'typescript';
import { ValueFlow } from '../facts/escape/flow.js';
import { WHOLE } from '../facts/escape/hold.js';
import { Origins } from '../facts/escape/origins.js';
import type { Inquiry } from '../forms/inquiry.js';
import { operandsOf, truthOf, type Known, type Supposing } from '../forms/symbolic/decide.js';
import { localsOf, type Flow } from '../forms/symbolic/flow.js';
import { partsOf, termsIn } from '../forms/symbolic/substitute.js';
import { isIndex, type Term } from '../forms/symbolic/term.js';
import type { Walk } from '../forms/walks/walk.js';
import { callTaking } from '../syntax/control-flow.js';
import { constant, literalOf } from '../syntax/literals.js';
import { remembered } from '../syntax/remembered.js';
import { dressed, findAll, isAccess, isCallback, isThis, keyOfAccess, methodCallOf, rootOf } from '../syntax/nodes.js';
import { bindingOf, originOf, referencesTo, samePlace } from '../syntax/scopes.js';

export function mayMatchAtZero({ flow, cursor }: Walk, { types }: Inquiry): boolean {
  const source = cursor.source.node;
  if (isFirstSingledOut(source)) return false;
  const supposing = new Map<Term, Known>([[cursor.index, constant(0)]]);
  const origins = new Origins(types).of(source);
  if (origins.some(({ node }) => treatsFirstApart(node))) return false;
  const firsts = origins.map(({ kind, node }) => (kind === 'made' ? firstOf(node) : undefined));
  const [first] = firsts;
  // A first element that is put before a list of others is a header or a placeholder.
  if (firsts.some((each) => each?.isPrepended)) return false;
  const literal = firsts.length === 1 && first && literalOf(first.node);
  if (literal) supposing.set(cursor.element, literal);
  return canYield(flow, supposing) && localsOf(flow).every(({ value }) => !reasonsAboutIndex(value, supposing));
}

/** `rows[0]`, `rows.at(0)`, `rows.slice(1)`, `const [header] = rows` or `rows.unshift(…)`, wherever `rows` can be named. */
function isFirstSingledOut(source: ts.Expression): boolean {
  const root = rootOf(source);
  const scope =
    (isThis(root) ? ts.findAncestor(root, ts.isClassLike) : bindingOf(root)?.scope) ?? source.getSourceFile();
  return singledOutIn(scope).some(
    (node) => samePlace(node, source) || (isThis(root) && node.getText() === source.getText()),
  );
}

const singledOutIn = remembered((scope: ts.Node): ts.Expression[] =>
  findAll(scope, () => true).flatMap((node) => listSingledOutBy(node) ?? []),
);

function listSingledOutBy(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableDeclaration(node)) return ts.isArrayBindingPattern(node.name) ? node.initializer : undefined;
  if (ts.isElementAccessExpression(node)) return keyOfAccess(node) === '0' ? node.expression : undefined;
  const method = methodCallOf(node);
  const isOfTheFirst =
    method && /^(at\(0|slice\(1|unshift\(.*)$/s.test(`${method.name}(${method.args[0]?.getText() ?? ''}`);
  return isOfTheFirst ? method.receiver : undefined;
}

/** A `map` that compares its index with 0, or looks at the element before. */
function treatsFirstApart(list: ts.Node): boolean {
  const [callback] = methodCallOf(list)?.args ?? [];
  const name = callback && isCallback(callback) ? callback.parameters[1]?.name : undefined;
  const binding = name && bindingOf(name);
  return (
    binding !== undefined &&
    referencesTo(binding).some(
      ({ parent }) => !isAccess(parent) && /^(!\w+$|\w+\s*(\?|&&|-\s*1|[=!]==?\s*0|>\s*0))/.test(parent.getText()),
    )
  );
}

function firstOf(list: ts.Node): { node: ts.Expression; isPrepended: boolean } | undefined {
  const method = methodCallOf(list);
  const head = method?.name === 'concat' ? originOf(method.receiver) : list;
  const [node, ...rest] = ts.isArrayLiteralExpression(head) ? head.elements : [];
  return node && !ts.isSpreadElement(node)
    ? { node, isPrepended: head !== list || rest.some(ts.isSpreadElement) }
    : undefined;
}

function canYield(flow: Flow, supposing: Supposing): boolean {
  if ('rest' in flow) return canYield(flow.rest, supposing);
  if (flow.kind !== 'branch') return flow.kind === 'yield';
  const truth = truthOf(flow.test, supposing);
  if (truth !== undefined) return canYield(truth ? flow.yes : flow.no, supposing);
  return !reasonsAboutIndex(flow.test, supposing) && (canYield(flow.yes, supposing) || canYield(flow.no, supposing));
}

/** Whether the term does more with the index than read a parallel array: `xs[i - 1]`, `isPrime(i)`, `i > start`. */
function reasonsAboutIndex(term: Term, supposing: Supposing): boolean {
  return operandsOf(term)
    .filter((operand) => truthOf(operand, supposing) === undefined)
    .flatMap(termsIn)
    .some(
      (each) =>
        each.kind === 'code' &&
        partsOf(each.node, each.env).some(
          ({ node, term: part }) => isIndex(part) && !ts.isElementAccessExpression(node.parent),
        ),
    );
}

/** With the list's length among them, the indices are where sections end, and the first begins at 0 anyway. */
const isBoundary = (node: ts.Expression): boolean =>
  literalOf(originOf(node))?.value === 0 || (isAccess(node) && keyOfAccess(node) === 'length');

/** Whether a 0 joins the indices, in a literal, by `concat`, or by being added to the list or to a Set of it. */
export function isZeroPutBack(indices: ts.Node): boolean {
  const isZero = (node: ts.Expression): boolean => {
    const value = originOf(node);
    return literalOf(value)?.value === 0 || (ts.isArrayLiteralExpression(value) && value.elements.some(isBoundary));
  };
  return new ValueFlow(1).follow(indices, WHOLE).uses.some(({ kind, node }) => {
    const method = kind === 'holds' ? methodCallOf(callTaking(node) ?? dressed(node).parent.parent) : undefined;
    if (method && /^(concat|unshift|push|add|splice)$/.test(method.name))
      return [method.receiver, ...method.args].some(isZero);
    return kind === 'holds' && ts.isArrayLiteralExpression(node) && isZero(node);
  });
}
