import type ts from 'typescript';
import type { Binding } from '../../../languages/javascript/syntax/scopes.js';
import type { Step } from './history.js';

/** Where a variable of the script gets its value. */
export type Supply =
  /** With a doubt, the steps give only its first value, which serves as a sample. */
  | {
      readonly kind: 'file';
      readonly declarations: readonly Step[];
      readonly replays: readonly Step[];
      readonly doubt?: string;
    }
  | {
      readonly kind: 'method';
      readonly member: ts.MethodDeclaration | ts.GetAccessorDeclaration | ts.PropertyDeclaration;
    }
  | { readonly kind: 'sample'; readonly reason: string }
  | { readonly kind: 'given'; readonly code: string };

/** Something that the selection reads, directly or through other variables. */
export interface Variable {
  /** What the user calls it: `rows`, `this.rows`. */
  readonly name: string;
  /** The expression that reads it in the script. */
  local: string;
  /** The block, function or class at whose start it is declared. */
  readonly scope: ts.Node;
  /** One place where it is read. */
  readonly use: ts.Node;
  readonly binding?: Binding;
  readonly supply: Supply;
  /** A function or a class is not shown as an input. */
  isData: boolean;
  readonly needs: Set<Variable>;
}

/** A step of a variable could not run. */
export interface Setback {
  readonly step: 'declaration' | 'replay';
  readonly reason: string;
}

/** What overrides the file, by the name of the variable. */
export interface Choices {
  readonly given: ReadonlyMap<string, string>;
  readonly setbacks: ReadonlyMap<string, Setback>;
}

export const isSampled = ({ supply }: Variable): boolean =>
  supply.kind === 'sample' || (supply.kind === 'file' && supply.doubt !== undefined);

/** All that the variable's value rests on. */
export function reachOf(variable: Variable): Variable[] {
  const reached = new Set(variable.needs);
  for (const each of reached) for (const need of each.needs) reached.add(need);
  reached.delete(variable);
  return [...reached];
}
