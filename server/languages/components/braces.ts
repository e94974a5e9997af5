import ts from 'typescript';

const { SyntaxKind } = ts;

/**
 * The offset past the `}` that ends the code at `start`, or the end of the text. A brace in a string, a template, a
 * comment or a regular expression does not count.
 */
export function endOfBraces(text: string, start: number): number {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, text, undefined, start);
  const open: ts.SyntaxKind[] = [];
  let previous: ts.SyntaxKind = SyntaxKind.Unknown;
  for (let token = scanner.scan(); token !== SyntaxKind.EndOfFileToken; token = scanner.scan()) {
    if (token === SyntaxKind.CloseBraceToken) {
      const opener = open.pop();
      if (opener === undefined) return scanner.getTokenEnd();
      if (opener !== SyntaxKind.OpenBraceToken) token = scanner.reScanTemplateToken(false);
    } else if (SLASHES.has(token) && !endsOperand(previous)) {
      token = scanner.reScanSlashToken();
    }
    if (OPENERS.has(token)) open.push(token);
    // After a dot, a keyword is a property's name.
    if (DOTS.has(previous)) previous = SyntaxKind.Identifier;
    else if (!AFFIXES.has(token)) previous = token;
  }
  return text.length;
}

const OPENERS = new Set([SyntaxKind.OpenBraceToken, SyntaxKind.TemplateHead, SyntaxKind.TemplateMiddle]);
const SLASHES = new Set([SyntaxKind.SlashToken, SyntaxKind.SlashEqualsToken]);
const DOTS = new Set([SyntaxKind.DotToken, SyntaxKind.QuestionDotToken]);

/** They stand on either side of an operand, as in `!/a/.test(b)` and `a! / b`, so the token before them decides. */
const AFFIXES = new Set([SyntaxKind.ExclamationToken, SyntaxKind.PlusPlusToken, SyntaxKind.MinusMinusToken]);

const CLOSERS = new Set([SyntaxKind.CloseParenToken, SyntaxKind.CloseBracketToken, SyntaxKind.CloseBraceToken]);
const VALUES = new Set([
  SyntaxKind.ThisKeyword,
  SyntaxKind.NullKeyword,
  SyntaxKind.TrueKeyword,
  SyntaxKind.FalseKeyword,
]);

/** After an operand a slash divides, and anywhere else it begins a regular expression. */
function endsOperand(token: ts.SyntaxKind): boolean {
  if (token >= SyntaxKind.FirstPunctuation && token <= SyntaxKind.LastPunctuation) return CLOSERS.has(token);
  if (token >= SyntaxKind.FirstReservedWord && token <= SyntaxKind.LastReservedWord) return VALUES.has(token);
  return token !== SyntaxKind.Unknown && !OPENERS.has(token);
}
