/** The data that the server's bundles carry, as modules for both the build and the tests. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

function filesIn(folder: string, names: RegExp): [name: string, text: string][] {
  return readdirSync(folder)
    .filter((name) => names.test(name))
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
}

/** The comments are most of these files, and the checker has no use for them. */
const withoutDocs = (text: string): string => text.replace(/\/\*[^]*?\*\//g, '').replace(/^\s+/gm, '');

const MODULES: Readonly<Record<string, () => [string, string][]>> = {
  'embedded:library-source': () => filesIn(join(__dirname, '../shared/src'), /\.ts$/),
  'embedded:typescript-libraries': () =>
    filesIn(dirname(ts.getDefaultLibFilePath({})), /^lib\.(es|dom|decorators).*\.d\.ts$/).map(([name, text]) => [
      name,
      withoutDocs(text),
    ]),
};

export const EMBEDDED = /^embedded:/;

export function embeddedModule(id: string): string {
  const files = MODULES[id]?.();
  if (!files) throw new Error(`there is no module ${id}`);
  return `export default ${JSON.stringify(Object.fromEntries(files))};`;
}
