import ts from 'typescript';
import type { Edit, Span } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { indentAt, lineEndAt, lineStartAt, newlineAt } from '../../../engine/lines.js';
import type { Collector } from '../evaluate/collector.js';
import { isEmptyArray } from '../evaluate/links.js';
import type { Code } from '../evaluate/term.js';
import { isNullish } from '../facts/shape.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { isDirective } from '../syntax/comments.js';
import { bare, findAll, isAccess, isBinary, isPath, siblingsOf, spanOf } from '../syntax/nodes.js';
import { finished, indented, layCall, verbatim, widthOf, type Flexible, type Room } from './layout.js';
import type { Printer } from './printer.js';
import { isFollowedClosely, merged, ownSpanOf, removeDeclarations, removeSpan, removeStatement } from './removal.js';
import { asArgument, atom, inPlaceOf, orEmpty, Precedence, type Snippet } from './snippet.js';

/** The code that one library call replaces. */
export type Site =
  | { readonly kind: 'expression'; readonly node: ts.Expression }
  | { readonly kind: 'loop'; readonly node: ts.Statement; readonly collector: Collector };

export interface LibraryCall {
  /** The function to call, and then any other that the arguments use. */
  readonly needs: readonly [Need, ...Need[]];
  /** What is walked: the user's expression, or text such as `range(0, n)`. */
  readonly source: Code | string;
  readonly args: readonly Flexible[];
  readonly typeArgument?: string;
  /** What follows the call, such as `.flat()`. */
  readonly tail?: string;
  /** The call's type, where it is always the same. A cast or annotation to that type is dropped. */
  readonly type?: string;
}

export interface Rewrite {
  readonly title: string;
  readonly extent: Span;
  readonly needs: readonly Need[];
  readonly edits: Edit[];
  /** The new expression or statement, as it would stand at the left margin. */
  readonly code: string;
}

export function rewrite(site: Site, call: LibraryCall, printer: Printer, inquiry: Inquiry): Rewrite {
  const { text } = site.node.getSourceFile();
  const { span, code, others } =
    site.kind === 'loop'
      ? rewriteLoop(site, call, printer, inquiry)
      : rewriteExpression(site.node, call, printer, inquiry);
  const main = { ...span, text: finished(code, indentAt(text, span.start), newlineAt(text, span.start)) };
  return {
    title: `Rewrite to ${call.needs[0].name}`,
    extent: { ...span, start: span.start + text.slice(span.start, span.end).search(/\S/) },
    needs: call.needs,
    edits: merged([main, ...others]),
    code: atMargin(finished(code, '', '\n')),
  };
}

/** Replaces an expression with code that needs nothing of the library. */
export function rewriteAs(title: string, node: ts.Node, code: string): Rewrite {
  const { text } = node.getSourceFile();
  const extent = spanOf(node);
  const edit = { ...extent, text: finished(code, indentAt(text, extent.start), newlineAt(text, extent.start)) };
  return { title, extent, needs: [], edits: [edit], code: finished(code, '', '\n') };
}

function atMargin(code: string): string {
  const lead = /^\n[ \t]*/.exec(code)?.[0];
  return (lead === undefined ? code : code.replaceAll(lead, '\n')).trim();
}

interface Draft {
  readonly span: Span;
  readonly code: string;
  readonly others: readonly Edit[];
}

/** What an underline covers: a chain, or only the first line of a loop. */
export function headlineOf({ kind, node }: Site): Span {
  const span = spanOf(node);
  return kind === 'loop'
    ? { ...span, end: Math.min(span.end, lineEndAt(node.getSourceFile().text, span.start)) }
    : span;
}

function roomAt({ start, end }: Span, extra: number, printer: Printer): Room {
  const { text } = printer.anchor.getSourceFile();
  const after = /^[^\w'"`]*/.exec(text.slice(end, lineEndAt(text, end)).replace(/\s*\/\/.*/, ''))?.[0] ?? '';
  return {
    style: printer.style,
    indent: indentAt(text, start),
    taken: widthOf(text.slice(lineStartAt(text, start), start)) + extra + after.length,
  };
}

/** Whether the chain gives undefined, rather than going on, when its source is missing. */
function shortCircuits(source: Code | string, inquiry: Inquiry): source is Code {
  if (typeof source === 'string') return false;
  const link = ts.isNonNullExpression(source.node.parent) ? source.node.parent.parent : source.node.parent;
  if (!isAccess(link) || !ts.isOptionalChain(link)) return false;
  return (
    ts.isOptionalChain(source.node) ||
    inquiry.types.shapesOf(source.node).some((shape) => isNullish(shape) || shape === 'unknown')
  );
}

function lay(
  call: LibraryCall,
  source: string,
  replaced: readonly ts.Node[],
  room: Room,
  printer: Printer,
  inquiry: Inquiry,
): string {
  const comments = printer.commentsLeftIn([...replaced, ...inquiry.absorbed]);
  const tail = call.tail ?? '';
  const [tailLine = ''] = tail.split('\n');
  const callee = call.needs[0].alias + (call.typeArgument === undefined ? '' : `<${call.typeArgument}>`);
  return layCall(callee, [source, ...call.args], comments, { ...room, taken: room.taken + tailLine.length }) + tail;
}

const printSource = (source: Code | string, printer: Printer): Snippet =>
  typeof source === 'string' ? atom(source) : printer.term(source);

function rewriteExpression(chain: ts.Expression, call: LibraryCall, printer: Printer, inquiry: Inquiry): Draft {
  const { source } = call;
  const others = removeDeclarations(inquiry.absorbed);
  const replacing = (node: ts.Node, snippet: Snippet): Draft =>
    withLeadingSemicolon(node, { span: spanOf(node), code: inPlaceOf(node, snippet), others });
  const calling = (node: ts.Node, first: string): Draft => {
    const room = roomAt(spanOf(node), 0, printer);
    const inLine = lay(call, first, [node], room, printer, inquiry);
    const arrow = placeOfArrowBefore(node);
    const afterArrow = { start: node.pos, end: node.end };
    const fitsBeside =
      !inLine.includes('\n') && roomAt(afterArrow, 1 + inLine.length, printer).taken <= room.style.width;
    if (arrow === 'above' && fitsBeside) return { span: afterArrow, code: ` ${inLine}`, others };
    if (arrow !== 'beside' || !inLine.includes('(\n')) return replacing(node, atom(inLine));
    const indent = room.indent + printer.style.indent;
    const below = lay(call, first, [node], { ...room, indent, taken: widthOf(indent) + 1 }, printer, inquiry);
    return { span: afterArrow, code: indented(`\n${below}`, printer.style.indent), others };
  };
  if (!shortCircuits(source, inquiry))
    return calling(withNeedlessCast(chain, call), asArgument(printSource(source, printer)));

  inquiry.shiftsTypes = true;
  const { parent } = chain;
  const defaultsToEmpty =
    isBinary(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken) &&
    parent.left === chain &&
    isEmptyArray(parent.right);
  if (defaultsToEmpty) return calling(parent, orEmpty(printer.term(source)));

  // a?.b?.map(…).length  →  a?.b ? call(a.b, …).length : undefined
  if (!isPath(source.node)) refuse('no-clearer');
  let whole: ts.Node = chain;
  while (ts.isOptionalChain(whole.parent) && whole.parent.expression === whole) whole = whole.parent;
  const guard = printer.term(source).text;
  const certain = printer.code(source, findAll(source.node, ts.isQuestionDotToken).map(withoutQuestionMark)).text;
  const next =
    whole === chain ? undefined : (parent as ts.OptionalChain & { questionDotToken?: ts.Node }).questionDotToken;
  const rest = printer.copy(whole, [{ ...spanOf(chain), text: '' }, ...(next ? [withoutQuestionMark(next)] : [])]);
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

/** In a file without semicolons, a line that starts with a bracket needs one before it, and other lines do not. */
function withLeadingSemicolon(node: ts.Node, draft: Draft): Draft {
  const { text } = node.getSourceFile();
  const { start, end } = draft.span;
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  const previous =
    statement?.getStart() === start ? siblingsOf(statement)?.findLast((each) => each.end <= start) : undefined;
  if (!previous) return draft;
  const isGuarded = previous.end === start && ownSpanOf(previous).end < start;
  if (draft.code.startsWith('(')) return text[previous.end - 1] === ';' ? draft : { ...draft, code: `;${draft.code}` };
  return isGuarded ? { ...draft, span: { start: start - 1, end } } : draft;
}

function rewriteLoop(
  { node, collector }: Site & { kind: 'loop' },
  call: LibraryCall,
  printer: Printer,
  inquiry: Inquiry,
): Draft {
  const { creation } = collector;
  const span = ownSpanOf(node);
  const head = `${headOf(collector, call, printer, inquiry)} = `;
  const source = printSource(call.source, printer);
  const first = shortCircuits(call.source, inquiry) ? orEmpty(source) : asArgument(source);
  const semicolon = isFollowedClosely(node) ? ';' : printer.style.semicolon;
  const statement =
    head +
    lay(call, first, [creation, node], roomAt(span, head.length + semicolon.length, printer), printer, inquiry) +
    semicolon;

  const removals = ts.isVariableDeclaration(creation)
    ? removeDeclarations([creation, ...inquiry.absorbed])
    : [removeStatement(creation), ...removeDeclarations(inquiry.absorbed)];
  const { text } = node.getSourceFile();
  const heading = headingOf(creation, node);
  const moved = heading.map(({ start, end }) => verbatim(text.slice(start, end)));
  if (moved.some(isDirective)) refuse('directive-comment');
  const others = [...removals, ...heading.map((comment) => removeSpan(text, comment))];
  return withLeadingSemicolon(node, { span, code: [...moved, statement].join('\n'), others });
}

/** `const hits`, as it was declared, or `this.hits`. */
function headOf(
  { creation, place, initial }: Collector,
  call: LibraryCall,
  printer: Printer,
  inquiry: Inquiry,
): string {
  if (!ts.isVariableDeclaration(creation)) {
    inquiry.shiftsTypes = true;
    return printer.copy(place);
  }
  const list = creation.parent as ts.VariableDeclarationList;
  const keywords = list.parent.getText().slice(0, list.declarations.pos - list.parent.getStart());
  const made = bare(initial);
  const constructed =
    ts.isNewExpression(made) && made.typeArguments
      ? `${made.expression.getText()}<${made.typeArguments.map((each) => each.getText()).join(', ')}>`
      : undefined;
  const type = creation.type?.getText() ?? (ts.isAssertionExpression(initial) ? initial.type.getText() : constructed);
  const isImplied = type === call.type && !keywords.includes('export');
  inquiry.shiftsTypes ||= type !== call.type;
  return `${keywords} ${creation.name.getText()}${type === undefined || isImplied ? '' : `: ${type}`}`;
}

/** The comments right above a declaration that moves down past other statements, which move with it. */
function headingOf(creation: Collector['creation'], loop: ts.Statement): Span[] {
  const statement = ts.isVariableDeclaration(creation) ? creation.parent.parent : creation;
  const isShared = ts.isVariableStatement(statement) && statement.declarationList.declarations.length > 1;
  if (isShared || statement.end === loop.pos) return [];
  const { text } = statement.getSourceFile();
  const heading: Span[] = [];
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.toReversed() ?? []) {
    const isAttached = !/\n\s*\n/.test(text.slice(end, heading[0]?.start ?? statement.getStart()));
    if (!isAttached || (statement.pos === 0 && !text.slice(pos, end).includes('@type'))) break;
    heading.unshift({ start: pos, end });
  }
  return heading;
}
