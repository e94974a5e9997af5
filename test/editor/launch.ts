/** Runs the editor suite against the packaged extension: in desktop VS Code, or with `--browser` in code-server. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { findTool } from '../support/tools.js';
import { withWorkbench, type Workbench } from './code-server.js';
import { panelSteps } from './panel.js';
import { runSteps } from './steps.js';
import { workspaceSteps } from './whole-workspace.js';
import { copyOfExamples } from './workspace.js';

const VSIX = resolve('unchain.vsix');
const PARTS = ['fixes', 'panel', 'workspace'];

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

async function runSuite({ page, open }: Workbench, workspace: string, paths: Paths): Promise<boolean> {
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
  return (await exited) === 0;
}

/** Each part has a window of its own. Naming some on the command line leaves out the others. */
async function inBrowser(workspace: string, paths: Paths): Promise<number> {
  const browser = findTool('chromium', 'chromium-browser', 'google-chrome');
  if (!browser) return 0;
  const isAsked = (part: string) => !process.argv.some((each) => PARTS.includes(each)) || process.argv.includes(part);
  const passed: boolean[] = [];
  const examples = copyOfExamples();
  try {
    if (isAsked('fixes') || isAsked('panel')) {
      await withWorkbench(VSIX, browser, async (first) => {
        if (isAsked('fixes')) passed.push(await runSuite(first, workspace, paths));
        const second = await first.another();
        if (isAsked('panel')) passed.push(await runSteps(second.page, panelSteps(second, examples)));
      });
    }
    if (isAsked('workspace') && findTool('scala')) {
      const test = (workbench: Workbench) =>
        runSteps(workbench.page, workspaceSteps(workbench, join(dirname(examples), 'folders')));
      passed.push(await withWorkbench(VSIX, browser, test, { asksForTrust: true }));
    }
  } finally {
    rmSync(dirname(examples), { recursive: true, force: true });
  }
  return passed.includes(false) ? 1 : 0;
}

const workspace = copyOfExamples();
void (process.argv.includes('--browser') ? inBrowser : onDesktop)(
  workspace,
  buildSuite(join(dirname(workspace), 'suite')),
)
  .then((code) => (process.exitCode = code))
  .finally(() => rmSync(dirname(workspace), { recursive: true, force: true }));
