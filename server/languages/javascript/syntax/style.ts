import ts from 'typescript';
import { visit } from './nodes.js';
import { remembered } from './remembered.js';

/** The habits of one file, which new code follows. */
export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly width: number;
  /** `(x) =>` rather than `x =>`. */
  readonly arrowParentheses: boolean;
  /** False in a file that keeps to `function` and `var`. */
  readonly modern: boolean;
  readonly trailingCommas: boolean;
  /** `{ a }` rather than `{a}`. */
  readonly spacedBraces: boolean;
}

type Habit = 'single' | 'semicolon' | 'parentheses' | 'trailing' | 'spaced';

/** Habits show early, and the style is needed at each keystroke. */
const SAMPLED_CHARACTERS = 20_000;

export const styleOf = remembered(survey);

function survey(file: ts.SourceFile): Style {
  const { text } = file;
  const votes: Record<Habit, number> = { single: 0, semicolon: 0, parentheses: 0, trailing: 0, spaced: 0 };
  const vote = (habit: Habit, inFavour: boolean): void => void (votes[habit] += inFavour ? 1 : -1);
  let modern = false;
  visit(file, (node) => {
    if (node.pos > SAMPLED_CHARACTERS) return 'skip';
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) vote('single', text[node.end - 1] === "'");
    if (ENDS_IN_SEMICOLON.has(node.kind)) vote('semicolon', /\S;/.test(text.slice(node.end - 2, node.end)));
    if (ts.isArrowFunction(node) && node.parameters.length === 1) {
      const [only] = node.parameters;
      if (only && !only.type && ts.isIdentifier(only.name)) vote('parentheses', text[only.end] === ')');
    }
    if (
      ts.isCallExpression(node) &&
      node.arguments.length > 0 &&
      text.slice(node.arguments.end, node.end).includes('\n')
    ) {
      vote('trailing', node.arguments.hasTrailingComma);
    }
    if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node) || ts.isObjectLiteralExpression(node)) {
      const inside = text.slice(node.getStart(file) + 1).charAt(0);
      if (!/[\r\n}]/.test(inside)) vote('spaced', inside === ' ');
    }
    modern ||= ts.isArrowFunction(node) || ts.isClassLike(node) || (node.flags & ts.NodeFlags.BlockScoped) !== 0;
    return undefined;
  });
  const isModern = (modern as boolean) || ts.isExternalModule(file);
  const longest = text.split('\n').reduce((most, line) => Math.max(most, line.trimEnd().length), 0);
  return {
    quote: votes.single >= 0 ? "'" : '"',
    semicolon: votes.semicolon >= 0 ? ';' : '',
    indent: indentUnitOf(text),
    width: Math.min(Math.max(longest, 80), 120),
    arrowParentheses: votes.parentheses >= 0,
    modern: isModern,
    trailingCommas: isModern && votes.trailing >= 0,
    spacedBraces: votes.spaced >= 0,
  };
}

const ENDS_IN_SEMICOLON = new Set([
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ImportDeclaration,
]);

/** The commonest step by which a line is indented further than the one before. */
function indentUnitOf(text: string): string {
  const counts = new Map<string, number>();
  let previous = '';
  for (const [indent] of text.matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : '';
    if (/^(\t| {2,4})$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
    previous = indent;
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '  ';
}

export const braced = (inside: string, style: Style): string => (style.spacedBraces ? `{ ${inside} }` : `{${inside}}`);

export function stringLiteral(value: string, { quote }: Style): string {
  return (
    quote +
    JSON.stringify(value)
      .slice(1, -1)
      .replaceAll("'", quote === "'" ? "\\'" : "'") +
    quote
  );
}
