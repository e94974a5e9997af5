/**
 * For each column of a matrix, the cell of each row.
 *
 *     m[0].map((_, c) => m.map((row) => row[c]))
 *     transpose(m)
 */
import ts from 'typescript';
import { refuse } from '../forms/inquiry.js';
import { operationOf } from '../forms/operation.js';
import { headlineOf } from '../forms/site.js';
import { soleValueOf, sweepAt, type Sweep } from '../forms/sweeps/sweep.js';
import { isUsed } from '../forms/symbolic/execute.js';
import { evaluate, valueOf } from '../forms/symbolic/substitute.js';
import { emptyEnv } from '../forms/symbolic/term.js';
import { walkEntering } from '../forms/walks/chain.js';
import { applyLink, isLink } from '../forms/walks/links.js';
import type { Change } from '../proof/change.js';
import { iterated } from '../proof/collections.js';
import { bare, dressed, keyOfAccess, quoted } from '../syntax/nodes.js';
import { bindingOf, originOf, samePlace } from '../syntax/scopes.js';
import type { Examiner, Rule } from './rule.js';

const examine: Examiner = (node, inquiry) => {
  const sweep = sweepAt(node, inquiry);
  const columns = sweep && columnsOf(sweep);
  const value = columns && soleValueOf(sweep);
  const operation = value && operationOf(value);
  if (!operation || !['map', 'from'].includes(operation.name) || !isLink(operation)) return undefined;

  const env = emptyEnv(inquiry);
  const { flow, cursor, reading } = applyLink(walkEntering(operation, env), operation, env);
  const { source } = cursor;
  const cell = flow.kind === 'yield' ? valueOf(flow.value) : undefined;
  const readsColumn =
    cell?.kind === 'code' &&
    ts.isElementAccessExpression(cell.node) &&
    !ts.isOptionalChain(cell.node) &&
    valueOf(evaluate(cell.node.expression, cell.env)) === cursor.element &&
    bindingOf(bare(cell.node.argumentExpression)) === bindingOf(columns.name);
  if (!readsColumn || !samePlace(source.node, columns.matrix)) refuse('not-this-idiom');

  const { site, domain } = sweep;
  const change: Change = {
    site,
    source: iterated(source.node, reading),
    others: 'list' in domain ? [iterated(domain.list, domain.reading)] : [],
    premises: [{ that: 'rectangular', node: source.node }],
    result: { of: 'columns' },
  };
  return {
    severity: 'info',
    message: `This turns the rows of ${quoted(source.node)} into columns.`,
    span: headlineOf(site),
    rewrites: [{ call: { to: 'transpose', matrix: source }, change }],
  };
};

/** Where the sweep counts along `matrix[0]`, the matrix and the name of the count. */
function columnsOf({ domain, entry, position }: Sweep): { matrix: ts.Expression; name: ts.Node } | undefined {
  const count = 'count' in domain ? originOf(domain.count) : undefined;
  const measured = count && ts.isPropertyAccessExpression(count) && count.name.text === 'length' && count.expression;
  const row = 'list' in domain ? bare(domain.list) : measured && bare(measured);
  const name = count ? entry?.name : entry && (!ts.isParameter(entry) || isUsed(entry)) ? undefined : position;
  const isFirst =
    row && ts.isElementAccessExpression(row) && keyOfAccess(row) === '0' && !ts.isOptionalChain(dressed(row).parent);
  return isFirst && name && ts.isIdentifier(name) ? { matrix: row.expression, name } : undefined;
}

export const transpose: Rule = { name: 'transpose', examiners: [examine] };
