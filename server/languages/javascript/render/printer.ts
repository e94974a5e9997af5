import ts from 'typescript';
import { contains, type Edit, type Span } from '../../../engine/edits.js';
import { indentAt } from '../../../engine/lines.js';
import { partsOf, termsIn } from '../forms/symbolic/substitute.js';
import type { Code, Term, Variable } from '../forms/symbolic/term.js';
import { refuse } from '../inquiry.js';
import { commentsWithin, isDirective } from '../syntax/comments.js';
import { findAll, isCallee, isWithin, spanOf, visit } from '../syntax/nodes.js';
import { bindingOf, isVariableName, resolve } from '../syntax/scopes.js';
import { stringLiteral, styleOf, type Style } from '../syntax/style.js';
import { indented, verbatim } from './layout.js';
import { asArgument, atom, fitted, inPlaceOf, Precedence, precedenceOf, type Snippet } from './snippet.js';

/** Writes terms as code for one place in a file, by copying the user's own text wherever it can. */
export class Printer {
  readonly style: Style;
  /** The name of each variable, or the term that stands in for it. */
  readonly variables = new Map<Variable, string | Term>();
  private readonly copied: Span[] = [];

  /** The new code will stand where `anchor` is. */
  constructor(readonly anchor: ts.Node) {
    this.style = styleOf(anchor.getSourceFile());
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
      case 'equality': {
        const sides = [term.left, term.right].map((side) => fitted(this.term(side), Precedence.Relational));
        return { text: sides.join(' === '), precedence: Precedence.Equality };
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
    for (const name of namesIn(code)) {
      const binding = bindingOf(name);
      const isInner = binding?.declarations.every((each) => isWithin(each, node));
      if (!isInner && resolve(name.text, this.anchor) !== binding) refuse('name-captured');
    }
    const text = this.copy(node, [...this.replacementsIn(node, code), ...changes]);
    return { text: text + this.remarkAfter(node), precedence: precedenceOf(node) };
  }

  /** The edits that write each substituted part of the node as its term. */
  replacementsIn(root: ts.Node, { env }: Pick<Code, 'env'>): Edit[] {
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
    const { text } = this.anchor.getSourceFile();
    const left = nodes
      .flatMap(commentsWithin)
      .filter((comment) => !this.copied.some((span) => contains(span, comment)));
    const comments = left.sort((a, b) => a.start - b.start).map(({ start, end }) => text.slice(start, end));
    return comments.some(isDirective) ? refuse('directive-comment') : comments.map(verbatim);
  }
}

const isTextual = (node: ts.Node): boolean => ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node);

/** The variable names that the code keeps as they are. */
export function namesIn({ node: root, env }: Pick<Code, 'env'> & { readonly node: ts.Node }): ts.Identifier[] {
  const substituted = new Set(partsOf(root, env).map(({ node }) => node));
  const names: ts.Identifier[] = [];
  visit(root, (node) => {
    if (substituted.has(node)) return 'skip';
    return ts.isIdentifier(node) && isVariableName(node) && names.push(node);
  });
  return names;
}
