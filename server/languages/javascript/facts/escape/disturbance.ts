/** Can this value change between here and there? It is settled only while every use of it is a known read. */
import ts from 'typescript';
import { isGlobal } from '../../syntax/modules.js';
import { isAccess, isWithin, isWritten } from '../../syntax/nodes.js';
import { bindingOf, isReassigned, referencesTo } from '../../syntax/scopes.js';
import { overlaps, type Effects, type Touch } from '../effects.js';
import { INDEXABLE, isPrimitive, type Shape } from '../shape.js';
import type { Types, Value } from '../types.js';
import { deferralsOf, flowFrom, isExposed } from './exposure.js';
import { Origins, type Origin } from './origins.js';

export interface Disturbance {
  /** The code that makes the change, and the code whose value it changes. */
  readonly by: ts.Node;
  readonly of: ts.Node;
  /** Whether the change can be seen, rather than only not ruled out. */
  readonly isSeen: boolean;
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
      if (of) return { by, of, isSeen: true };
    }
    for (const change of writer.changes) {
      const read = reader.inspects.find((each) => this.reaches(change, each));
      if (read) return { by: placeOf(change), of: placeOf(read), isSeen: true };
    }
    const [by] = writer.opaque;
    if (!by) return undefined;
    const read = reader.inspects.find((each) => !this.isOutOfReach(each));
    const of = read ? placeOf(read) : reader.reads.find((name) => !this.isSteady(name));
    return of && { by, of, isSeen: false };
  }

  private reaches(change: Touch, read: Touch): boolean {
    if (!overlaps(change.part, read.part)) return false;
    const [changed, inspected] = [this.kindsOf(change.object), this.kindsOf(read.object)];
    if (inspected.length === 0) return false;
    if (read.part === 'deep') return true;
    const mayBeAlike = changed.some((a) => inspected.some((b) => a === b || a === 'unknown' || b === 'unknown'));
    const others = mayBeAlike ? this.origins.of(read.object) : [];
    return (
      mayBeAlike && this.origins.of(change.object).some((a) => others.some((b) => this.mayBeOne(a, b, change, read)))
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
    if (a.kind === 'made' && b.kind === 'made') return a.node === b.node;
    const [made, other, object] = a.kind === 'made' ? [a, b, read.object] : [b, a, change.object];
    if (made.kind !== 'made') return true;
    // An argument is older than anything that its function makes.
    if (
      ts.isParameter(other.node) &&
      isWithin(made.node, other.node.parent) &&
      'name' in other &&
      /\d$/.test(other.name)
    )
      return false;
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
