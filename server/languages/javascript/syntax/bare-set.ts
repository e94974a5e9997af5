import type ts from 'typescript';
import { bare } from './nodes.js';

/** A set of expressions, in which `xs`, `(xs)` and `xs as T` around one node are the same member. */
export class BareSet {
  private readonly members = new Set<ts.Expression>();

  add(node: ts.Expression): void {
    this.members.add(bare(node));
  }

  has(node: ts.Expression): boolean {
    return this.members.has(bare(node));
  }
}
