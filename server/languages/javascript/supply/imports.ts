import ts from 'typescript';
import type { Edit } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { ignoresNext } from '../../../engine/ignore-comments.js';
import { indentAt, lineEndAt, lineStartAt, newlineAt } from '../../../engine/lines.js';
import { isFollowedClosely, ownSpanOf } from '../render/removal.js';
import { requiredModule } from '../syntax/modules.js';
import { rootOf } from '../syntax/nodes.js';
import { syntaxErrorsOf } from '../syntax/parse.js';
import { braced, stringLiteral, styleOf } from '../syntax/style.js';

export type ModuleSyntax = 'esm' | 'commonjs';

/** Adds the names to the file's import of that module, or writes one. */
export function addImport(needs: readonly Need[], specifier: string, syntax: ModuleSyntax, file: ts.SourceFile): Edit {
  const style = styleOf(file);
  const names = needs
    .map(({ name, alias }) => (name === alias ? name : `${name}${syntax === 'esm' ? ' as' : ':'} ${alias}`))
    .sort()
    .join(', ');
  const prologue = prologueOf(file);
  const last = prologue
    .map((statement) => namesImportedBy(statement, specifier))
    .find(Boolean)
    ?.at(-1);
  if (last) return { start: last.end, end: last.end, text: `, ${names}` };

  const from = stringLiteral(specifier, style);
  const line =
    syntax === 'esm'
      ? `import ${braced(names, style)} from ${from}`
      : `const ${braced(names, style)} = require(${from})`;
  const offset = importsOffsetIn(file);
  const { text } = file;
  const newline = newlineAt(text, offset);
  const previous = prologue.at(-1);
  const next = file.statements[prologue.length];
  const semicolon = previous
    ? isFollowedClosely(previous)
    : /^[([`+\-/<]/.test(next?.getText() ?? '') && syntax === 'commonjs';
  const startsLine = lineStartAt(text, offset) === offset;
  const followsImport = previous !== undefined && !isDirective(previous);
  const isSetOff = followsImport || /^[ \t]*\r?\n/.test(text.slice(offset, lineEndAt(text, offset) + 2));
  const statement =
    indentAt(text, file.statements[0]?.getStart() ?? 0) + line + (semicolon ? ';' : style.semicolon) + newline;
  const lead = !startsLine ? newline : previous && !followsImport && isSetOff ? newline : '';
  return { start: offset, end: offset, text: lead + statement + (isSetOff ? '' : newline) };
}

function namesImportedBy(statement: ts.Statement, specifier: string): readonly ts.Node[] | undefined {
  if (ts.isImportDeclaration(statement)) {
    const { importClause, moduleSpecifier } = statement;
    const names = importClause?.phaseModifier === undefined ? importClause?.namedBindings : undefined;
    return names && ts.isNamedImports(names) && (moduleSpecifier as ts.StringLiteral).text === specifier
      ? names.elements
      : undefined;
  }
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const name = declarations.find(({ initializer }) => initializer && requiredModule(initializer) === specifier)?.name;
  return name && ts.isObjectBindingPattern(name) && !name.elements.at(-1)?.dotDotDotToken ? name.elements : undefined;
}

const isDirective = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);

/** The directives and imports with which the file begins. None of the file's own code runs before their end. */
function prologueOf(file: ts.SourceFile): ts.Statement[] {
  const { statements, text } = file;
  const firstError = syntaxErrorsOf(file)[0]?.start ?? Infinity;
  const isIntact = ({ end }: ts.Statement): boolean => lineEndAt(text, end) < firstError;
  const isImport = (statement: ts.Statement): boolean =>
    (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) ||
    ts.isImportEqualsDeclaration(statement) ||
    (ts.isVariableStatement(statement) &&
      statement.declarationList.declarations.every(
        ({ initializer }) => initializer && requiredModule(rootOf(initializer)) !== undefined,
      ));
  const end = statements.findIndex(
    (statement) => !isIntact(statement) || (!isDirective(statement) && !isImport(statement)),
  );
  return statements.slice(0, end < 0 ? undefined : end);
}

/** Comments that speak of the whole file, and so stay above any import. */
const ABOUT_THE_FILE =
  /^\/\*!|^\/\/\/|copyright|licen[sc]e|@(ts-(no)?check|flow|jsx\w*|file\w*|module|\w+-environment)\b|^\/\*\s*(eslint|global)|unchain-ignore-file/i;

/** Where a new import goes: after the shebang, the header, the directives and the other imports. */
export function importsOffsetIn(file: ts.SourceFile): number {
  const { text } = file;
  const isIgnoreComment = ({ pos, end }: ts.CommentRange): boolean => ignoresNext(text.slice(pos, end));
  const nextLineAfter = (offset: number): number => {
    const trailing = ts.getTrailingCommentRanges(text, offset) ?? [];
    if (trailing.some(isIgnoreComment)) return offset;
    const end = trailing.at(-1)?.end ?? offset;
    return text.slice(end, lineEndAt(text, end)).trim() === '' ? text.indexOf('\n', end) + 1 || text.length : end;
  };
  const last = prologueOf(file).at(-1);
  if (last) return nextLineAfter(ownSpanOf(last).end);

  const shebang = ts.getShebang(text);
  const leading = ts.getLeadingCommentRanges(text, 0) ?? [];
  // An ignore comment belongs to the first statement, however far above it stands.
  const firstToken = leading.find(isIgnoreComment)?.pos ?? file.statements[0]?.getStart() ?? text.length;
  const comments = leading.filter(({ end }) => end <= firstToken);
  const startOf = (position: number): number => comments[position]?.pos ?? firstToken;
  let header = comments.findLastIndex(
    ({ pos, end }, at) => ABOUT_THE_FILE.test(text.slice(pos, end)) || /\n\s*\n/.test(text.slice(end, startOf(at + 1))),
  );
  // A licence in line comments goes on to the end of its paragraph.
  const continues = (at: number): boolean =>
    [at, at + 1].every((each) => comments[each]?.kind === ts.SyntaxKind.SingleLineCommentTrivia) &&
    !/\n\s*\n/.test(text.slice(comments[at]?.end, startOf(at + 1))) &&
    !/^\/\/\s*(eslint-disable-next|@ts-(ignore|expect))/.test(text.slice(startOf(at + 1), startOf(at + 2)));
  while (header >= 0 && continues(header)) header++;
  const end = comments[header]?.end ?? shebang?.length;
  if (end === undefined) return 0;
  const offset = nextLineAfter(end);
  return offset + (/^(?:[ \t]*\r?\n)*/.exec(text.slice(offset, firstToken))?.[0].length ?? 0);
}
