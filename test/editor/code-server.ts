/** A real VS Code without a download from Microsoft: the workbench from the npm package `code-server`, in Chromium. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

/** The last release that runs on Node 20. */
const VERSION = '4.100.3';

function installedWorkbench(): string {
  const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'unchain', `code-server-${VERSION}`);
  const workbench = join(home, 'node_modules/code-server/lib/vscode');
  const stamp = join(home, 'installed');
  if (existsSync(stamp)) return workbench;

  console.log(`Installing code-server ${VERSION} in ${home}`);
  // `npm run` passes its own project's settings down through the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/.test(name)),
  );
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'inherit' });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), '{ "private": true }');
  npm(home, 'install', '--ignore-scripts', `code-server@${VERSION}`);
  for (const folder of [workbench, join(workbench, 'extensions')])
    npm(folder, 'install', '--omit=dev', '--ignore-scripts');
  npm(workbench, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  writeFileSync(stamp, '');
  return workbench;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function untilReady(origin: string): Promise<void> {
  for (let attempt = 0; attempt < 300; attempt++) {
    if (
      await fetch(`${origin}/version`).then(
        ({ ok }) => ok,
        () => false,
      )
    )
      return;
    await sleep(200);
  }
  throw new Error('code-server did not start within a minute');
}

export interface Workbench {
  readonly page: Page;
  /** Opens a folder or a `.code-workspace` file. The payload's values are paths: `openFile`, `extensionTestsPath`… */
  readonly open: (folder: string, payload: Record<string, string>) => Promise<void>;
  /** Closes this window, and gives a new one that remembers nothing of it. */
  readonly another: (options?: BrowserContextOptions) => Promise<Workbench>;
}

async function windowIn(browser: Browser, host: string, options?: BrowserContextOptions): Promise<Workbench> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(90_000);
  await page.context().route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  return {
    page,
    async open(folder, payload) {
      const pairs = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${host}${path}`]);
      const query = {
        [folder.endsWith('.code-workspace') ? 'workspace' : 'folder']: folder,
        payload: JSON.stringify(pairs),
      };
      await page.goto(`http://${host}/?${new URLSearchParams(query).toString()}`);
    },
    another: (next) => page.close().then(() => windowIn(browser, host, next)),
  };
}

/** Installs the .vsix in a fresh profile, and hands over a browser page for the workbench. */
export async function withWorkbench<T>(
  vsix: string,
  browserPath: string,
  use: (workbench: Workbench) => Promise<T>,
  { asksForTrust = false } = {},
): Promise<T> {
  const data = mkdtempSync(join(tmpdir(), 'unchain-editor-'));
  const main = [
    join(installedWorkbench(), 'out/server-main.js'),
    '--server-data-dir',
    data,
    '--extensions-dir',
    join(data, 'extensions'),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  execFileSync(process.execPath, [...main, '--install-extension', vsix], { env, stdio: 'inherit' });

  const port = await freePort();
  const host = `127.0.0.1:${port}`;
  const flags = [
    '--without-connection-token',
    '--accept-server-license-terms',
    ...(asksForTrust ? [] : ['--disable-workspace-trust']),
    '--telemetry-level',
    'off',
  ];
  const server = spawn(process.execPath, [...main, '--host', '127.0.0.1', '--port', String(port), ...flags], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  try {
    await untilReady(`http://${host}`);
    const browser = await chromium.launch({
      executablePath: browserPath,
      args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    try {
      return await use(await windowIn(browser, host));
    } finally {
      await browser.close();
    }
  } finally {
    if (server.pid !== undefined) process.kill(-server.pid, 'SIGKILL');
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  }
}
