/** From a selection to a script for the sandbox, and to one more for the selection as a fix would leave it. */
import ts from 'typescript';
import type { Input } from '../../../../shared/preview.js';
import { applyEdits, type Span } from '../../../engine/edits.js';
import type { Fix } from '../../../engine/finding.js';
import type { Document, Files } from '../../../engine/language.js';
import { spanAfter } from '../../../engine/tracking.js';
import { programFor } from '../../../languages/javascript/project/program.js';
import { treeOf } from '../../../languages/javascript/project/trees.js';
import { isJavaScript, parse, parseFile, syntaxErrorsOf } from '../../../languages/javascript/syntax/parse.js';
import { linksOf } from './chain.js';
import { lineOf } from './history.js';
import { describeInput, inputsOf } from './inputs.js';
import { Modules } from './modules.js';
import { samplesFor } from '../samples/index.js';
import { scriptOf, withoutTypes } from './script.js';
import { NotCode, selectionAt, type Selection } from './selection.js';
import { Slice } from './slice.js';
import { isSampled, reachOf, type Choices, type Setback, type Variable } from './variable.js';

export interface PlannedInput extends Omit<Input, 'text'> {
  /** Whether its value is made up here, rather than computed by the file's code. */
  readonly isInvented: boolean;
  readonly isDirect: boolean;
  /** The inputs that are computed from it. */
  readonly dependents: readonly string[];
}

export interface PlannedStep {
  /** `line 3`, or `line 3 of data.ts`. */
  readonly where: string;
  /** The variables that it runs for. */
  readonly serves: readonly { readonly name: string; readonly step: Setback['step'] }[];
  readonly restsOnSample: boolean;
}

/** A script, and what the numbers in its probes stand for. */
export interface Plan {
  readonly script: string;
  readonly inputs: readonly PlannedInput[];
  readonly stages: readonly string[];
  readonly steps: readonly PlannedStep[];
  /** The script with the fix applied and the same inputs, or why there can be none. */
  rewritten(fix: Fix): { readonly script: string } | { readonly obstacle: string };
}

/** Plans previews of one version of a document. It keeps the tree and the types between them. */
export class Planner {
  private readonly file: ts.SourceFile;
  private readonly modules: Modules;
  private checker: ts.TypeChecker | undefined;

  constructor(
    private readonly document: Document,
    private readonly files: Files,
  ) {
    this.file = treeOf(document);
    this.modules = new Modules(this.file, files);
  }

  /** Throws `NotCode` if there is nothing to evaluate. */
  select(span: Span): Selection {
    return selectionAt(this.file, span);
  }

  plan(selection: Selection, choices: Choices, variant: number): Plan {
    const slice = new Slice(selection, this.modules, choices);
    const samples = samplesFor(slice, variant, (file) => this.checkerFor(file));
    const values = new Map([...samples, ...givenIn(slice)]);
    const inputs = inputsOf(slice);
    const links = selection.subject ? linksOf(selection.subject) : [];
    return {
      script: scriptOf({ slice, values, inputs, links }),
      inputs: inputs.map((input) => ({
        ...describeInput(input, samples.get(input)),
        isInvented: samples.has(input),
        isDirect: slice.direct.has(input),
        dependents: inputs.filter((other) => reachOf(other).includes(input)).map(({ name }) => name),
      })),
      stages: links.map(({ code }) => code),
      steps: stepsOf(slice),
      rewritten: (fix) => this.rewritten(fix, selection.span, choices, values),
    };
  }

  private rewritten(
    fix: Fix,
    span: Span,
    choices: Choices,
    values: Map<Variable, string>,
  ): ReturnType<Plan['rewritten']> {
    const file = parse({ ...this.document, text: applyEdits(this.document.text, fix.edits) });
    const given = new Map([...values].map(([{ name }, code]) => [name, code]));
    const aliases = new Map(fix.needs.map(({ name, alias }) => [alias, name]));
    const slice = new Slice(
      selectionAt(file, spanAfter(span, fix.edits)),
      new Modules(file, this.files),
      { ...choices, given },
      aliases,
    );
    const variables = [...slice.variables.values()];
    const unused = [...given.keys()].find((name) => !variables.some((variable) => variable.name === name));
    const unknown = variables.find(({ supply }) => supply.kind === 'sample');
    if (unused !== undefined)
      return { obstacle: `The rewrite does without ${unused}, so it cannot be given the same inputs.` };
    if (unknown) return { obstacle: `The rewrite also reads ${unknown.name}, so it cannot be given the same inputs.` };
    return { script: scriptOf({ slice, values: givenIn(slice), inputs: inputsOf(slice), links: [] }) };
  }

  private checkerFor(file: ts.SourceFile): ts.TypeChecker | undefined {
    if (file !== this.file || (isJavaScript(file) && !/@(param|type)\s*\{/.test(file.text))) return undefined;
    return (this.checker ??= programFor(file, this.document.path, this.files).getTypeChecker());
  }
}

function givenIn({ variables }: Slice): Map<Variable, string> {
  return new Map(
    [...variables.values()].flatMap((variable) =>
      variable.supply.kind === 'given' ? [[variable, expressionFor(variable.name, variable.supply.code)]] : [],
    ),
  );
}

/** The given code as JavaScript. Throws unless it is one expression. */
function expressionFor(name: string, code: string): string {
  const source = `(${code.replace(/;\s*$/, '')}\n)`;
  const file = parseFile('given.ts', source);
  const [error] = syntaxErrorsOf(file);
  const [only, extra] = file.statements;
  if (error || extra || !only || !ts.isExpressionStatement(only) || !ts.isParenthesizedExpression(only.expression)) {
    const cause = error ? `: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}` : '.';
    throw new NotCode(`The value for ${name} is not one expression${cause}`);
  }
  return /\b(as|satisfies)\b|[<!]|\(\w+:/.test(code) ? withoutTypes(source).replace(/;\s*$/, '') : source;
}

function stepsOf({ steps, variables, file }: Slice): PlannedStep[] {
  return [...steps].map((step) => {
    const served = [...variables.values()].flatMap((variable) => {
      const { supply } = variable;
      if (supply.kind !== 'file' || ![...supply.declarations, ...supply.replays].includes(step)) return [];
      return [{ variable, step: supply.declarations.includes(step) ? ('declaration' as const) : ('replay' as const) }];
    });
    const home = step.getSourceFile();
    return {
      where: `line ${lineOf(step)}${home === file ? '' : ` of ${home.fileName.replace(/.*\//, '')}`}`,
      serves: served.map(({ variable, step: role }) => ({ name: variable.name, step: role })),
      restsOnSample: served.some(({ variable }) => reachOf(variable).some(isSampled)),
    };
  });
}
