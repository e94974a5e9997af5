import ts from 'typescript';
import { literalOf } from '../../syntax/literals.js';
import { bare, methodCallOf } from '../../syntax/nodes.js';
import { countOfSlots } from '../counts.js';
import type { Inquiry } from '../inquiry.js';
import { operationOf } from '../operation.js';
import { sweepAt, type Sweep } from './sweep.js';

/** A new array of a given size: `Array(n).fill(0)`, or `Array.from({ length: n }, (_, i) => i)`. */
export type Row = Filled | { readonly kind: 'computed'; readonly size: ts.Expression; readonly sweep: Sweep };

export interface Filled {
  readonly kind: 'filled';
  readonly size: ts.Expression;
  readonly filler: ts.Expression;
  /** `T` in `Array<T>(n)`. */
  readonly type?: ts.TypeNode;
}

export function filledOf(expression: ts.Expression): Filled | undefined {
  const method = methodCallOf(bare(expression));
  const [filler, start] = method?.name === 'fill' ? method.args : [];
  if (!method || !filler || start || ts.isSpreadElement(filler)) return undefined;
  const copy = operationOf(method.receiver);
  const made = bare(method.receiver);
  const slots = copy?.name === 'from' && copy.args.length === 0 ? (copy.input as ts.Expression) : made;
  const size = slots === made && ts.isObjectLiteralExpression(made) ? undefined : countOfSlots(slots);
  const type = ts.isCallOrNewExpression(made) ? made.typeArguments?.[0] : undefined;
  return size && { kind: 'filled', size, filler, type };
}

/** A row that is written out, with one literal throughout: `[0, 0, 0]`. */
export interface UniformRow extends Omit<Filled, 'size'> {
  readonly size: number;
}

export function uniformRowOf(expression: ts.Expression): UniformRow | undefined {
  const cells = ts.isArrayLiteralExpression(expression) ? expression.elements : [];
  const [filler] = cells;
  const isUniform = filler && literalOf(filler) && cells.every((cell) => cell.getText() === filler.getText());
  return isUniform ? { kind: 'filled', size: cells.length, filler } : undefined;
}

export function rowOf(expression: ts.Expression, inquiry: Inquiry): Row | undefined {
  const sweep = sweepAt(bare(expression), inquiry);
  if (!sweep) return filledOf(expression);
  return 'count' in sweep.domain && !sweep.flattens ? { kind: 'computed', size: sweep.domain.count, sweep } : undefined;
}
