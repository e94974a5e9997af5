import ts from 'typescript';
import { isAccess } from '../syntax/nodes.js';

/** How tightly an expression binds, the loosest first. */
export enum Precedence {
  Comma,
  Assignment,
  Conditional,
  Coalesce,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Exponent,
  Unary,
  Postfix,
  /** What cannot be followed by a dot as it is: `a?.b`, `1`, `new Date`. */
  Loose,
  Member,
}

/** An expression's text. Its later lines are indented relative to the first, and end in a bare line feed. */
export interface Snippet {
  readonly text: string;
  readonly precedence: Precedence;
}

export const atom = (text: string): Snippet => ({ text, precedence: Precedence.Member });

/** The text, in parentheses only if the place demands more than it has. */
export const fitted = ({ text, precedence }: Snippet, demand: Precedence): string =>
  precedence < demand ? `(${text})` : text;

export const asArgument = (snippet: Snippet): string => fitted(snippet, Precedence.Assignment);

export const orEmpty = (list: Snippet): string => `${fitted(list, Precedence.BitOr)} ?? []`;

const BINARY: readonly (readonly [RegExp, Precedence])[] = [
  [/^,$/, Precedence.Comma],
  [/^\?\?$/, Precedence.Coalesce],
  [/^\|\|$/, Precedence.Or],
  [/^&&$/, Precedence.And],
  [/^\|$/, Precedence.BitOr],
  [/^\^$/, Precedence.BitXor],
  [/^&$/, Precedence.BitAnd],
  [/^[=!]==?$/, Precedence.Equality],
  [/^([<>]=?|in|instanceof)$/, Precedence.Relational],
  [/^(<<|>>>?)$/, Precedence.Shift],
  [/^[-+]$/, Precedence.Additive],
  [/^[*/%]$/, Precedence.Multiplicative],
  [/^\*\*$/, Precedence.Exponent],
];

export function precedenceOf(node: ts.Node): Precedence {
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    return BINARY.find(([pattern]) => pattern.test(operator))?.[1] ?? Precedence.Assignment;
  }
  if (ts.isArrowFunction(node) || ts.isYieldExpression(node)) return Precedence.Assignment;
  if (ts.isConditionalExpression(node)) return Precedence.Conditional;
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return Precedence.Relational;
  if (isPrefixed(node)) return Precedence.Unary;
  if (ts.isPostfixUnaryExpression(node)) return Precedence.Postfix;
  const isLoose =
    ts.isOptionalChain(node) || ts.isNumericLiteral(node) || (ts.isNewExpression(node) && !node.arguments);
  return isLoose ? Precedence.Loose : Precedence.Member;
}

const tighterThan = (level: Precedence): Precedence => BINARY.find(([, each]) => each > level)?.[1] ?? Precedence.Unary;

/** `left + right`, where the right side is computed first, as in `left += right`. */
export function operation(left: Snippet, operator: string, right: Snippet): Snippet {
  const precedence = BINARY.find(([pattern]) => pattern.test(operator))?.[1] ?? Precedence.Assignment;
  const demand = precedence === Precedence.Coalesce ? Precedence.BitOr : tighterThan(precedence);
  return { text: `${fitted(left, demand)} ${operator} ${fitted(right, demand)}`, precedence };
}

const isPrefixed = (node: ts.Node): boolean =>
  ts.isPrefixUnaryExpression(node) ||
  ts.isTypeOfExpression(node) ||
  ts.isVoidExpression(node) ||
  ts.isDeleteExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isTypeAssertionExpression(node);

/** The precedence that an expression needs to stand where this node does. */
export function demandAt(node: ts.Node): Precedence {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const own = precedenceOf(parent);
    // `??` mixes with neither `||` nor `&&`, and `**` takes no sign on its left.
    if (own === Precedence.Coalesce) return Precedence.BitOr;
    if (own === Precedence.Exponent) return Precedence.Postfix;
    if (own === Precedence.Assignment || own === Precedence.Comma) return Precedence.Assignment;
    return parent.left === node ? own : tighterThan(own);
  }
  if (ts.isConditionalExpression(parent))
    return parent.condition === node ? Precedence.Coalesce : Precedence.Assignment;
  if (ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent)) return Precedence.Relational;
  if (isPrefixed(parent) || ts.isPostfixUnaryExpression(parent)) return Precedence.Postfix;
  if (ts.isTaggedTemplateExpression(parent)) return Precedence.Member;
  const continues =
    isAccess(parent) || ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isNonNullExpression(parent);
  if (continues && parent.expression === node) return ts.isOptionalChain(node) ? Precedence.Loose : Precedence.Member;
  return ts.isParenthesizedExpression(parent) ? Precedence.Comma : Precedence.Assignment;
}

/** The text to put in a node's place. */
export function inPlaceOf(node: ts.Node, snippet: Snippet): string {
  const text = fitted(snippet, demandAt(node));
  if (ts.isShorthandPropertyAssignment(node.parent))
    return text === node.getText() ? text : `${node.getText()}: ${text}`;
  // As in `return(x)`, where the parentheses were all that kept two words apart.
  const source = node.getSourceFile().text;
  const before = /[\w$]/.test(source.charAt(node.getStart() - 1)) ? ' ' : '';
  const after = /[\w$]/.test(source.charAt(node.end)) ? ' ' : '';
  return before + text + after;
}
