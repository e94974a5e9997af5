import ts from 'typescript';
import {
  hasBody,
  isAccess,
  isThis,
  keyOfAccess,
  type FunctionWithBody,
} from '../../../languages/javascript/syntax/nodes.js';
import { bindingOf } from '../../../languages/javascript/syntax/scopes.js';
import type { Slice } from '../plan/slice.js';
import type { Variable } from '../plan/variable.js';
import { Sketch } from './sketch.js';
import { completeFromType } from './types.js';
import { Usage } from './usage.js';
import { writeSample } from './write.js';

/** Code for each variable of the slice that needs a sample. `checkerFor` gives nothing for a file without types. */
export function samplesFor(
  slice: Slice,
  variant: number,
  checkerFor: (file: ts.SourceFile) => ts.TypeChecker | undefined,
): Map<Variable, string> {
  const wanted = [...slice.variables.values()].filter(({ supply }) => supply.kind === 'sample');
  if (wanted.length === 0) return new Map();
  const sketches = new Map(
    wanted.map((variable) => [variable, new Sketch(variable.name.replace(/^this\.#?| .*/g, ''))]),
  );

  const usage = new Usage((node) => {
    const variable = variableAt(node, slice);
    return variable && (sketches.get(variable) ?? codeOf(variable));
  });
  const steps = [...slice.steps].sort((a, b) => a.pos - b.pos);
  for (const node of [...steps, ...slice.selection.nodes]) usage.read(node);

  for (const [{ use, binding }, sketch] of sketches) {
    const checker = checkerFor(use.getSourceFile());
    // In the selection, the type is narrowed by the tests on the way there.
    const typed = use.pos >= slice.selection.nodes[0].pos ? use : (binding?.declarations[0] ?? use);
    if (checker) completeFromType(sketch, checker.getTypeAtLocation(typed), checker);
  }
  return new Map([...sketches].map(([variable, sketch]) => [variable, writeSample(sketch, variant)]));
}

function variableAt(node: ts.Node, { variables }: Slice): Variable | undefined {
  if (ts.isIdentifier(node)) return variables.get(bindingOf(node) ?? node.text);
  if (isAccess(node) && isThis(node.expression)) return variables.get(`this.${keyOfAccess(node) ?? ''}`);
  return isThis(node) ? variables.get('this') : undefined;
}

function codeOf({ supply }: Variable): FunctionWithBody | undefined {
  if (supply.kind !== 'method') return undefined;
  const code = ts.isPropertyDeclaration(supply.member) ? supply.member.initializer : supply.member;
  return code && hasBody(code) ? code : undefined;
}
