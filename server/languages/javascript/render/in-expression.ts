import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import { findAll, spanOf } from '../syntax/nodes.js';
import { lay, printSource, roomAt, withLeadingSemicolon, type Draft, type LibraryCall } from './call.js';
import { indented, widthOf } from './layout.js';
import type { Printer } from './printer.js';
import { removeDeclarations } from './removal.js';
import { atom, inPlaceOf, Precedence, type Snippet } from './snippet.js';

export function rewriteExpression(chain: ts.Expression, call: LibraryCall, printer: Printer): Draft {
  const { source } = call;
  const others = removeDeclarations(printer.carried);
  const replacing = (node: ts.Node, snippet: Snippet): Draft =>
    withLeadingSemicolon(node, { span: spanOf(node), code: inPlaceOf(node, snippet), others });
  const { resultType } = printer.kept;
  const cast = (node: ts.Node, first: string, rest: string): Snippet => {
    const type = ` as ${resultType ?? ''}`;
    const text = lay(call, first, [node], roomAt(spanOf(node), type.length + rest.length, printer), printer) + type;
    return rest === '' ? { text, precedence: Precedence.Relational } : atom(`(${text})${rest}`);
  };
  const calling = (node: ts.Node, first: string, rest = ''): Draft => {
    if (resultType !== undefined) return replacing(node, cast(node, first, rest));
    const whole = { ...call, tail: (call.tail ?? '') + rest };
    const room = roomAt(spanOf(node), 0, printer);
    const inLine = lay(whole, first, [node], room, printer);
    const arrow = placeOfArrowBefore(node);
    const afterArrow = { start: node.pos, end: node.end };
    const fitsBeside =
      !inLine.includes('\n') && roomAt(afterArrow, 1 + inLine.length, printer).taken <= room.style.width;
    if (arrow === 'above' && fitsBeside) return { span: afterArrow, code: ` ${inLine}`, others };
    if (arrow !== 'beside' || !inLine.includes('(\n')) return replacing(node, atom(inLine));
    const indent = room.indent + printer.style.indent;
    const below = lay(whole, first, [node], { ...room, indent, taken: widthOf(indent) + 1 }, printer);
    return { span: afterArrow, code: indented(`\n${below}`, printer.style.indent), others };
  };
  if (!printer.kept.chain || typeof source === 'string')
    return calling(withNeedlessCast(chain, call), printSource(source, printer));

  const { parent } = chain;
  const { whole, absorbsDefault } = printer.kept.chain;
  const next =
    whole === chain ? undefined : (parent as ts.OptionalChain & { questionDotToken?: ts.Node }).questionDotToken;
  const rest = printer.copy(whole, [{ ...spanOf(chain), text: '' }, ...(next ? [withoutQuestionMark(next)] : [])]);
  // a?.map(…).filter(…) ?? []  →  call(a ?? [], …).filter(…)
  if (absorbsDefault) return calling(whole.parent, printSource(source, printer), rest);

  // a?.b?.map(…).length  →  a?.b ? call(a.b, …).length : undefined
  const guard = printer.term(source).text;
  const certain = printer.code(source, findAll(source.node, ts.isQuestionDotToken).map(withoutQuestionMark)).text;
  const room = roomAt(spanOf(whole), 0, printer);
  const { indent } = printer.style;
  const below = { ...room, taken: widthOf(room.indent + indent) + 2 + rest.length };
  const present =
    resultType === undefined ? lay(call, certain, [whole], below, printer) + rest : cast(whole, certain, rest).text;
  const parts = [guard, `? ${present}`, ': undefined'];
  const fits = !present.includes('\n') && room.taken + parts.join(' ').length <= printer.style.width;
  const text = fits ? parts.join(' ') : indented(parts.join('\n'), indent);
  return replacing(whole, { text, precedence: Precedence.Conditional });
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
