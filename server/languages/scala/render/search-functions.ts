/** Prints the parts of a search as the functions that `densifyBy` and `densifyWith` take. */
import type { Sweep } from '../forms/sweep.js';
import type { KeyFunction, OutcomeFunction } from '../rules/rewrite.js';
import { referencesTo, type Binder } from '../syntax/scopes.js';
import { is, spanOf, textOf, type Node } from '../syntax/tree.js';
import { parameterOf, printFunction, printLambda, type Lambda } from './lambda.js';
import { withIdleParentheses } from './site.js';
import { copy } from './snippet.js';

export function printKeyFunction({ parameter, key }: KeyFunction, site: Node): string {
  return is(parameter, 'Term.Param', 'Term.Placeholder', 'Pat.Var')
    ? printLambda(functionOf(parameter, key), site)
    : printFunction(`case ${textOf(parameter)}`, textOf(key), [key]);
}

export function printOutcomeFunction({ sweep, find, entry }: OutcomeFunction, site: Node): string {
  const outcome = outcomeOf(sweep, find);
  if (!entry) return printLambda(outcome, site);
  const name = parameterOf(outcome);
  return printFunction(`(${entry.name ? textOf(entry.name) : '_'}, ${name})`, outcome.body(name), [sweep.body]);
}

/** A leading `val row = rows.find(…)` gives way to a parameter `row`. */
function outcomeOf({ body, entry }: Sweep, find: Node): Lambda {
  const [first, second] = is(body, 'Term.Block') ? body.stats : [];
  const isPlain = is(first, 'Defn.Val') && first.rhs === find && first.mods.length === 0 && !first.decltpe;
  const [variable, another] = isPlain ? first.pats : [];
  const lambda = { parts: [body], fallback: 'found' };
  if (
    first &&
    second &&
    is(variable, 'Pat.Var') &&
    !another &&
    !('name' in entry && entry.name.value === variable.name.value)
  ) {
    const end = first.end + body.source.text.slice(first.end).search(/[^\s;]/);
    const rest = copy(body, [{ start: first.start, end, text: '' }]).text;
    return { ...lambda, uses: [first, ...referencesTo(variable, body)], names: [textOf(variable)], body: () => rest };
  }
  return {
    ...lambda,
    uses: [find],
    names: [],
    body: (name) => copy(body, [{ ...withIdleParentheses(find), text: name }]).text,
  };
}

function functionOf(parameter: Binder, key: Node): Lambda {
  const uses = referencesTo(parameter, key);
  const own = 'name' in parameter ? textOf(parameter.name) : 'row';
  return {
    parts: [key],
    uses,
    // A name that is only used once to read a key says no more than `_`.
    names: [],
    fallback: own,
    body: (text) =>
      copy(
        key,
        uses.map((use) => ({ ...spanOf(use), text })),
      ).text,
  };
}
