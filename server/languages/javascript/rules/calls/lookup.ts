import ts from 'typescript';
import type { Need } from '../../../../engine/finding.js';
import { yieldedBy } from '../../forms/symbolic/flow.js';
import { lookupOf, searchesIn, type Lookup } from '../../forms/sweeps/lookup.js';
import { valueOf } from '../../forms/symbolic/substitute.js';
import { sweepAt, type Sweep } from '../../forms/sweeps/sweep.js';
import { refuse, type Inquiry } from '../../inquiry.js';
import { printSelector } from '../../render/lambda.js';
import { block, type Flexible } from '../../render/layout.js';
import { Printer } from '../../render/printer.js';
import { rewrite, type Rewrite } from '../../render/site.js';
import { asArgument, orEmpty } from '../../render/snippet.js';
import type { Proposal } from '../rule.js';
import { need } from '../../supply/alias.js';
import { mentionsToolkit } from '../../syntax/modules.js';
import { spanOf } from '../../syntax/nodes.js';
import { braced } from '../../syntax/style.js';
import { entryKeyOf, type EntryKey } from '../../forms/sweeps/entry-key.js';
import { expectHoistable } from '../../proof/hoisting.js';
import { describeQuadratic } from './quadratic.js';
import { printValueCallback } from '../../render/value-callback.js';

export interface KeyedSweep {
  readonly sweep: Sweep;
  readonly lookup: Lookup;
}

/** A sweep at this node, and the first lookup in it that searches the same rows for each entry's key. */
export function keyedSweepAt(node: ts.Node, method: 'find' | 'filter', inquiry: Inquiry): KeyedSweep | undefined {
  const mayHoldSearch = node.getText().includes(method) || mentionsToolkit(node.getSourceFile());
  const sweep = mayHoldSearch ? sweepAt(node, inquiry) : undefined;
  if (!sweep) return undefined;
  for (const search of searchesIn(sweep, method)) {
    const lookup = lookupOf(search, sweep, inquiry);
    if (lookup) return { sweep, lookup };
  }
  return undefined;
}

export function proposeKeyedCall(name: string, verb: string, found: KeyedSweep, inquiry: Inquiry): Proposal {
  const {
    sweep: { domain },
    lookup,
  } = found;
  return {
    ...describeQuadratic(verb, lookup.cursor.source.node, 'list' in domain ? domain.list : domain.count),
    span: spanOf(lookup.operation.node),
    rewrite: toKeyedCall(name, found, inquiry),
  };
}

/** Hoists the lookup out of the sweep, into a call of `densifyBy` or `densifyGroups`. */
function toKeyedCall(name: string, { sweep, lookup }: KeyedSweep, inquiry: Inquiry): Rewrite {
  const key = entryKeyOf(lookup, sweep, inquiry);
  expectHoistable(lookup, key, sweep, inquiry);
  const { site, domain } = sweep;
  const printer = new Printer(site.node.parent);
  const needs: [Need, ...Need[]] = [need(name, site.node)];
  inquiry.covered.push(...lookup.calls);
  inquiry.shiftsTypes ||= sweep.flattens || site.kind === 'loop' || ('list' in domain && domain.reading === 'toolkit');

  const rows = printRows(lookup, printer, inquiry);
  const keyOf = printSelector(lookup.cursor, lookup.flow, lookup.rowKey, printer);
  const args = [rows, keyOf, printValueCallback(sweep, lookup, key, printer, inquiry), ...printOptions(key, printer)];
  const tail = sweep.flattens ? '.flat()' : undefined;
  if ('list' in domain) return rewrite(site, { needs, source: key.cursor.source, args, tail }, printer, inquiry);
  const range = need('range', site.node);
  needs.push(range);
  return rewrite(
    site,
    { needs, source: `${range.alias}(0, ${asArgument(printer.term(key.cursor.source))})`, args, tail },
    printer,
    inquiry,
  );
}

/** Where `rows?.find(…)` gave undefined, a search of no rows does too. */
function printRows({ cursor, calls, operation }: Lookup, printer: Printer, inquiry: Inquiry): string {
  const rows = printer.term(cursor.source);
  if (!ts.isOptionalChain(operation.node)) return asArgument(rows);
  const isCutShort = (call: ts.Node): boolean => {
    const { parent } = call;
    return (
      ts.isOptionalChain(parent) &&
      parent.expression === call &&
      (ts.isNonNullExpression(parent) || !parent.questionDotToken)
    );
  };
  const mayBeMissing = inquiry.types.shapesOf(cursor.source.node).some((shape) => shape !== 'array');
  if (!mayBeMissing) return asArgument(rows);
  if (operation.name === 'filter' || calls.some(isCutShort)) refuse('conditional-lookup');
  return orEmpty(rows);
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
