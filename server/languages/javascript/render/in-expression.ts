import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import { isEmptyArray } from '../forms/walks/links.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { findAll, isBinary, isCallback, isPath, methodCallOf, spanOf } from '../syntax/nodes.js';
import { indented, widthOf } from './layout.js';
import type { Printer } from './printer.js';
import { removeDeclarations } from './removal.js';
import { asArgument, atom, inPlaceOf, orEmpty, Precedence, type Snippet } from './snippet.js';
import { lay, printSource, roomAt, shortCircuits, withLeadingSemicolon, type Draft, type LibraryCall } from './call.js';

export function rewriteExpression(chain: ts.Expression, call: LibraryCall, printer: Printer, inquiry: Inquiry): Draft {
  const { source } = call;
  const others = removeDeclarations(inquiry.absorbed);
  const replacing = (node: ts.Node, snippet: Snippet): Draft =>
    withLeadingSemicolon(node, { span: spanOf(node), code: inPlaceOf(node, snippet), others });
  const calling = (node: ts.Node, first: string, rest = ''): Draft => {
    const whole = { ...call, tail: (call.tail ?? '') + rest };
    const room = roomAt(spanOf(node), 0, printer);
    const inLine = lay(whole, first, [node], room, printer, inquiry);
    const arrow = placeOfArrowBefore(node);
    const afterArrow = { start: node.pos, end: node.end };
    const fitsBeside =
      !inLine.includes('\n') && roomAt(afterArrow, 1 + inLine.length, printer).taken <= room.style.width;
    if (arrow === 'above' && fitsBeside) return { span: afterArrow, code: ` ${inLine}`, others };
    if (arrow !== 'beside' || !inLine.includes('(\n')) return replacing(node, atom(inLine));
    const indent = room.indent + printer.style.indent;
    const below = lay(whole, first, [node], { ...room, indent, taken: widthOf(indent) + 1 }, printer, inquiry);
    return { span: afterArrow, code: indented(`\n${below}`, printer.style.indent), others };
  };
  if (!shortCircuits(source, inquiry))
    return calling(withNeedlessCast(chain, call), asArgument(printSource(source, printer)));

  inquiry.shiftsTypes = true;
  const { parent } = chain;
  let whole: ts.Node = chain;
  while (ts.isOptionalChain(whole.parent) && whole.parent.expression === whole) whole = whole.parent;
  const next =
    whole === chain ? undefined : (parent as ts.OptionalChain & { questionDotToken?: ts.Node }).questionDotToken;
  const rest = printer.copy(whole, [{ ...spanOf(chain), text: '' }, ...(next ? [withoutQuestionMark(next)] : [])]);
  // a?.map(…).filter(…) ?? []  →  call(a ?? [], …).filter(…)
  if (defaultsToEmpty(whole, chain)) return calling(whole.parent, orEmpty(printer.term(source)), rest);

  // a?.b?.map(…).length  →  a?.b ? call(a.b, …).length : undefined
  if (!isPath(source.node)) refuse('no-clearer');
  const guard = printer.term(source).text;
  const certain = printer.code(source, findAll(source.node, ts.isQuestionDotToken).map(withoutQuestionMark)).text;
  const room = roomAt(spanOf(whole), 0, printer);
  const { indent } = printer.style;
  const present =
    lay(call, certain, [whole], { ...room, taken: widthOf(room.indent + indent) + 2 + rest.length }, printer, inquiry) +
    rest;
  const parts = [guard, `? ${present}`, ': undefined'];
  const fits = !present.includes('\n') && room.taken + parts.join(' ').length <= printer.style.width;
  const text = fits ? parts.join(' ') : indented(parts.join('\n'), indent);
  return replacing(whole, { text, precedence: Precedence.Conditional });
}

/** Whether the optional chain falls back on `[]`, which its links after `first` would also make of an empty array. */
function defaultsToEmpty(whole: ts.Node, first: ts.Node): boolean {
  const keepsEmpty = (link: ts.Node): boolean => {
    const method = methodCallOf(link);
    return (
      link === first ||
      (/^(map|filter|flat|flatMap|reverse)$/.test(method?.name ?? '') &&
        method !== undefined &&
        method.args.every((each) => isCallback(each) || isPath(each)) &&
        keepsEmpty(method.receiver))
    );
  };
  const { parent } = whole;
  return (
    isBinary(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    parent.left === whole &&
    isEmptyArray(parent.right) &&
    keepsEmpty(whole)
  );
}

/** The body of an arrow function stands beside its `=>` if it fits there, and else on the next line. */
function placeOfArrowBefore(node: ts.Node): 'beside' | 'above' | undefined {
  const { parent } = node;
  const gap = node.getFullText().slice(0, node.getLeadingTriviaWidth());
  if (!ts.isArrowFunction(parent) || parent.body !== node || gap.trim() !== '') return undefined;
  // Inside a call, the closing bracket has a line of its own, which would be left behind.
  return gap.includes('\n') ? (ts.isCallExpression(parent.parent) ? undefined : 'above') : 'beside';
}

const withoutQuestionMark = (token: ts.Node): Edit => ({
  ...spanOf(token),
  text: ts.isPropertyAccessExpression(token.parent) ? '.' : '',
});

function withNeedlessCast(node: ts.Expression, { type, tail }: LibraryCall): ts.Node {
  const { parent } = node;
  if (tail !== undefined || !ts.isAsExpression(parent) || parent.type.getText() !== type) return node;
  return ts.isParenthesizedExpression(parent.parent) ? parent.parent : parent;
}
