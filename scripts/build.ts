/** Builds the bundles in dist/ and the library in shared/dist/. */
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { EMBEDDED, embeddedModule } from './embedded.js';
import { noticesFor } from './notices.js';

const embedded: Plugin = {
  name: 'embedded',
  setup(bundler) {
    bundler.onResolve({ filter: EMBEDDED }, ({ path }) => ({ path, namespace: 'embedded' }));
    bundler.onLoad({ filter: /./, namespace: 'embedded' }, ({ path }) => ({ contents: embeddedModule(path) }));
  },
};

/** The command, the server and their workers share one copy of each large module, and load it when they first need it. */
const SHARED = new Map([
  ['typescript', 'typescript'],
  ['embedded:typescript-libraries', 'typescript-libraries'],
  ['scalameta-parsers', 'scalameta'],
]);

/** Each importer would otherwise get a wrapper of its own, with a getter for each of the compiler's 2,000 exports. */
const shared: Plugin = {
  name: 'shared',
  setup(bundler) {
    bundler.onResolve({ filter: /typescript|scalameta/ }, ({ path }) => {
      if (path === 'typescript') return { path, namespace: 'shared' };
      return SHARED.has(path) ? { path: `./${SHARED.get(path) ?? ''}.js`, external: true } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'shared' }, () => ({
      contents: `import { loadBundle } from './server/workspace/bytecode.js';
        export default { ...loadBundle(require('node:path').join(__dirname, 'typescript.js')) };`,
      resolveDir: '.',
    }));
  },
};

const QUICKJS = '@jitl/quickjs-wasmfile-release-sync';

// A package's UMD entry hides its own imports from the bundler.
const common: BuildOptions = {
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  logLevel: 'warning',
  metafile: true,
};

async function buildBundles(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: Object.fromEntries([...SHARED].map(([id, name]) => [name, id])),
      plugins: [embedded],
      minify: true,
    }),
    build({ ...common, entryPoints: { extension: 'client/extension.ts' }, external: ['vscode'], sourcemap: true }),
    build({
      ...common,
      entryPoints: {
        server: 'server/lsp/main.ts',
        'analysis-worker': 'server/lsp/analysis-worker.ts',
        'preview-worker': 'server/lsp/preview-worker.ts',
        'workspace-check-worker': 'server/lsp/workspace-check-worker.ts',
        'syntax-pass-worker': 'server/workspace/syntax-pass-worker.ts',
      },
      plugins: [shared, embedded],
      sourcemap: true,
    }),
    build({
      ...common,
      entryPoints: [{ in: 'client/page/main.ts', out: 'page' }, 'client/page/page.css'],
      entryNames: '[name]',
      platform: 'browser',
      target: 'es2022',
    }),
    // Under its `import` condition, QuickJS's loader needs `import.meta`, which a CommonJS bundle lacks.
    build({
      ...common,
      entryPoints: { 'sandbox-worker': 'server/preview/javascript/sandbox/sandbox-worker.ts' },
      alias: { [`${QUICKJS}/emscripten-module`]: require.resolve(`${QUICKJS}/emscripten-module`) },
    }),
    // QuickJS parses this for each preview. Names are kept, since the library's show in what is printed.
    build({
      ...common,
      entryPoints: { guest: 'server/preview/javascript/guest/main.ts' },
      platform: 'neutral',
      format: 'iife',
      globalName: '$guest',
      minifyWhitespace: true,
    }),
    build({
      ...common,
      entryPoints: { cli: 'server/cli/main.ts' },
      plugins: [shared, embedded],
      sourcemap: true,
      // A script that is compiled from bytecode cannot `import()`.
      supported: { 'dynamic-import': false },
    }),
    build({ ...common, entryPoints: { unchain: 'server/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  ]);
  copyFileSync(require.resolve(`${QUICKJS}/wasm`), 'dist/quickjs.wasm');
  writeFileSync('dist/NOTICES.txt', noticesFor(results.flatMap(({ metafile }) => metafile ?? [])));
  chmodSync('dist/unchain.js', 0o755);
  recordBytecode();
}

/** The examples set the type checker to work. They hold bugs, so the command exits with 1. */
function recordBytecode(): void {
  const env = { ...process.env, UNCHAIN_RECORD_BYTECODE: '1' };
  const { status, stderr } = spawnSync(process.execPath, ['dist/unchain.js', 'check', 'examples', '--no-cache'], {
    env,
  });
  if (status !== 1 || stderr.length > 0)
    throw new Error(`The built command fails on the examples.\n${stderr.toString()}`);
}

function buildLibrary(): void {
  rmSync('shared/dist', { recursive: true, force: true });
  for (const [folder, module] of [
    ['esm', 'es2020'],
    ['cjs', 'commonjs'],
  ] as const) {
    const flags = ['--project', 'shared', '--module', module, '--outDir', `shared/dist/${folder}`];
    execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags], { stdio: 'inherit' });
  }
  writeFileSync('shared/dist/cjs/package.json', '{ "type": "commonjs" }\n');
}

buildBundles().then(buildLibrary, (error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
