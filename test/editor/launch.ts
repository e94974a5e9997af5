/** Runs the editor suite against the packaged extension: in desktop VS Code, or with `--browser` in code-server. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { findTool } from '../support/tools.js';
import { withWorkbench } from './code-server.js';
import { testPanel } from './panel.js';
import { copyOfExamples } from './workspace.js';

const VSIX = resolve('unchain.vsix');

interface Paths extends Record<string, string> {
  readonly extensionDevelopmentPath: string;
  readonly extensionTestsPath: string;
}

/** VS Code runs a suite inside an extension under development. An empty one leaves the installed Unchain to be tested. */
function buildSuite(folder: string): Paths {
  const paths = { extensionDevelopmentPath: folder, extensionTestsPath: join(folder, 'suite.js') };
  mkdirSync(folder);
  const manifest = {
    name: 'suite',
    publisher: 'unchain',
    version: '0.0.0',
    engines: { vscode: '*' },
    main: 'suite.js',
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  const define = { TSC: JSON.stringify(require.resolve('typescript/bin/tsc')), NODE: JSON.stringify(process.execPath) };
  buildSync({
    entryPoints: ['test/editor/suite.ts'],
    outfile: paths.extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    define,
  });
  return paths;
}

async function onDesktop(workspace: string, paths: Paths): Promise<number> {
  await runVSCodeCommand(['--install-extension', VSIX, '--force']);
  return runTests({ ...paths, launchArgs: [workspace, '--disable-workspace-trust'] });
}

async function inBrowser(workspace: string, paths: Paths): Promise<number> {
  const browser = findTool('chromium', 'chromium-browser', 'google-chrome');
  if (!browser) return 0;
  return withWorkbench(VSIX, browser, async ({ page, open, another }) => {
    let exit: (code: number) => void = () => undefined;
    const exited = new Promise<number>((settle, fail) => {
      exit = settle;
      setTimeout(() => fail(new Error('the suite did not end within ten minutes')), 600_000).unref();
    });
    await page.exposeFunction('codeAutomationExit', exit);
    await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
      // The rest is the workbench's own chatter.
      if (/^(ok |FAILS |editor: )/.test(String(parts[0]))) console.log(...parts);
    });
    await open(workspace, paths);
    const code = await exited;
    return (await testPanel(await another())) ? code : 1;
  });
}

const workspace = copyOfExamples();
void (process.argv.includes('--browser') ? inBrowser : onDesktop)(
  workspace,
  buildSuite(join(dirname(workspace), 'suite')),
)
  .then((code) => (process.exitCode = code))
  .finally(() => rmSync(dirname(workspace), { recursive: true, force: true }));
