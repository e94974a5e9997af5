import ts from 'typescript';
import type { Document } from '../../../engine/language.js';
import { remembered } from './remembered.js';

/** The compiler picks the dialect by the extension, and knows only lower-case ones. */
export const fileNameOf = ({ path, extension }: Document): string =>
  (path?.endsWith(extension) ? path : `${path ?? '/untitled'}${extension}`).replaceAll('\\', '/');

/** The document's tree. JSDoc is a third of the work in JavaScript, and only matters where types or uses do. */
export const parse = (document: Document, jsDoc: 'with JSDoc' | 'without JSDoc' = 'with JSDoc'): ts.SourceFile =>
  parseFile(fileNameOf(document), document.text, jsDoc === 'with JSDoc' ? FOR_TYPES : ts.JSDocParsingMode.ParseNone);

const FOR_TYPES = ts.JSDocParsingMode.ParseForTypeInfo;

export const parseFile = (name: string, text: string, jsDocParsingMode = FOR_TYPES): ts.SourceFile =>
  linkToParents(parseForChecker(name, text, jsDocParsingMode));

/** A tree whose nodes get their parents only when the type checker binds it. */
export const parseForChecker = (name: string, text: string, jsDocParsingMode = FOR_TYPES): ts.SourceFile =>
  ts.createSourceFile(name, text, { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode });

/** The compiler's own pass for this takes nearly as long as parsing. */
export const linkToParents = remembered((file: ts.SourceFile): ts.SourceFile => {
  const { forEachChild } = ts;
  let parent: ts.Node | undefined;
  const link = (node: ts.Node & { jsDoc?: ts.Node[] }): void => {
    const above = parent;
    (node as { parent?: ts.Node }).parent = above;
    parent = node;
    node.jsDoc?.forEach(link);
    forEachChild(node, link);
    parent = above;
  };
  link(file);
  return file;
});

/** The public way to these needs a whole program. */
export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export const isJavaScript = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
