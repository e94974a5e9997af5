/** The data that the server's bundles carry, as modules for both the build and the tests. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { standardLibrary } from './standard-library.js';

function librarySource(): Record<string, string> {
  const folder = join(__dirname, '../shared/src');
  const names = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

const MODULES: Readonly<Record<string, () => object>> = {
  'embedded:library-source': librarySource,
  'embedded:typescript-libraries': standardLibrary,
};

export const EMBEDDED = /^embedded:/;

export function embeddedModule(id: string): string {
  const content = MODULES[id]?.();
  if (!content) throw new Error(`there is no module ${id}`);
  return `export default ${JSON.stringify(content)};`;
}
