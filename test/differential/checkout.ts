/** Bundles the fixer of a checkout, which may be of another commit, so that a worker can load it. */
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import type * as Embedded from '../../scripts/embedded.js';

export async function bundleFixer(checkout: string, outfile: string): Promise<void> {
  const root = resolve(checkout);
  const requireThere = createRequire(join(root, 'package.json'));
  const { EMBEDDED, embeddedModule } = requireThere('./scripts/embedded.ts') as typeof Embedded;
  const compiler = requireThere.resolve('typescript');
  await build({
    entryPoints: [join(root, 'test/support/memory.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    external: [compiler],
    logLevel: 'error',
    plugins: [
      {
        name: 'checkout',
        setup(bundler) {
          bundler.onResolve({ filter: EMBEDDED }, ({ path }) => ({ path, namespace: 'made' }));
          bundler.onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: 'made' }));
          // A copy spares a getter on each use of the compiler's exports.
          bundler.onLoad({ filter: /./, namespace: 'made' }, ({ path }) => ({
            contents: EMBEDDED.test(path)
              ? embeddedModule(path)
              : `export default { ...require(${JSON.stringify(compiler)}) };`,
            resolveDir: root,
          }));
        },
      },
    ],
  });
}
