/** Each library call that a rule can ask for, as the text of its arguments. */
import { refuse } from '../forms/inquiry.js';
import type { EntryKey } from '../forms/sweeps/entry-key.js';
import { yieldedBy } from '../forms/symbolic/flow.js';
import { namesIn, valueOf } from '../forms/symbolic/substitute.js';
import type { Code, Term, Variable } from '../forms/symbolic/term.js';
import { isCount, type Walk } from '../forms/walks/walk.js';
import type { Call, KeyedCall, LastLink } from '../rules/call.js';
import { literalOf } from '../syntax/literals.js';
import { braced, stringLiteral } from '../syntax/style.js';
import type { LibraryCall } from './call.js';
import { printEntrySelector, printPredicate, printSelector } from './lambda.js';
import { block, parameterList, type Flexible } from './layout.js';
import { printMatrixArguments } from './matrix.js';
import { claimName } from './naming.js';
import type { Printer } from './printer.js';
import { asArgument, atom, operation } from './snippet.js';
import { printStep } from './step.js';
import { printValueCallback } from './value-callback.js';

export function printCall(call: Exclude<Call, { to: 'Array.from' }>, printer: Printer): LibraryCall {
  const needs = [printer.need(call.to)] as const;
  const print = (term: Term): string => asArgument(printer.term(term));
  switch (call.to) {
    case 'indicesWhere': {
      const { walk, lastLink } = call;
      const { source, index } = walk.cursor;
      const args = [printPredicate(walk, printer)];
      const tail = lastLink && `.${lastLink.name}(${printOnIndex(lastLink, index, printer)})`;
      return {
        needs,
        source: isCount(walk.reading) ? printLength(walk, printer) : source,
        args,
        tail,
        type: 'number[]',
      };
    }
    case 'densify': {
      const {
        domain,
        fill: { store, missing },
      } = call;
      const first = braced(`duplicates: ${stringLiteral('first', printer.style)}`, printer.style);
      const args =
        store.kind === 'parallel'
          ? [print(store.keys), print(store.values), print(missing), ...(store.duplicates === 'first' ? [first] : [])]
          : [print(store.code), print(missing)];
      return 'size' in domain ? overRange({ needs, args }, domain.size, printer) : { needs, source: domain, args };
    }
    case 'densifyBy':
    case 'densifyGroups': {
      const { sweep, key } = call;
      const parts = { needs, args: printLookupArguments(call, printer), tail: sweep.flattens ? '.flat()' : undefined };
      return 'list' in sweep.domain
        ? { ...parts, source: key.cursor.source }
        : overRange(parts, key.cursor.source, printer);
    }
    case 'mapKeys':
      return { needs, source: call.walk.cursor.source, args: [printEntrySelector(call.walk, call.key, printer)] };
    case 'makeMatrix':
      return { needs, ...printMatrixArguments(call, printer) };
    case 'transpose':
      return { needs, source: call.matrix, args: [] };
    case 'scan': {
      const { sweep, list, step, seed } = call;
      return {
        needs,
        source: list,
        args: ['kind' in step ? print(step) : printStep(step, sweep, printer), seed ? print(seed) : '0'],
      };
    }
  }
}

/** `{ length: n }`, which has an index for each number that is counted. */
function printLength({ cursor, reading }: Walk, printer: Printer): string {
  const count = printer.term(cursor.source);
  const literal = literalOf(cursor.source.node)?.value;
  const next = typeof literal === 'number' ? atom(String(literal + 1)) : operation(count, '+', atom('1'));
  const length = asArgument(reading === 'through' ? next : count);
  return braced(length === 'length' ? length : `length: ${length}`, printer.style);
}

function overRange(call: Omit<LibraryCall, 'source'>, size: Code, printer: Printer): LibraryCall {
  const range = printer.need('range');
  return { ...call, needs: [...call.needs, range], source: `${range.alias}(0, ${asArgument(printer.term(size))})` };
}

/** The callback with the index in place of its first parameter. */
function printOnIndex({ callback, env }: LastLink, index: Variable, printer: Printer): string {
  const others = callback.parameters.slice(1);
  const taken = new Set(
    [...namesIn({ node: callback.body, env }), ...others.map(({ name }) => name)].map((name) => name.getText()),
  );
  const name = claimName([...index.names.toReversed(), 'i', 'index'], taken);
  printer.variables.set(index, name);
  const parameters = [name, ...others.map((each) => printer.copy(each))];
  const signature = callback.type
    ? `(${parameters.join(', ')}): ${callback.type.getText()}`
    : parameterList(parameters, printer.style);
  const head = {
    start: callback.getStart(),
    end: callback.equalsGreaterThanToken.getStart(),
    text: `${callback.modifiers ? 'async ' : ''}${signature} `,
  };
  return printer.copy(callback, [head, ...printer.replacementsIn({ node: callback.body, env })]);
}

function printLookupArguments({ sweep, lookup, key }: KeyedCall, printer: Printer): Flexible[] {
  const { cursor, flow, rowKey } = lookup;
  return [
    printer.collection(cursor.source),
    printSelector(cursor, flow, rowKey, printer),
    printValueCallback(sweep, lookup, key, printer),
    ...printOptions(key, printer),
  ];
}

function printOptions({ cursor, flow }: EntryKey, printer: Printer): Flexible[] {
  const key = yieldedBy(flow)[0] ?? refuse('not-this-idiom');
  if (valueOf(key) === cursor.element) return [];
  const selector = printSelector(cursor, flow, key, printer);
  const property = `domainKey: ${typeof selector === 'string' ? selector : selector(Infinity)}`;
  return [
    property.includes('\n')
      ? block([property + (printer.style.trailingCommas ? ',' : '')], printer.style)
      : braced(property, printer.style),
  ];
}
