import ts from 'typescript';
import { contains, type Edit, type Span } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { indentAt } from '../../../engine/lines.js';
import type { Types } from '../facts/types.js';
import { refuse } from '../forms/inquiry.js';
import { namesIn, partsOf, termsIn } from '../forms/symbolic/substitute.js';
import type { Code, Declaration, Piece, Term, Variable } from '../forms/symbolic/term.js';
import type { Change } from '../proof/change.js';
import type { Kept } from '../proof/trial.js';
import { commentsWithin, isTypeComment } from '../syntax/comments.js';
import { declaredWith, findAll, isCallee, isWithin, spanOf, typeCommentFor, typeCommentOf } from '../syntax/nodes.js';
import { resolve } from '../syntax/scopes.js';
import { stringLiteral, styleOf, type Style } from '../syntax/style.js';
import { indented, verbatim } from './layout.js';
import {
  asArgument,
  atom,
  fitted,
  inPlaceOf,
  operation,
  orEmpty,
  Precedence,
  precedenceOf,
  type Snippet,
} from './snippet.js';

/** What the renderer is told besides the rewrite itself. */
export interface Setting {
  readonly kept: Kept;
  readonly types: Types;
  /** The name by which the site can call a library function. */
  readonly need: (name: string) => Need;
}

/** Writes terms as code for one site, by copying the user's own text wherever it can. */
export class Printer implements Setting {
  readonly site: ts.Node;
  readonly style: Style;
  /** The declarations whose values move into the call, and which go. */
  readonly carried: readonly ts.VariableDeclaration[];
  readonly kept: Kept;
  readonly types: Types;
  readonly need: Setting['need'];
  /** The name of each variable, or the term that stands in for it. */
  readonly variables = new Map<Variable, string | Term>();
  private readonly copied: Span[] = [];

  constructor({ site, carried = [] }: Change, setting: Setting) {
    const creation = site.kind === 'loop' ? site.collector.creation : undefined;
    this.site = site.node;
    this.style = styleOf(site.node.getSourceFile());
    this.carried = carried
      .map(({ from }) => from)
      .filter(ts.isVariableDeclaration)
      .filter((each) => each !== creation);
    // A type comment above a lone collector stays above it. Any other would pass to a neighbour.
    const isShared =
      creation && ts.isVariableDeclaration(creation) && (declaredWith(creation).length > 1 || typeCommentOf(creation));
    if ([...this.carried, ...(isShared ? [creation] : [])].some(typeCommentFor)) refuse('no-clearer');
    ({ kept: this.kept, types: this.types, need: this.need } = setting);
  }

  /** A collection as an argument, with an empty one in its place if the proof found that it may be missing. */
  collection(code: Code, snippet: Snippet = this.term(code)): string {
    return this.kept.orEmpty.has(code.node) ? orEmpty(snippet) : asArgument(snippet);
  }

  /** A name or pattern with the type that this declaration gave it. */
  typed(name: string, declaration: Declaration | undefined): string {
    const comment = declaration && this.typeComment(declaration);
    return comment ? `${comment} ${name}` : declaration?.type ? `${name}: ${this.copy(declaration.type)}` : name;
  }

  private typeComment(declaration: Declaration): string | undefined {
    const span = typeCommentFor(declaration);
    if (span) this.copied.push(span);
    return span && verbatim(declaration.getSourceFile().text.slice(span.start, span.end));
  }

  /** The node's text with some parts replaced. */
  copy(node: ts.Node, replacements: readonly Edit[] = []): string {
    const { text } = node.getSourceFile();
    const whole = spanOf(node);
    const isMultiline = text.slice(whole.start, whole.end).includes('\n');
    const content = isMultiline ? [...findAll(node, isTextual).map(spanOf), ...commentsWithin(node)] : [];
    const kept = content
      .filter((span) => !replacements.some((each) => contains(each, span)))
      .map((span) => ({ ...span, text: verbatim(text.slice(span.start, span.end)), isCopy: true }));
    const outdent = new RegExp(`\\r?\\n[ \\t]{0,${indentAt(text, whole.start).length}}`, 'g');

    let result = '';
    let done = whole.start;
    const copyUpTo = (end: number): void => {
      result += text.slice(done, end);
      this.copied.push({ start: done, end });
    };
    for (const edit of [...replacements, ...kept].sort((a, b) => a.start - b.start)) {
      copyUpTo(edit.start);
      if ('isCopy' in edit) this.copied.push(edit);
      result += indented(edit.text, indentAt(text, edit.start));
      done = edit.end;
    }
    copyUpTo(whole.end);
    return result.replace(outdent, '\n');
  }

  term(term: Term): Snippet {
    switch (term.kind) {
      case 'variable': {
        const meaning = this.variables.get(term) ?? refuse('not-this-idiom');
        return typeof meaning === 'string' ? atom(meaning) : this.term(meaning);
      }
      case 'code':
        return this.code(term);
      case 'member':
        return atom(fitted(this.term(term.object), Precedence.Member) + this.selector(term.key));
      case 'call':
        return atom(
          `${this.code(term.callee).text}(${term.args.map((each) => asArgument(this.term(each))).join(', ')})`,
        );
      case 'comparison': {
        const { left, operator, right } = term;
        return operation(this.term(left), operator, typeof right === 'number' ? atom(String(right)) : this.term(right));
      }
      case 'nothing':
        return atom('undefined');
      case 'struct':
      case 'falsy':
        return refuse('pair-escapes');
    }
  }

  private selector(key: string | Term): string {
    if (typeof key !== 'string') return `[${this.term(key).text}]`;
    if (/^[A-Za-z_$][\w$]*$/.test(key)) return `.${key}`;
    return `[${/^(0|[1-9]\d*)$/.test(key) ? key : stringLiteral(key, this.style)}]`;
  }

  code(code: Code, changes: readonly Edit[] = []): Snippet {
    const { node } = code;
    const text = this.copy(node, [...this.replacementsIn(code), ...changes]);
    return { text: text + this.remarkAfter(node), precedence: precedenceOf(node) };
  }

  /** The edits that write each substituted part of the node as its term. */
  replacementsIn({ node: root, env }: Piece): Edit[] {
    return partsOf(root, env).map(({ node, term }) => {
      const meaning = term.kind === 'variable' ? this.variables.get(term) : term;
      if (typeof meaning === 'object') {
        // A property that is called would get a `this`, and a name declared around the part could hide the term's.
        const hides = (name: ts.Identifier): boolean =>
          resolve(name.text, node)?.declarations.some((each) => isWithin(each, root)) ?? false;
        if (isCallee(node) || this.namesBehind(meaning).some(hides)) refuse('name-captured');
      }
      return { ...spanOf(node), text: inPlaceOf(node, this.term(term)) };
    });
  }

  private namesBehind(term: Term): ts.Identifier[] {
    return termsIn(term).flatMap((each) => {
      const meaning = each.kind === 'variable' ? this.variables.get(each) : undefined;
      return each.kind === 'code' ? namesIn(each) : typeof meaning === 'object' ? this.namesBehind(meaning) : [];
    });
  }

  /** A block comment right after an expression belongs to it. */
  private remarkAfter(node: ts.Node): string {
    const remark =
      /^ *\/\*(?:(?!\*\/).)*\*\/(?= *[,)])/.exec(node.getSourceFile().text.slice(node.end, node.end + 200))?.[0] ?? '';
    this.copied.push({ start: node.end, end: node.end + remark.length });
    return remark;
  }

  /** The comments in these nodes that no copy has carried along. */
  commentsLeftIn(nodes: readonly ts.Node[]): string[] {
    const { text } = this.site.getSourceFile();
    const left = nodes
      .flatMap(commentsWithin)
      .filter((comment) => !this.copied.some((span) => contains(span, comment)));
    const comments = left.sort((a, b) => a.start - b.start).map(({ start, end }) => text.slice(start, end));
    // A type comment that the result has already says nothing more for standing twice.
    const carried = this.copied.map(({ start, end }) => text.slice(start, end)).join('\n');
    const isRepeated = (comment: string, at: number): boolean =>
      isTypeComment(comment) && (carried.includes(comment) || comments.indexOf(comment) < at);
    return comments.filter((comment, at) => !isRepeated(comment, at)).map(verbatim);
  }
}

const isTextual = (node: ts.Node): boolean => ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node);
