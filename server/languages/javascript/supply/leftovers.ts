import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import { ignoresNext } from '../../../engine/ignore-comments.js';
import { indentAt, newlineAt } from '../../../engine/lines.js';
import { shiftBy } from '../../../engine/tracking.js';
import { removeDeclarations, removeItems, removeStatement, tidied } from '../render/removal.js';
import { commentsWithin, isTypeComment } from '../syntax/comments.js';
import { literalOf } from '../syntax/literals.js';
import { importOf, isGlobal, toolkitFunctionOf } from '../syntax/modules.js';
import { bare, declaredWith, hasModifier, isCallback, isPath, siblingsOf } from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { bindingsNamed, referencesTo, type Binding } from '../syntax/scopes.js';

/** Removes what `edits` left without a use: an import, a pairing helper, a sentinel's name, a loop's counter. */
export function removeLeftovers(before: ts.SourceFile, edits: readonly Edit[], after: ts.SourceFile): Edit[] {
  const mentioned = new Set(
    edits.flatMap(({ start, end }) => before.text.slice(start, end).match(/[\p{ID_Continue}$]+/gu) ?? []),
  );
  const concerned = (file: ts.SourceFile): Binding[] => [...mentioned].flatMap((name) => bindingsNamed(name, file));
  const shifted = shiftBy(edits);
  const wasUsed = new Set(
    concerned(before)
      .filter((binding) => referencesTo(binding).length > 0)
      .flatMap(({ declarations }) => declarations.map((name) => shifted(name.getStart()))),
  );
  const unused = concerned(after)
    .filter((binding) => referencesTo(binding).length === 0 && binding.declarations.length === 1 && !isGlobal(binding))
    .flatMap(({ declarations }) =>
      declarations.filter((name) => wasUsed.has(name.getStart()) && !isUsedImplicitly(name)),
    )
    .map(({ parent }) => parent)
    .filter((declaration) => !hasIgnoreComment(declaration) && !hasTypeComment(declaration));
  return tidied(after.text, [
    ...removeImports(unused),
    ...removeVariables(unused),
    ...unused.filter(isLocalDefinition).map(removeKeepingComments),
  ]);
}

/** Without its statement, the comment would pass to the next one. */
function hasIgnoreComment(declaration: ts.Node): boolean {
  const { text } = declaration.getSourceFile();
  const { pos, end } = ts.findAncestor(declaration, ts.isStatement) ?? declaration;
  const comments = [
    ...(ts.getLeadingCommentRanges(text, pos) ?? []),
    ...(ts.getTrailingCommentRanges(text, end) ?? []),
  ];
  return comments.some((comment) => ignoresNext(text.slice(comment.pos, comment.end)));
}

/** In JavaScript, so would the types in its comments. */
function hasTypeComment(declaration: ts.Node): boolean {
  const statement = ts.findAncestor(declaration, ts.isStatement) ?? declaration;
  return (
    isJavaScript(statement) &&
    !ts.isImportDeclaration(statement) &&
    isTypeComment(statement.getFullText().replace(/^[^]*?(?=\/\*\*)/, ''))
  );
}

/** JSX calls its factory without naming it, and JSDoc names types without using them. */
function isUsedImplicitly(name: ts.Identifier): boolean {
  const { text } = name.getSourceFile();
  return (
    /^(React|h)$/.test(name.text) || new RegExp(`@\\w+\\s*\\{[^}]*\\b${name.text.replaceAll('$', '\\$')}\\b`).test(text)
  );
}

const isLocalDefinition = (node: ts.Node): boolean =>
  (ts.isFunctionDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) &&
  !hasModifier(node, ts.SyntaxKind.ExportKeyword) &&
  siblingsOf(node) !== undefined;

function removeKeepingComments(statement: ts.Node): Edit {
  const { text } = statement.getSourceFile();
  const edit = removeStatement(statement);
  const [indent, newline] = [indentAt(text, statement.getStart()), newlineAt(text, edit.start)];
  return {
    ...edit,
    text:
      commentsWithin(statement)
        .map(({ start, end }) => indent + text.slice(start, end) + newline)
        .join('') + edit.text,
  };
}

function removeImports(unused: readonly ts.Node[]): Edit[] {
  const clauses = new Set(unused.flatMap((node) => ts.findAncestor(node, ts.isImportClause) ?? []));
  return [...clauses].flatMap((clause) => {
    const { name, namedBindings: named, parent } = clause;
    const specifiers: readonly ts.Node[] = named && ts.isNamedImports(named) ? named.elements : named ? [named] : [];
    const dropsNamed = specifiers.every((each) => unused.includes(each));
    const dropsDefault = !name || unused.includes(clause);
    if (dropsNamed && dropsDefault) return [removeKeepingComments(parent)];
    const parts = [name, named].filter((each) => each !== undefined);
    const dropped = parts.filter((part) => (part === name ? dropsDefault : dropsNamed));
    return [...removeItems(parts, dropped), ...(dropsNamed ? [] : removeItems(specifiers, unused))];
  });
}

function removeVariables(unused: readonly ts.Node[]): Edit[] {
  const isInert = (value: ts.Expression | undefined): boolean =>
    !value ||
    isCallback(bare(value)) ||
    isPath(value) ||
    literalOf(value) !== undefined ||
    importOf(value) !== undefined ||
    (ts.isCallExpression(value) && toolkitFunctionOf(value.expression)?.name === 'addIndex');
  const isRemovable = (node: ts.Node): node is ts.VariableDeclaration =>
    ts.isVariableDeclaration(node) &&
    ts.isVariableStatement(node.parent.parent) &&
    !node.parent.parent.modifiers &&
    siblingsOf(node.parent.parent) !== undefined &&
    isInert(node.initializer);

  const patterns = new Set(
    unused
      .map(({ parent }) => parent)
      .filter(ts.isObjectBindingPattern)
      .filter(
        (pattern) =>
          isRemovable(pattern.parent) && !pattern.elements.some((each) => each.dotDotDotToken ?? each.initializer),
      ),
  );
  const emptied = [...patterns].filter(({ elements }) => elements.every((each) => unused.includes(each)));
  const declarations = [...unused, ...emptied.map(({ parent }) => parent)].filter(isRemovable);
  const alone = declarations.filter((each) => declaredWith(each).length === 1);
  return [
    ...[...patterns]
      .filter((pattern) => !emptied.includes(pattern))
      .flatMap(({ elements }) => removeItems(elements, unused)),
    ...alone.map(({ parent }) => removeKeepingComments(parent.parent)),
    ...removeDeclarations(declarations.filter((each) => !alone.includes(each))),
  ];
}
