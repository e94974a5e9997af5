/** The nodes that are looked for throughout a file. One walk finds them all, since each costs a third of a parse. */
import ts from 'typescript';
import { isWritten, visit, type Access } from './nodes.js';
import { remembered } from './remembered.js';

interface Census {
  readonly names: ts.Identifier[];
  readonly calls: ts.CallExpression[];
  readonly accessors: ts.AccessorDeclaration[];
  /** The properties and elements that are assigned or deleted. */
  readonly writes: Access[];
}

const { Identifier, CallExpression, GetAccessor, SetAccessor, PropertyAccessExpression, ElementAccessExpression } =
  ts.SyntaxKind;

export const censusOf = remembered((file: ts.SourceFile): Census => {
  const census: Census = { names: [], calls: [], accessors: [], writes: [] };
  visit(file, (node) => {
    const { kind } = node;
    if (kind === Identifier) census.names.push(node as ts.Identifier);
    else if (kind === CallExpression) census.calls.push(node as ts.CallExpression);
    else if (kind === GetAccessor || kind === SetAccessor) census.accessors.push(node as ts.AccessorDeclaration);
    else if ((kind === PropertyAccessExpression || kind === ElementAccessExpression) && isWritten(node))
      census.writes.push(node as Access);
  });
  return census;
});
