import ts from 'typescript';
import { literalOf } from '../../syntax/literals.js';
import { bare, isBinary, methodCallOf } from '../../syntax/nodes.js';
import { argumentsOfGlobal, samePlace } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import { settle } from './bind.js';
import { decide } from './decide.js';
import type { Frame, Next } from './execute.js';
import { SKIP, yields, type Flow } from './flow.js';
import { evaluate, valueOf } from './substitute.js';
import { isIndex, tuple, type Term } from './term.js';

const { SyntaxKind: Kind } = ts;

/** How a collection grows: at its end, by `it[key] = value`, or by `it.set(key, value)`. The last two collect pairs. */
export type Growth = 'append' | 'subscript' | 'set';

/** Reads the ways in which a loop or a reducer adds to one collection. */
export class Accumulator {
  /** The mentions of the collection that only add to it. Any other reads it. */
  readonly additions = new Set<ts.Node>();
  /** Whether a key is assigned, which runs a setter, rather than defined, as in a literal. */
  assignsKeys = false;

  constructor(
    readonly place: ts.Expression,
    readonly growth: Growth = 'append',
  ) {}

  private isMentionedBy(node: ts.Expression | undefined): boolean {
    const is = node !== undefined && samePlace(node, this.place);
    if (is) this.additions.add(bare(node));
    return is;
  }

  /** Runs an expression whose value is dropped: `found.push(i)`, `x > 1 && found.push(i)`. */
  readonly perform = (expression: ts.Expression, frame: Frame, next: Next): Flow => {
    const node = bare(expression);
    const performed = (part: ts.Expression) => (): Flow => this.perform(part, frame, next);
    const test = (part: ts.Expression): Term => evaluate(part, frame.env);

    if (literalOf(node)) return next(frame);
    if (ts.isVoidExpression(node)) return this.perform(node.expression, frame, next);
    if (ts.isConditionalExpression(node))
      return decide(test(node.condition), performed(node.whenTrue), performed(node.whenFalse));
    if (isBinary(node, Kind.AmpersandAmpersandToken))
      return decide(test(node.left), performed(node.right), () => next(frame));
    if (isBinary(node, Kind.BarBarToken)) return decide(test(node.left), () => next(frame), performed(node.right));
    if (isBinary(node, Kind.CommaToken))
      return this.perform(node.left, frame, (after) => this.perform(node.right, after, next));
    if (isBinary(node, Kind.EqualsToken)) return this.assign(bare(node.left), node.right, frame, next);
    const method = methodCallOf(node);
    if (!method || !this.isMentionedBy(method.receiver)) refuse('not-this-idiom');
    const [first, second, extra] = method.args;
    if (this.growth === 'append' && method.name === 'push' && first && !second) return add(first, frame, next);
    const sets = this.growth === 'set' && method.name === 'set' && first && second && !extra;
    return sets ? addPair(first, second, frame, next) : refuse('not-this-idiom');
  };

  private assign(target: ts.Expression, value: ts.Expression, frame: Frame, next: Next): Flow {
    if (this.growth === 'append' && this.isMentionedBy(target)) return this.extend(value, frame, next);
    if (!ts.isElementAccessExpression(target) || !this.isMentionedBy(target.expression)) refuse('not-this-idiom');
    const key = bare(target.argumentExpression);
    this.assignsKeys = true;
    if (this.growth === 'subscript') return addPair(key, value, frame, next);
    const appends =
      this.growth === 'append' &&
      ts.isPropertyAccessExpression(key) &&
      key.name.text === 'length' &&
      this.isMentionedBy(key.expression);
    return appends ? add(value, frame, next) : refuse('not-this-idiom');
  }

  /** Evaluates an expression that gives the collection, perhaps larger: `[...found, i]`, `{ ...out, [key]: value }`. */
  extend(expression: ts.Expression, frame: Frame, next: Next): Flow {
    const node = bare(expression);
    const extended = (part: ts.Expression) => (): Flow => this.extend(part, frame, next);
    if (this.isMentionedBy(node)) return next(frame);
    if (ts.isConditionalExpression(node))
      return decide(evaluate(node.condition, frame.env), extended(node.whenTrue), extended(node.whenFalse));
    if (isBinary(node, Kind.CommaToken))
      return this.perform(node.left, frame, (after) => this.extend(node.right, after, next));
    if (this.growth === 'set')
      return ts.isCallExpression(node) ? this.perform(node, frame, next) : refuse('not-this-idiom');
    if (this.growth === 'subscript') return this.extendObject(node, frame, next);
    if (ts.isArrayLiteralExpression(node)) {
      const [head, item, extra] = node.elements;
      if (!head || !ts.isSpreadElement(head) || !this.isMentionedBy(head.expression) || extra) refuse('not-this-idiom');
      return item ? add(item, frame, next) : next(frame);
    }
    const method = methodCallOf(node);
    const [items, extra] = method?.args ?? [];
    const concatenates = method?.name === 'concat' && items && !extra && this.isMentionedBy(method.receiver);
    return concatenates ? addAll(items, frame, next) : refuse('not-this-idiom');
  }

  /** `{ ...out, [key]: value }` and `Object.assign(out, { [key]: value })`. */
  private extendObject(node: ts.Expression, frame: Frame, next: Next): Flow {
    const [target, added, another] = argumentsOfGlobal(node, 'Object.assign') ?? [];
    const literal = added && !another ? added : node;
    const members = ts.isObjectLiteralExpression(literal) ? [...literal.properties] : [];
    const head = target ? undefined : members.shift();
    const [member, extra] = members;
    if (!this.isMentionedBy(head && ts.isSpreadAssignment(head) ? head.expression : target) || !member || extra)
      refuse('not-this-idiom');
    if (!ts.isPropertyAssignment(member) || !ts.isComputedPropertyName(member.name)) refuse('not-this-idiom');
    this.assignsKeys ||= target !== undefined;
    return addPair(member.name.expression, member.initializer, frame, next);
  }
}

const collect = (frame: Frame, item: Term): Frame => ({ ...frame, collected: [...frame.collected, item] });

function add(item: ts.Expression, frame: Frame, next: Next): Flow {
  if (ts.isSpreadElement(item)) return addAll(item.expression, frame, next);
  return settle(evaluate(item, frame.env), (value) => next(collect(frame, value)));
}

const addPair = (key: ts.Expression, value: ts.Expression, frame: Frame, next: Next): Flow =>
  next(collect(frame, tuple(evaluate(key, frame.env), evaluate(value, frame.env))));

/** Adds as `concat` and `flatMap` do: an array's items, or a lone value that is no array. */
export function addAll(items: ts.Expression, frame: Frame, next: Next): Flow {
  return settle(evaluate(items, frame.env), (value) => {
    if (value.kind === 'struct' && value.list) return next([...value.fields.values()].reduce(collect, frame));
    return value.kind === 'struct' || isIndex(valueOf(value)) ? next(collect(frame, value)) : refuse('not-this-idiom');
  });
}

/** The end of one element's path: it has added one value, or none. */
export function outcomeOf({ collected: [value, extra] }: Frame): Flow {
  if (extra) refuse('not-this-idiom');
  return value ? yields(value) : SKIP;
}
