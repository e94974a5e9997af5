import { expect, test } from 'vitest';
import { startEditor } from '../support/lsp-client.js';
import { Project } from '../support/project.js';

const USE =
  "import { xs } from '@/data';\nexport const odd = xs.map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0);\n";

/** The same source in each package, where `@/data` has another type or the config another opinion. */
function monorepo() {
  const packageOf = (name: string, data: string, config?: object) => ({
    [`packages/${name}/package.json`]: '{}',
    [`packages/${name}/tsconfig.json`]: JSON.stringify({
      extends: '../../tsconfig.base.json',
      compilerOptions: { paths: { '@/*': ['./src/*'] } },
      include: ['src'],
    }),
    [`packages/${name}/src/data.ts`]: `export const xs${data};\n`,
    [`packages/${name}/src/use.ts`]: USE,
    [`packages/${name}/unchain.json`]: config ? JSON.stringify(config) : null,
  });
  return new Project({
    'tsconfig.base.json': '{ "compilerOptions": { "strict": true, "noEmit": true, "types": [], "lib": ["es2022"] } }',
    'unchain.json': '{ "rules": { "indices-where": "warning" } }',
    ...packageOf('plain', ' = [3, 4]'),
    ...packageOf('own', ' = [3, 4]', { helperFolder: 'src/made' }),
    ...packageOf('quiet', ' = [3, 4]', { rules: { 'indices-where': 'off' } }),
    ...packageOf('vague', ': any = [3, 4]', {}),
  });
}

test('each package has its own config, types and helper', () => {
  const project = monorepo();
  const { findings } = JSON.parse(project.unchain('check', '--format', 'json').stdout);
  expect(findings).toMatchObject([
    { file: 'packages/own/src/use.ts', severity: 'info', fix: { safe: true } },
    { file: 'packages/plain/src/use.ts', severity: 'warning', fix: { safe: true } },
    { file: 'packages/vague/src/use.ts', severity: 'info', fix: { safe: false } },
  ]);
  expect(
    project
      .fixed()
      .files()
      .filter((name) => name.includes('helpers')),
  ).toEqual(['packages/own/src/made/unchain.helpers.ts', 'packages/plain/src/unchain.helpers.ts']);
  project.run(require.resolve('typescript/bin/tsc'), '--project', 'packages/own');
});

test('one server keeps apart packages, and folders outside its root', async () => {
  const project = monorepo();
  const editor = await startEditor(new Project());
  const open = (name: string) => editor.open(`../${project.root.split(/[\\/]/).at(-1)}/packages/${name}/src/use.ts`);
  const [plain, quiet, vague] = [await open('plain'), await open('quiet'), await open('vague')];
  await editor.diagnostics(quiet, 0);
  const verdictOn = async (uri: string) => {
    const [{ range, severity }] = await editor.diagnostics(uri, 1);
    return [severity, (await editor.actions(uri, range))[0].isPreferred];
  };
  expect([await verdictOn(plain), await verdictOn(vague)]).toEqual([
    [2, true],
    [3, false],
  ]);
});
