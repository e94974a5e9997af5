import { refuse } from '../inquiry.js';
import { callOf, clausesOf, isNamedArgument, operandsOf, type Clause } from '../syntax/calls.js';
import { ancestorsOf, is, pathOf, subtreeOf, unwrapped, type Node } from '../syntax/tree.js';
import { standsAlone, usesEntry, type Sweep } from './sweep.js';

/** `rows.find(row => rowKey == entryKey)`, somewhere in the body of a sweep. */
export interface Search {
  readonly node: Node;
  readonly rows: Node;
  readonly test: Clause;
  readonly rowKey: Node;
  readonly entryKey: Node;
}

export function searchIn(sweep: Sweep): Search | undefined {
  const searches = subtreeOf(sweep.body).flatMap((node) => searchAt(node, sweep) ?? []);
  if (searches.length === 0) return undefined;
  return searches.find(({ node }) => runsOnceIn(sweep.body, node)) ?? refuse('conditional-lookup');
}

function searchAt(node: Node, sweep: Sweep): Search | undefined {
  const [rows, callback] = is(node, 'Term.Block') ? [] : operandsOf(node, 1, 'find');
  const [test, another] = (callback && clausesOf(callback)) ?? [];
  if (!rows || !callback || !test || another || test.guard || test.binders.length !== 1) return undefined;
  const [left, right] = operandsOf(test.body, 1, '==');
  if (!left || !right || !standsAlone(rows, sweep)) return undefined;
  const [rowKey, entryKey] = usesEntry(left, sweep) ? [right, left] : [left, right];
  const isKeyed =
    usesEntry(entryKey, sweep) &&
    standsAlone(entryKey, sweep, sweep.entry) &&
    !standsAlone(rowKey, sweep) &&
    standsAlone(unwrapped(callback), sweep, sweep.entry) &&
    [rowKey, ...test.binders].every((each) => !usesEntry(each, sweep));
  return isKeyed ? { node, rows, test, rowKey, entryKey } : undefined;
}

/** They look like constructors, but take their argument by name. */
const DEFERRING = /(^|\.)(Try|Future|IO|ZIO|Task|Eval)$/;

/** Whether each run of the body evaluates the node exactly once. */
function runsOnceIn(body: Node, node: Node): boolean {
  const path = [node, ...ancestorsOf(node)];
  return path.slice(0, path.indexOf(body)).every(isAlwaysEvaluated);
}

function isAlwaysEvaluated(node: Node): boolean {
  const { parent } = node;
  if (is(parent, 'Term.If')) return parent.cond === node;
  if (is(parent, 'Term.Match')) return parent.expr === node;
  if (is(parent, 'Defn.Val')) return parent.mods.length === 0;
  if (is(parent, 'Term.Block')) {
    const earlier = parent.stats.slice(0, parent.stats.indexOf(node)).flatMap(subtreeOf);
    return !earlier.some((each) => is(each, 'Term.Return', 'Term.Throw'));
  }
  if (is(node, 'Term.ArgClause')) {
    if (is(parent, 'Term.ApplyInfix')) return /^(->|→|[-+*/]|[=!]=)$/.test(parent.op.value);
    if (!is(parent, 'Term.Apply')) return is(parent, 'Init');
    const name = callOf(parent)?.name ?? pathOf(parent.fun);
    return /^([A-Z]\w*|copy)$/.test(name) && !DEFERRING.test(name);
  }
  return (
    isNamedArgument(parent) ||
    is(parent, 'Term.Select', 'Term.Apply', 'Term.ApplyType', 'Term.ApplyInfix', 'Term.ApplyUnary', 'Term.ArgClause') ||
    is(parent, 'Term.Tuple', 'Term.Ascribe', 'Term.Interpolate', 'Term.New')
  );
}
