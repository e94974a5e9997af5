/** Cuts the compiler's declarations of ECMAScript and the DOM into one piece for each global name. */
import { basename } from 'node:path';
import ts from 'typescript';

type StandardLibrary = typeof import('embedded:typescript-libraries').default;

/** The comments are most of these files, and the checker has no use for them. */
const withoutDocs = (text: string): string => text.replace(/\/\*[^]*?\*\//g, '').replace(/^\s+/gm, '');

const nameOf = (statement: ts.Statement): ts.Node | undefined =>
  ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]?.name
    : (statement as ts.DeclarationStatement).name;

export function standardLibrary(): StandardLibrary {
  const program = ts.createProgram([require.resolve('typescript/lib/lib.esnext.d.ts')], {
    lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const globals = new Map<string, StandardLibrary['globals'][number]>();
  const modules: Record<string, string> = {};
  for (const file of program.getSourceFiles()) {
    const origin = basename(file.fileName);
    if (ts.isExternalModule(file)) modules[origin] = withoutDocs(file.text);
    for (const statement of ts.isExternalModule(file) ? [] : file.statements) {
      const node = nameOf(statement);
      const symbol = node && checker.getSymbolAtLocation(node);
      if (!symbol) throw new Error(`${origin} has a statement with no name: ${statement.getText()}`);
      const { name } = symbol;
      const known = globals.get(name) ?? { name, flags: symbol.flags & ~ts.SymbolFlags.Transient, origin, text: '' };
      globals.set(name, { ...known, text: `${known.text}${withoutDocs(statement.getText())}\n` });
    }
  }
  return { globals: [...globals.values()], modules };
}
