/** Where Svelte's compiler gives plain JavaScript another meaning. */
import ts from 'typescript';
import { applyEdits, contains, overlaps, type Edit, type Span } from '../../engine/edits.js';
import type { Fix } from '../../engine/finding.js';
import type { Document } from '../../engine/language.js';
import { literalOf } from '../javascript/syntax/literals.js';
import { bare, findAll, hasModifier, isBinary, isWritten, spanOf } from '../javascript/syntax/nodes.js';
import { parse } from '../javascript/syntax/parse.js';
import {
  bindingOf,
  declarationOf,
  functionOf,
  isVariableName,
  originOf,
  referencesTo,
} from '../javascript/syntax/scopes.js';

const isReactive = (statement: ts.Node): statement is ts.LabeledStatement =>
  ts.isLabeledStatement(statement) && statement.label.text === '$';

/** `$: total = a + b` declares `total`. */
export function declaredReactively(file: ts.SourceFile): string[] {
  return file.statements
    .filter(isReactive)
    .flatMap(({ statement }) => (ts.isExpressionStatement(statement) ? bare(statement.expression) : []))
    .flatMap((node) => (isBinary(node, ts.SyntaxKind.EqualsToken) ? findAll(node.left, ts.isIdentifier) : []))
    .filter((name) => isVariableName(name) && isWritten(name) && !name.text.startsWith('$'))
    .map(({ text }) => text);
}

/** `export let xs = []` is a prop: the parent sets it, and `[]` is only its default. */
export function isProp(name: ts.Identifier): boolean {
  const statement = ts.findAncestor(name, ts.isVariableStatement);
  if (!statement || statement.declarationList.flags & ts.NodeFlags.Const) return false;
  const binding = bindingOf(name);
  const uses = binding ? referencesTo(binding) : [];
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword) || uses.some(({ parent }) => ts.isExportSpecifier(parent));
}

/** The argument of these runs again whenever what it reads changes. */
const RERUNNING_RUNE = /^\$(derived|inspect)$/;

/** A test of whether a fix to this script leaves alone what runs again, and when. */
export function keepsReactivity(script: Document): (fix: Fix) => boolean {
  const file = parse(script, 'without JSDoc');
  const reactive = file.statements.filter(isReactive);
  const regions: Span[] = [
    ...reactive.map(({ statement }) => spanOf(statement)),
    ...findAll(file, ts.isCallExpression)
      .filter(({ expression }) => ts.isIdentifier(expression) && RERUNNING_RUNE.test(expression.text))
      .flatMap((call) => call.arguments.map(spanOf)),
    ...file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .filter(({ name }) => findAll(name, ts.isIdentifier).some(isProp))
      .map(spanOf),
  ];
  const triggersOf = (statements: readonly ts.Node[]): string => statements.map(dependenciesOf).join('\n');
  const triggers = triggersOf(reactive);
  const triggersAfter = (edits: readonly Edit[]): string =>
    triggersOf(
      parse({ ...script, text: applyEdits(script.text, edits) }, 'without JSDoc').statements.filter(isReactive),
    );

  return ({ edits }) => {
    const touched = regions.filter((region) => edits.some((edit) => overlaps(edit, region)));
    const crosses = touched.some((region) => !edits.every((edit) => contains(region, edit)));
    return touched.length === 0 || (!crosses && triggersAfter(edits) === triggers);
  };
}

/** A `$:` statement runs again when a variable or store that it names changes, and for nothing that it only calls. */
function dependenciesOf(statement: ts.Node): string {
  const names = findAll(statement, ts.isIdentifier).filter((name) => {
    const binding = bindingOf(name);
    if (!isVariableName(name)) return false;
    if (!binding) return name.text.startsWith('$');
    return ts.isSourceFile(binding.scope) && !neverChanges(name);
  });
  return [...new Set(names.map(({ text }) => text))].sort().join();
}

const neverChanges = (name: ts.Identifier): boolean =>
  ts.findAncestor(declarationOf(name), ts.isImportDeclaration) !== undefined ||
  functionOf(name) !== undefined ||
  literalOf(originOf(name)) !== undefined;
