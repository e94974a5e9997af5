import ts from 'typescript';
import type { Document } from '../../../engine/language.js';

export function parse({ path, extension, text }: Document): ts.SourceFile {
  // The compiler picks the dialect by the extension, and knows only lower-case ones.
  const name = path?.endsWith(extension) ? path : `${path ?? '/untitled'}${extension}`;
  return parseFile(name.replaceAll('\\', '/'), text);
}

export function parseFile(name: string, text: string): ts.SourceFile {
  const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  return ts.createSourceFile(name, text, { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode }, true);
}

/** The public way to these needs a whole program. */
export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export const isJavaScript = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
