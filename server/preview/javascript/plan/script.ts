/**
 * Writes a slice as one function. Each scope around the selection becomes a scope of the script, so that every name
 * means what it means in the file, and none needs changing.
 */
import ts from 'typescript';
import { applyEdits, type Edit } from '../../../engine/edits.js';
import { moduleSyntaxOf } from '../../../languages/javascript/syntax/modules.js';
import { hasModifier, isWithin, spanOf } from '../../../languages/javascript/syntax/nodes.js';
import { isJavaScript } from '../../../languages/javascript/syntax/parse.js';
import { isVar } from '../../../languages/javascript/syntax/scopes.js';
import type { Link } from './chain.js';
import { changesTo } from '../../../languages/javascript/facts/escape/changes.js';
import { blockOf, type Step } from './history.js';
import { instrument } from './instrument.js';
import { PROBES, RESULT } from './probes.js';
import type { Slice } from './slice.js';
import type { Supply, Variable } from './variable.js';

export interface Parts {
  readonly slice: Slice;
  /** Code for each variable that is a sample or given. */
  readonly values: ReadonlyMap<Variable, string>;
  /** What the probes record, each under its position. */
  readonly inputs: readonly Variable[];
  readonly links: readonly Link[];
}

export function scriptOf(parts: Parts): string {
  const { slice, values } = parts;
  const writer = new Writer(parts);
  const others = inLoadOrder(slice);
  const source = [
    `async function ${PROBES}_script(${PROBES}) {`,
    // Out here, a value's code cannot be captured by a name of the file.
    ...[...values.values()].map((code, index) => `const ${PROBES}_value${index} = () => (${code}\n);`),
    ...[...slice.linker.data.values()].map(
      (text, index) => `const ${PROBES}_data${index} = JSON.parse(${JSON.stringify(text)});`,
    ),
    ...writer.declarationsIn(undefined),
    ...others.map((file) => `await (async () => {\n${writer.module(file)}\n})();`),
    `return (async () => {\n${writer.main()}\n})();`,
    '}',
  ].join('\n');
  const code = [slice.file, ...others].every(isJavaScript) ? source : withoutTypes(source);
  return `(() => {\n${code}\nreturn ${PROBES}_script;\n})()`;
}

export function withoutTypes(source: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    newLine: ts.NewLineKind.LineFeed,
  };
  return ts.transpileModule(source, { compilerOptions }).outputText.replace(/^"use strict";\n/, '');
}

/** The imported files, each after those that it takes something from. */
function inLoadOrder({ file, importsOf }: Slice): ts.SourceFile[] {
  const seen = new Set([file]);
  const after = (importer: ts.SourceFile): ts.SourceFile[] =>
    [...(importsOf.get(importer) ?? [])].flatMap((each) => {
      if (seen.has(each)) return [];
      seen.add(each);
      return [...after(each), each];
    });
  return after(file);
}

function strictnessOf(file: ts.SourceFile): string {
  const isStrict = !isJavaScript(file) || moduleSyntaxOf(file) === 'esm' || /^\s*['"]use strict['"]/m.test(file.text);
  return isStrict ? '"use strict";' : '';
}

class Writer {
  private readonly slice: Slice;
  private readonly steps: readonly Step[];
  private readonly variables: readonly Variable[];

  constructor(private readonly parts: Parts) {
    this.slice = parts.slice;
    this.steps = [...this.slice.steps];
    this.variables = [...this.slice.variables.values()];
  }

  module(file: ts.SourceFile): string {
    return [strictnessOf(file), ...this.exportsOf(file), ...this.contentsOf(file)].join('\n');
  }

  main(): string {
    const { file, place } = this.slice;
    const nested = place.ancestors.slice(1).reduceRight((inner, scope) => {
      const body = [...this.contentsOf(scope), inner].join('\n');
      if (ts.isFunctionLike(scope)) return `return (async () => {\n${body}\n})();`;
      return body === inner || ts.isFunctionLike(scope.parent) ? body : `{\n${body}\n}`;
    }, this.selection());
    return `${this.module(file)}\n${nested}`;
  }

  /** Without a scope, those of the variables that stand for globals, which every module sees. */
  declarationsIn(scope: ts.Node | undefined): string[] {
    const isGlobal = ({ binding, scope: own }: Variable): boolean => !binding && ts.isSourceFile(own);
    return this.variables
      .filter((variable) => (isGlobal(variable) ? undefined : variable.scope) === scope)
      .flatMap((variable) => {
        const { local, supply, binding } = variable;
        if (supply.kind === 'method') return [`const ${local} = ${this.method(supply.member)};`];
        // A statement that is run for the sake of another variable may declare a `var` again.
        const mayRecur = binding?.declarations.some(({ parent }) => ts.isVariableDeclaration(parent) && isVar(parent));
        return supply.kind === 'file' ? [] : [`${mayRecur ? 'var' : 'let'} ${local} = ${this.valueOf(variable)};`];
      });
  }

  private contentsOf(scope: ts.Node): string[] {
    const steps = this.steps.filter((step) => blockOf(step) === scope).sort((a, b) => a.pos - b.pos);
    return [
      ...this.declarationsIn(scope),
      ...this.parts.inputs.flatMap((input, id) => (input.scope === scope ? [this.watch(input, id)] : [])),
      ...steps.map((step) => `${PROBES}.at(${this.steps.indexOf(step)});\n${this.step(step)}`),
    ];
  }

  private valueOf(variable: Variable): string {
    return `${PROBES}_value${[...this.parts.values.keys()].indexOf(variable)}()`;
  }

  private watch(input: Variable, id: number): string {
    const changes = input.supply.kind === 'given' && input.binding ? changesTo(input.binding) : [];
    const isDisturbed = changes.some((change) => this.steps.some((step) => isWithin(change, step)));
    const reset = isDisturbed ? `, () => { ${input.local} = ${this.valueOf(input)}; }` : '';
    return `${PROBES}.input(${id}, () => ${input.local}${reset});`;
  }

  private exportsOf(file: ts.SourceFile): string[] {
    return [...this.slice.linker.exports.values()].flatMap((each, id) => {
      if ((each.kind === 'binding' ? each.binding.scope : each.node).getSourceFile() !== file) return [];
      const code = each.kind === 'binding' ? this.slice.variables.get(each.binding)?.local : this.exported(each.node);
      return [`${PROBES}.export(${id}, () => (${code ?? ''}), ${String(each.kind === 'binding')});`];
    });
  }

  private exported(node: ts.Node): string {
    if (ts.isMethodDeclaration(node)) return this.method(node);
    // The edit of a shorthand property writes its name too.
    return ts.isShorthandPropertyAssignment(node.parent) ? `Object.values({ ${this.text(node)} })[0]` : this.text(node);
  }

  private step(step: Step): string {
    if (!ts.isVariableDeclaration(step)) return `${this.text(step)};`;
    // The declarator may be here for the sake of another name, while this one has a value already.
    const renames = this.variables
      .filter(({ supply }) => supply.kind !== 'file')
      .flatMap(({ binding }) => binding?.declarations ?? [])
      .filter((name) => isWithin(name, step.name))
      .map((name) => {
        const isShorthand =
          ts.isObjectBindingPattern(name.parent.parent) &&
          /^[\w$]/.test(name.parent.getText()) &&
          name.parent.pos === name.pos;
        return { ...spanOf(name), text: `${isShorthand ? `${name.text}: ` : ''}${PROBES}_unused${name.pos}` };
      });
    const keyword = isVar(step) ? 'var' : step.parent.flags & ts.NodeFlags.Let ? 'let' : 'const';
    return `${keyword} ${this.text(step, renames)};`;
  }

  private method(member: (Supply & { kind: 'method' })['member']): string {
    if (ts.isPropertyDeclaration(member)) return this.text(member.initializer as ts.Expression);
    const head = `${hasModifier(member, ts.SyntaxKind.AsyncKeyword) ? 'async ' : ''}function${member.asteriskToken ? '*' : ''}`;
    return `${head} (${member.parameters.map((each) => this.text(each)).join(', ')}) ${this.text(member.body as ts.Block)}`;
  }

  private selection(): string {
    const { selection, edits } = this.slice;
    const statements = selection.nodes.map((node) => {
      const probes = instrument(node, selection.subject, this.parts.links, [...edits.keys()]);
      return `${this.text(ts.isExportAssignment(node) ? node.expression : node, probes)};`;
    });
    const value = selection.filled ? this.text(selection.filled) : RESULT;
    return [`let ${RESULT};`, `${PROBES}.begin();`, ...statements, `return [${value}];`].join('\n');
  }

  /** The node's text as the script needs it. */
  private text(node: ts.Node, extra: readonly Edit[] = []): string {
    const file = node.getSourceFile();
    const span = spanOf(node);
    const replaced = [...this.slice.edits].filter(([each]) => isWithin(each, node)).map(([, edit]) => edit);
    const modifiers = (ts.canHaveModifiers(node) ? (ts.getModifiers(node) ?? []) : [])
      .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword)
      .map((modifier) => ({ ...spanOf(modifier), text: '' }));
    const edits = [...extra, ...replaced, ...modifiers];
    return applyEdits(
      file.text.slice(span.start, span.end),
      edits.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start })),
    );
  }
}
