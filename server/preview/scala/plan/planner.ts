import type { Failure, Input } from '../../../../shared/preview.js';
import { applyEdits, contains, type Span } from '../../../engine/edits.js';
import type { Fix } from '../../../engine/finding.js';
import type { Document } from '../../../engine/language.js';
import { Lines } from '../../../engine/lines.js';
import { spanAfter } from '../../../engine/tracking.js';
import { blockOf, FIRST_BY_KEY, RECEIVERS } from '../../../languages/scala/supply/library.js';
import { parse } from '../../../languages/scala/syntax/parse.js';
import { lookUp } from '../../../languages/scala/syntax/scopes.js';
import { is, subtreeOf } from '../../../languages/scala/syntax/tree.js';
import { linksOf } from './chain.js';
import { objectFor } from './nesting.js';
import { reporterFor } from './reporter.js';
import { selectionAt } from './selection.js';
import { Slice, type Variable } from './slice.js';
import { Unplannable } from './unplannable.js';

export const MAIN = 'UnchainPreview';

/** One selection as Scala code, and what the numbers in its reports stand for. */
export interface Plan {
  readonly span: Span;
  readonly inputs: readonly Omit<Input, 'text'>[];
  readonly stages: readonly string[];
  /** Why it cannot run until an input is given. */
  readonly failure?: Failure;
  readonly slice: Slice;
  objectNamed(name: string): string;
}

/** Throws `Unplannable` if there is nothing to evaluate. */
export function planFor(document: Document, span: Span, given: ReadonlyMap<string, string>): Plan {
  const root = parse(document);
  if (!('type' in root)) {
    const { line } = new Lines(document.text).positionAt(root.offset);
    throw new Unplannable('syntax', `The file has a syntax error on line ${line}: ${root.message}`);
  }
  const selection = selectionAt(root, span);
  const slice = new Slice(selection, given);
  const isInSight = ({ name, binder }: Variable): boolean => lookUp(name, selection.subject, 'term') === binder;
  const variables = [...slice.variables.values()];
  // A name that is hidden where the selection stands cannot be read there, but a sample must still be declared as one.
  const probed = variables.filter(isInSight);
  const inputs = [...probed, ...variables.filter((each) => each.isSupplied && !probed.includes(each))];
  const links = linksOf(selection.subject);
  return {
    span: selection.span,
    inputs: inputs.map((variable) => describe(variable, slice)),
    stages: links.map(({ code }) => code),
    failure: slice.failure,
    slice,
    objectNamed: (name) => objectFor(name, slice, probed, links),
  };
}

function describe(variable: Variable, slice: Slice): Omit<Input, 'text'> {
  const { name, origin, code, note } = variable;
  const source = origin === 'file' ? madeUpSourceOf(variable, slice) : undefined;
  return source ? { name, origin: 'sample', note: `computed from ${source.name}` } : { name, origin, code, note };
}

/** A variable that this one is computed from, and whose value is not the file's. */
function madeUpSourceOf({ binder }: Variable, { needed, variables }: Slice): Variable | undefined {
  const reached = new Set(binder ? [binder] : []);
  for (const each of reached) {
    const variable = variables.get(each);
    if (variable && variable.origin !== 'file') return variable;
    const isAbout = (node: typeof each): boolean =>
      contains(node, each) ||
      (node.type.startsWith('Term.') &&
        subtreeOf(node).some((use) => is(use, 'Term.Name') && lookUp(use.value, use, 'term') === each));
    for (const use of [...needed].filter(isAbout).flatMap(subtreeOf)) {
      const source = is(use, 'Term.Name') ? lookUp(use.value, use, 'term') : undefined;
      if (source) reached.add(source);
      else if (is(use, 'Term.Name') && variables.has(use.value)) return variables.get(use.value);
    }
  }
  return undefined;
}

/** The plan for the fixed code on the same inputs, or why there can be none. */
export function rewrittenPlanFor(document: Document, { span, slice }: Plan, { edits }: Fix): Plan | string {
  const supplied = [...slice.variables.values()].filter(({ isSupplied }) => isSupplied);
  const given = new Map(supplied.map(({ name, code = '' }) => [name, code]));
  const plan = planFor({ ...document, text: applyEdits(document.text, edits) }, spanAfter(span, edits), given);
  const variables = [...plan.slice.variables.values()];
  const unused = supplied.find(({ name }) => !variables.some((each) => each.name === name));
  const unknown = variables.find(({ isSupplied, origin }) => isSupplied && origin === 'sample');
  if (unused) return `The rewrite does without ${unused.name}, so it cannot be given the same inputs.`;
  if (unknown) return `The rewrite also reads ${unknown.name}, so it cannot be given the same inputs.`;
  return plan.failure?.message ?? plan;
}

/** A whole source file. Each plan has its own copy of what it needs, so that the first run cannot disturb the second. */
export function programFor(mark: string, original: Plan, rewritten?: Plan): string {
  const runs = Object.entries({ original, ...(rewritten && { rewritten }) });
  return [
    `object ${MAIN} {`,
    reporterFor(mark),
    ...runs.map(([name, plan]) => `object ${name} {\n${helperFor(plan)}\n${plan.objectNamed('UnchainFile')}\n}`),
    'def main(args: Array[String]): Unit = {',
    'UnchainReport.endWithPreviewer()',
    ...runs.map(([name]) => `UnchainReport.run("${name}", () => ${name}.UnchainFile.unchainRun())`),
    'Runtime.getRuntime.halt(0)',
    '}',
    '}',
  ].join('\n');
}

/** Only the methods that the code names, since the whole helper would take seconds to compile. */
function helperFor({ slice: { names, needed } }: Plan): string {
  const own = [...needed].flatMap(subtreeOf).flatMap((node) => (is(node, 'Defn.Def') ? [node.name.value] : []));
  const classes = RECEIVERS.flatMap(({ name, parameters, type, methods }) => {
    const used = Object.entries(methods).filter(([method]) => names.has(method) && !own.includes(method));
    const members = used.map(([, code]) => code);
    return used.length > 0 ? [blockOf(`implicit class Unchain${name}${parameters}(self: ${type})`, members)] : [];
  });
  return [...classes, FIRST_BY_KEY].join('\n');
}
