import ts from 'typescript';
import { findAll, isWithin, isWritten } from '../../syntax/nodes.js';
import { bindingOf, isVariableName, referencesTo, type Constant } from '../../syntax/scopes.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { bind } from '../symbolic/bind.js';
import { yields, type Flow } from '../symbolic/flow.js';
import { evaluate } from '../symbolic/substitute.js';
import { Cursor, emptyEnv, extend, type Env } from '../symbolic/term.js';
import { sourceOf } from '../walks/walk.js';
import { varyingNamesIn, type Lookup } from './lookup.js';
import type { Sweep } from './sweep.js';

/** The entry's side of a lookup's comparison, as a function of the entry alone. */
export interface EntryKey {
  readonly cursor: Cursor;
  /** Yields the key. */
  readonly flow: Flow;
  /** The body's own constants that the key is computed from. */
  readonly constants: readonly Constant[];
}

export function entryKeyOf({ entryKey }: Lookup, sweep: Sweep, inquiry: Inquiry): EntryKey {
  const { domain, entry, position, body } = sweep;
  const start = emptyEnv(inquiry);
  const cursor = new Cursor(sourceOf('list' in domain ? domain.list : domain.count, start));
  const constants = constantsBehind(entryKey, sweep);
  const needed = [entryKey, ...constants.map(({ initializer }) => initializer)]
    .flatMap((node) => varyingNamesIn(node, sweep))
    .map(bindingOf);
  const isNeeded = (name: ts.BindingName): boolean =>
    findAll(name, ts.isIdentifier).some((each) => isVariableName(each) && needed.includes(bindingOf(each)));
  for (const binding of needed) {
    // A `var` that other loops use too is steady enough within this one.
    if (binding && !referencesTo(binding).some((use) => isWithin(use, body) && isWritten(use)))
      inquiry.loopVariables.add(binding);
    else refuse('variable-reassigned');
  }

  const counter = position && bindingOf(position);
  if (counter) cursor.index.names.push(counter.name);
  const declareFrom = (at: number, env: Env): Flow => {
    const constant = constants[at];
    if (!constant) return yields(evaluate(entryKey, env));
    return bind(constant, evaluate(constant.initializer, env), env, (next) => declareFrom(at + 1, next), isNeeded);
  };
  const counted = counter ? extend(start, counter, cursor.index) : start;
  const flow = entry
    ? bind(entry, cursor.element, counted, (env) => declareFrom(0, env), isNeeded)
    : declareFrom(0, counted);
  return { cursor, flow, constants };
}

function constantsBehind(key: ts.Expression, sweep: Sweep): Constant[] {
  const found = new Set<Constant>();
  const follow = (code: ts.Expression): void => {
    for (const name of varyingNamesIn(code, sweep)) {
      const declared = bindingOf(name)?.declarations.find((each) => isWithin(each, sweep.body));
      const declaration = declared && ts.findAncestor(declared, ts.isVariableDeclaration);
      if (!declared || (declaration && declaration === sweep.entry)) continue;
      const isPlain =
        declaration?.initializer && declaration.end <= name.pos && declaration.parent.parent.parent === sweep.body;
      if (!isPlain) refuse('not-this-idiom');
      if (!found.has(declaration as Constant)) follow((declaration as Constant).initializer);
      found.add(declaration as Constant);
    }
  };
  follow(key);
  return [...found].sort((a, b) => a.pos - b.pos);
}
