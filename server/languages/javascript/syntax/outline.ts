import ts from 'typescript';
import type { Span } from '../../../engine/edits.js';
import type { Document, Outline } from '../../../engine/language.js';
import { spanOf, visit } from './nodes.js';
import { parse } from './parse.js';

export function outline(document: Document): Outline {
  const file = parse(document, 'without JSDoc');
  return {
    start: (file.statements[0] ?? file.endOfFileToken).getStart(),
    comments: commentsOf(file),
    codeAt: (offset) => codeAt(offset, file),
    statementsAround: (span) => statementsAround(span, file),
  };
}

/** The tree has no comments, but it shows where `//` is only text. */
function commentsOf(file: ts.SourceFile): Span[] {
  const literals: Span[] = [{ start: 0, end: ts.getShebang(file.text)?.length ?? 0 }];
  visit(file, (node) => {
    if (ts.isJsxText(node)) literals.push({ start: node.pos, end: node.end });
    else if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) literals.push(spanOf(node));
  });
  literals.sort((a, b) => a.start - b.start);
  return literals.flatMap(({ end: from }, position) =>
    Array.from(file.text.slice(from, literals[position + 1]?.start).matchAll(/\/\/.*|\/\*[^]*?\*\//g), (match) => ({
      start: from + match.index,
      end: from + match.index + match[0].length,
    })),
  );
}

function codeAt(offset: number, parent: ts.Node): Span | undefined {
  const child = ts.forEachChild(parent, (node) => (node.end > offset && !isBlankJsx(node) ? node : undefined));
  if (!child) return undefined;
  return child.getStart() >= offset && !ts.isJsxAttributes(child) ? spanOf(child) : codeAt(offset, child);
}

/** White space between elements, or the braces that hold only a comment. */
const isBlankJsx = (node: ts.Node): boolean =>
  ts.isJsxText(node) ? node.text.trim() === '' : ts.isJsxExpression(node) && !node.expression;

function statementsAround(span: Span, parent: ts.Node): Span[] {
  const child = ts.forEachChild(parent, (node) => (node.pos <= span.start && span.end <= node.end ? node : undefined));
  if (!child) return [];
  const counts = (ts.isStatement(child) && !ts.isBlock(child)) || ts.isClassElement(child);
  return [...statementsAround(span, child), ...(counts ? [spanOf(child)] : [])];
}
