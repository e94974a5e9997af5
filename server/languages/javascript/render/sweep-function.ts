import ts from 'typescript';
import { contains, type Edit } from '../../../engine/edits.js';
import type { Sweep } from '../forms/sweeps/sweep.js';
import { commentsWithin } from '../syntax/comments.js';
import { isBinary, spanOf, usesCallContext } from '../syntax/nodes.js';
import { block, layFunction, parameterList, type Flexible } from './layout.js';
import type { Printer } from './printer.js';
import { merged, removeDeclarations } from './removal.js';

interface Changes {
  readonly declarations: readonly ts.VariableDeclaration[];
  readonly replacements: readonly Edit[];
}

/** The sweep's own body under other parameters, with each `push` of a loop as a `return`. */
export function printSweepFunction(
  sweep: Sweep,
  parameters: readonly string[],
  { declarations, replacements }: Changes,
  printer: Printer,
): Flexible {
  const { body, callback, site, pushes } = sweep;
  const { style } = printer;
  const copy = (node: ts.Node, edits: readonly Edit[] = replacements): string =>
    printer.copy(
      node,
      edits.filter((edit) => contains(spanOf(node), edit)),
    );
  const typeArguments = ts.isCallExpression(site.node) ? site.node.typeArguments : undefined;
  const type =
    site.kind === 'loop' ? undefined : (callback?.type ?? (sweep.flattens ? undefined : typeArguments?.at(-1)));
  const isAsync = callback?.modifiers !== undefined;
  const isFunction = callback ? ts.isFunctionExpression(callback) : !style.modern && !usesCallContext(body);

  const result = soleResultOf(sweep, declarations);
  if (result && !isFunction && !isAsync && !type) {
    const text = copy(result);
    // `(row) => a ? b : c` is easily misread as a comparison.
    const isAmbiguous = ts.isConditionalExpression(result) && style.arrowParentheses && !text.includes('\n');
    return layFunction(parameters, { result: [isAmbiguous ? `(${text})` : text] }, { ...style, modern: true });
  }

  const returns = [...pushes].flatMap(([push, value]): Edit[] => {
    const call = ts.isExpressionStatement(push) ? push.expression : push;
    return [
      { start: call.getStart(), end: value.getStart(), text: 'return ' },
      { start: value.end, end: call.end, text: '' },
    ];
  });
  const statements = copy(body, merged([...replacements, ...removeDeclarations(declarations), ...returns]));
  const text = ts.isBlock(body) || pushes.size === 0 ? statements : block([statements], style);
  const signature =
    type || isFunction
      ? `(${parameters.join(', ')})${type ? `: ${printer.copy(type)}` : ''}`
      : parameterList(parameters, style);
  const name = callback?.name?.text ?? '';
  return `${isAsync ? 'async ' : ''}${isFunction ? `function ${name}${signature}` : `${signature} =>`} ${text}`;
}

/** The expression that is all that is left of the body. */
function soleResultOf({ body, pushes }: Sweep, removed: readonly ts.VariableDeclaration[]): ts.Expression | undefined {
  const isRemoved = (statement: ts.Node): boolean =>
    ts.isVariableStatement(statement) && statement.declarationList.declarations.every((each) => removed.includes(each));
  const statements: readonly ts.Node[] = ts.isBlock(body) ? body.statements : [body];
  const [only, extra] = statements.filter((statement) => !isRemoved(statement));
  if (!only || extra) return undefined;
  const result =
    pushes.get(only) ?? (ts.isReturnStatement(only) ? only.expression : ts.isExpression(only) ? only : undefined);
  const keepsComments = result && commentsWithin(body).every((comment) => contains(spanOf(result), comment));
  return keepsComments && !isBinary(result, ts.SyntaxKind.CommaToken) ? result : undefined;
}
