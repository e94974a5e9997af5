/** Turns the TypeScript of a program into JavaScript, with its types in JSDoc or with none. */
import ts from 'typescript';

export function asJavaScript(text: string, types: 'jsdoc' | 'none'): string {
  const file = ts.createSourceFile('program.ts', text, ts.ScriptTarget.ESNext, true);
  const doc = (...tags: string[]) => (types === 'jsdoc' && tags.length > 0 ? `/** ${tags.join('\n * ')} */ ` : '');
  const cast = (type: string, value: string) => (types === 'jsdoc' ? `${doc(`@type {${type}}`)}(${value})` : value);
  const isThis = (node: ts.Node) => ts.isParameter(node) && node.name.getText() === 'this';
  const hasParameterTags = (node: ts.Node) =>
    ts.isFunctionDeclaration(node) && node.parameters.every(({ name }) => ts.isIdentifier(name));

  function tagsOf(node: ts.Node): string[] {
    if (ts.isVariableStatement(node) && node.declarationList.declarations.length === 1) {
      const { type } = node.declarationList.declarations[0]!;
      return type ? [`@type {${type.getText()}}`] : [];
    }
    if (ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent) && node.type)
      return node.parent.declarations.length > 1 ? [`@type {${node.type.getText()}}`] : [];
    if (ts.isParameter(node))
      return node.type && !hasParameterTags(node.parent) ? [`@type {${node.type.getText()}}`] : [];
    if (ts.isClassDeclaration(node) && node.heritageClauses?.[0]?.types[0]?.typeArguments)
      return [`@extends {${node.heritageClauses[0].types[0].getText()}}`];
    if (!ts.isFunctionLike(node)) return [];
    return [
      ...(node.typeParameters ?? []).map(({ name }) => `@template ${name.text}`),
      ...node.parameters.flatMap((each) => {
        if (isThis(each)) return [`@this {${each.type?.getText()}}`];
        return each.type && hasParameterTags(node) ? [`@param {${each.type.getText()}} ${each.name.getText()}`] : [];
      }),
      ...(node.type ? [`@returns {${node.type.getText()}}`] : []),
    ];
  }

  /** The node's own text, less its type syntax and the punctuation that goes with that. */
  function inside(node: ts.Node): string {
    const { type, typeArguments, typeParameters } = node as Partial<ts.CallExpression & ts.FunctionDeclaration>;
    const listed: readonly ts.Node[] = typeArguments ?? typeParameters ?? [];
    let [written, done] = ['', node.getStart()];
    const replace = (start: number, end: number, by: string) => {
      written += text.slice(done, start) + by;
      done = end;
    };
    ts.forEachChild(node, (child) => {
      if (child === type) replace(child.pos - 1, child.end, '');
      else if (listed.includes(child)) replace(Math.max(done, child.pos - 1), child.end + 1, '');
      else if (isThis(child)) replace(child.pos, child.end + 1, '');
      else if (ts.isParameter(node) && child === node.questionToken) replace(child.pos, child.end, '');
      else replace(child.getStart(), child.end, converted(child));
    });
    return written + text.slice(done, node.end);
  }

  function converted(node: ts.Node): string {
    if (ts.isTypeAliasDeclaration(node)) return doc(`@typedef {${node.type.getText()}} ${node.name.text}`);
    if (ts.isAsExpression(node)) return cast(node.type.getText(), converted(node.expression));
    if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node)) return converted(node.expression);
    if (
      (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
      ts.isIdentifier(node.expression) &&
      node.typeArguments
    )
      return cast(
        `${node.expression.text}<${node.typeArguments.map((each) => each.getText()).join(', ')}>`,
        inside(node),
      );
    const tags = doc(...tagsOf(node));
    // A comment on the line of the statement before would belong to that one.
    return (tags && (ts.isStatement(node) || ts.isAccessor(node)) ? '\n' : '') + tags + inside(node);
  }

  return text.slice(0, file.getStart()) + inside(file);
}
