import ts from 'typescript';
import type { Input } from '../../../../shared/preview.js';
import { lineOf } from './history.js';
import type { Slice } from './slice.js';
import { usesIn } from './uses.js';
import { isSampled, reachOf, type Variable } from './variable.js';

/** Beyond this many, a variable of the file is shown only if the selection itself reads it. */
const MAX_INPUTS = 8;
const MAX_CODE_LENGTH = 2000;

/** The variables to show, those that the selection reads first. Every sample and every given value is among them. */
export function inputsOf({ variables, direct, file }: Slice): Variable[] {
  const isSupplied = (variable: Variable): boolean => isSampled(variable) || variable.supply.kind === 'given';
  return [...new Set([...direct, ...variables.values()])]
    .filter((variable) => isSupplied(variable) || (variable.isData && variable.scope.getSourceFile() === file))
    .filter((variable, position) => position < MAX_INPUTS || direct.has(variable) || isSupplied(variable));
}

export function describeInput(variable: Variable, code: string | undefined): Omit<Input, 'text'> {
  const { name, supply } = variable;
  if (supply.kind === 'given') return { name, origin: 'given', code: supply.code };
  if (supply.kind !== 'file')
    return { name, origin: 'sample', code, note: supply.kind === 'sample' ? supply.reason : undefined };
  if (supply.doubt !== undefined) {
    return { name, origin: 'sample', code: literalOf(variable), note: `this is its first value, but ${supply.doubt}` };
  }
  const sample = reachOf(variable).find(isSampled);
  if (sample) return { name, origin: 'sample', note: `it is computed from the sample for ${sample.name}` };
  const lines = [...new Set(supply.replays.map(lineOf))].sort((a, b) => a - b);
  if (lines.length === 0) return { name, origin: 'file', code: literalOf(variable) };
  return { name, origin: 'file', note: `as it is after line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}` };
}

/** The initialiser, if it means the same anywhere. */
function literalOf({ binding }: Variable): string | undefined {
  const declaration = binding?.declarations[0]?.parent;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value && value.getWidth() <= MAX_CODE_LENGTH && usesIn(value).length === 0 ? value.getText() : undefined;
}
