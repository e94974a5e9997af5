/** Can this value change between here and there? It is settled only while every use of it is a known read. */
import ts from 'typescript';
import { isGlobal } from '../../syntax/modules.js';
import { isAccess, isWithin, isWritten } from '../../syntax/nodes.js';
import { bindingOf, isReassigned, referencesTo } from '../../syntax/scopes.js';
import { overlaps, type Effects, type Touch } from '../effects.js';
import { INDEXABLE, isPrimitive, type Shape } from '../shape.js';
import { isPattern, type Types, type Value } from '../types.js';
import { deferralsOf, flowFrom, isExposed } from './exposure.js';
import { isSameOrigin, Origins, type Origin } from './origins.js';

export interface Disturbance {
  /** The code that makes the change, and the code whose value it changes. */
  readonly by: ts.Node;
  readonly of: ts.Node;
  /** The code shows the change, or shows one to what may be the same object, or runs code that cannot be seen. */
  readonly evidence: 'seen' | 'possible' | 'unseen';
}

/** What can change while one site runs. */
export class Escape {
  readonly origins: Origins;

  constructor(
    private readonly site: ts.Node,
    private readonly types: Types,
  ) {
    this.origins = new Origins(types, (made) => isExposed(made, site));
  }

  /** How running `writer` may change something that `reader` depends on. */
  disturbanceOf(reader: Effects, writer: Effects): Disturbance | undefined {
    for (const by of writer.assigns) {
      const of = reader.reads.find((name) => name.text === by.text && bindingOf(name) === bindingOf(by));
      if (of) return { by, of, evidence: 'seen' };
    }
    const possible: Disturbance[] = [];
    for (const change of writer.changes) {
      for (const read of reader.inspects) {
        const reach = this.reachOf(change, read);
        if (reach) possible.push({ by: placeOf(change), of: placeOf(read), evidence: reach });
        if (reach === 'seen') return possible.at(-1);
      }
    }
    const [by] = writer.opaque;
    if (!by || possible.length > 0) return possible[0];
    const read = reader.inspects.find((each) => !this.isOutOfReach(each));
    const of = read ? placeOf(read) : reader.reads.find((name) => !this.isSteady(name));
    return of && { by, of, evidence: 'unseen' };
  }

  /** Whether the code shows that the two touch one object, or only fails to show that they do not. */
  private reachOf(change: Touch, read: Touch): 'seen' | 'possible' | undefined {
    if (!overlaps(change.part, read.part) || this.kindsOf(read.object).length === 0) return undefined;
    if (read.part !== 'deep' && !this.mayBeAlike(change.object, read.object)) return undefined;
    const others = this.origins.of(read.object);
    const pairs = this.origins.of(change.object).flatMap((a) => others.map((b) => [a, b] as const));
    if (pairs.some(([a, b]) => isSameOrigin(a, b))) return 'seen';
    const mayBeOne = read.part === 'deep' || pairs.some(([a, b]) => this.mayBeOne(a, b, change, read));
    return !mayBeOne ? undefined : change.part.startsWith('.') && change.part === read.part ? 'seen' : 'possible';
  }

  /** A list of strings is no list of objects either. */
  private mayBeAlike(a: Value, b: Value): boolean {
    const meet = (left: readonly Shape[], right: readonly Shape[]): boolean =>
      left.some((one) => right.some((other) => one === other || one === 'unknown' || other === 'unknown'));
    const contentsOf = (list: Value): Shape[] =>
      isPattern(list)
        ? ['unknown']
        : this.types.contentsOf(list).map((shape) => (isPrimitive(shape) || shape === 'unknown' ? shape : 'record'));
    const [left, right] = [this.kindsOf(a), this.kindsOf(b)];
    return (
      meet(left, right) &&
      (![...left, ...right].every((kind) => kind === 'array') || meet(contentsOf(a), contentsOf(b)))
    );
  }

  /** Objects of different kinds are different objects. A primitive is of none, since nothing can change it. */
  private kindsOf(value: Value): Shape[] {
    return this.types
      .shapesOf(value)
      .filter((shape) => !isPrimitive(shape))
      .map((shape) => (INDEXABLE.includes(shape) ? 'array' : shape === 'other' ? 'record' : shape));
  }

  private mayBeOne(a: Origin, b: Origin, change: Touch, read: Touch): boolean {
    if (a.kind === 'made' && b.kind === 'made') return false;
    const [made, other, object] = a.kind === 'made' ? [a, b, read.object] : [b, a, change.object];
    if (made.kind !== 'made') return true;
    // An argument is older than anything that its function makes.
    if (other.kind === 'outside' && other.isArgument && isWithin(made.node, other.node.parent)) return false;
    return isExposed(made.node, this.site) || flowFrom(made.node).uses.some(({ node }) => isWithin(object, node));
  }

  private isOutOfReach({ object, part }: Touch): boolean {
    if (this.kindsOf(object).length === 0) return true;
    const isHidden = (origin: Origin): boolean => origin.kind === 'made' && !isExposed(origin.node, this.site);
    return part !== 'deep' && this.origins.of(object).every(isHidden);
  }

  /** Whether no unseen code can assign the variable. */
  private isSteady(name: ts.Identifier): boolean {
    const binding = bindingOf(name);
    const [declared] = binding?.declarations ?? [];
    if (!binding || !declared) return /^([A-Z]\w*|undefined|parse\w+|is(NaN|Finite))$/.test(name.text);
    const isVariable = (each: ts.Node): boolean =>
      ts.isVariableDeclaration(each) && !(each.parent.flags & ts.NodeFlags.Const);
    if (ts.findAncestor(declared, ts.isImportDeclaration)) return !this.types.declarationsOf(name).some(isVariable);
    if (isGlobal(binding) && isVariable(declared.parent)) return false;
    const writes = isReassigned(binding) ? referencesTo(binding).filter(isWritten) : [];
    return writes.every((write) => deferralsOf(write, declared).length === 0);
  }
}

/** `row.id` rather than `row`, where it is that property which counts. */
const placeOf = ({ object, part }: Touch): ts.Node =>
  part.startsWith('.') && isAccess(object.parent) ? object.parent : object;
