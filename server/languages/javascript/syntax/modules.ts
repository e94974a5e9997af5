import ts from 'typescript';
import { mentions } from './mentions.js';
import { bare, keyOfName, visit } from './nodes.js';
import { remembered } from './remembered.js';
import {
  argumentsOfGlobal,
  bindingOf,
  constantOf,
  globalNameOf,
  isReassigned,
  referencesTo,
  type Binding,
  type Constant,
} from './scopes.js';

export interface Imported {
  readonly module: string;
  /** Absent for the module itself or its default export. */
  readonly name?: string;
}

/** What the expression imports, by `import` or `require`: `_.zip` is `zip` of `lodash`. */
export function importOf(expression: ts.Expression, seen = new Set<ts.Node>()): Imported | undefined {
  const node = bare(expression);
  if (seen.has(node)) return undefined;
  seen.add(node);
  const module = requiredModule(node);
  if (module !== undefined) return { module };
  if (ts.isPropertyAccessExpression(node)) return memberOf(importOf(node.expression, seen), node.name.text);
  const binding = bindingOf(node);
  const declaration = binding?.declarations[0]?.parent;
  if (!binding || !declaration) return undefined;

  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (statement && ts.isStringLiteral(statement.moduleSpecifier)) {
    if (ts.isTypeOnlyImportDeclaration(declaration) || isReassigned(binding)) return undefined;
    const whole = { module: statement.moduleSpecifier.text };
    return ts.isImportSpecifier(declaration)
      ? memberOf(whole, (declaration.propertyName ?? declaration.name).text)
      : whole;
  }
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  const whole = importOf(variable.initializer, seen);
  if (whole && isReassigned(binding)) return undefined;
  return ts.isBindingElement(declaration)
    ? memberOf(whole, keyOfName(declaration.propertyName ?? declaration.name))
    : whole;
}

function memberOf(whole: Imported | undefined, name: string | undefined): Imported | undefined {
  if (!whole || whole.name !== undefined || name === undefined) return undefined;
  return name === 'default' ? whole : { module: whole.module, name };
}

export function requiredModule(node: ts.Node): string | undefined {
  const [specifier] = argumentsOfGlobal(node, 'require') ?? [];
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

/** The module system that the file shows. A classic script shows none, nor does one that tests for CommonJS. */
export const moduleSyntaxOf = remembered((file: ts.SourceFile): 'esm' | 'commonjs' | undefined => {
  const isEquals = (node: ts.Node): boolean =>
    ts.isImportEqualsDeclaration(node) || (ts.isExportAssignment(node) && node.isExportEquals === true);
  if (file.statements.some(isEquals) && !file.statements.some(ts.isImportDeclaration)) return 'commonjs';
  if (ts.isExternalModule(file) && file.statements.some((each) => /^(import|export)\b/.test(each.getText())))
    return 'esm';
  let syntax: 'commonjs' | undefined;
  for (const statement of file.statements.filter(
    (each) => ts.isVariableStatement(each) || ts.isExpressionStatement(each),
  )) {
    visit(statement, (node) => {
      const isExport =
        ts.isPropertyAccessExpression(node) && /^(module\.exports|exports\.\w+)$/.test(globalNameOf(node) ?? '');
      if (isExport || requiredModule(node) !== undefined) syntax = 'commonjs';
      const isGuarded =
        ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && node.left.getText().includes('typeof'));
      return (ts.isFunctionLike(node) || isGuarded) && 'skip';
    });
  }
  return syntax ?? (/\.m[jt]s$/.test(file.fileName) ? 'esm' : /\.c[jt]s$/.test(file.fileName) ? 'commonjs' : undefined);
});

/** In a classic script, a top-level name is visible to every other script. */
export const isGlobal = ({ scope }: Binding): boolean => ts.isSourceFile(scope) && moduleSyntaxOf(scope) === undefined;

export const isExported = (declaration: ts.Node): boolean =>
  (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export) !== 0;

/** Whether code in another file can name it, not counting an `export { … }`, which is one of its references. */
export const isPublic = (binding: Binding): boolean =>
  isGlobal(binding) || binding.declarations.some(({ parent }) => isExported(parent));

/** The constant that this name is the only use of. */
export function soleUseOf(name: ts.Node): Constant | undefined {
  const binding = bindingOf(name);
  return binding && referencesTo(binding).length === 1 && !isPublic(binding) ? constantOf(name) : undefined;
}

export interface ToolkitFunction {
  readonly toolkit: 'lodash' | 'ramda';
  /** `_` for lodash itself. */
  readonly name: string;
}

export const mentionsToolkit = mentions(/lodash|ramda/);

/** The lodash or ramda function that the expression names, however it was imported. */
export function toolkitFunctionOf(expression: ts.Expression): ToolkitFunction | undefined {
  const imported = mentionsToolkit(expression.getSourceFile()) ? importOf(expression) : undefined;
  const match = imported && /^(lodash|ramda)(?:-es)?(?:(?:\/es|\/src)?[/.](\w+?)(?:\.js)?)?$/.exec(imported.module);
  if (!match || match[2] === 'fp' || (match[2] && imported.name)) return undefined;
  return { toolkit: match[1] === 'ramda' ? 'ramda' : 'lodash', name: match[2] ?? imported.name ?? '_' };
}
