/** The editor in a project with heavy dependencies: its first underlines, and a quick fix beside tsserver's errors. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { startEditor } from './tool/editor.js';
import { PAGE, shop } from './tool/shop.js';
import { percentile, timed } from './tool/timing.js';

const file = join(shop(), PAGE.name);
const [uri, text] = [pathToFileURL(file).href, readFileSync(file, 'utf8')];

function startTsserver() {
  const server = spawn(process.execPath, [
    require.resolve('typescript/lib/tsserver.js'),
    '--disableAutomaticTypingAcquisition',
  ]);
  let answer: (body: unknown) => void;
  createInterface(server.stdout).on('line', (line) => {
    if (line.includes('"command":"semanticDiagnosticsSync"')) answer(JSON.parse(line).body);
  });
  let seq = 0;
  const send = (command: string, rest: object) =>
    server.stdin.write(`${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: { file, ...rest } })}\n`);
  send('open', { fileContent: `// a\n${text}` });
  return {
    async errorsAfterEdit() {
      send('change', { line: 1, offset: 4, endLine: 1, endOffset: 5, insertString: `${seq}`.at(-1) });
      send('semanticDiagnosticsSync', {});
      assert.deepEqual(await new Promise((resolve) => (answer = resolve)), []);
    },
    close: () => server.kill(),
  };
}

/** From starting the server to the first underlines of a document. */
async function untilUnderlined(...document: [uri: string, text: string, findings: number]): Promise<number> {
  const start = performance.now();
  const editor = await startEditor();
  await editor.open(...document);
  editor.close();
  return performance.now() - start;
}

/** Each takes its turn in each round, so that all meet the same load. The first is the peer. */
async function report(rounds: number, entrants: Record<string, () => Promise<number>>): Promise<void> {
  const all = Object.entries(entrants).map(([name, run]) => ({ name, run, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { run, times } of all) times.push(await sleep(500).then(run));
  }
  const peer = percentile(all[0]!.times, 0.5);
  for (const { name, times } of all) {
    const median = percentile(times, 0.5);
    console.log(`${name}: ${median.toFixed(0)} ms, ${(median / peer).toFixed(2)}×`);
  }
}

async function main(): Promise<void> {
  await report(7, {
    'start-up, to the diagnostics of an empty document': () => untilUnderlined('untitled:empty', '', 0),
    "start-up, to a page's underlines": () => untilUnderlined(uri, text, PAGE.findings),
  });

  const [tsserver, editor] = [startTsserver(), await startEditor()];
  const page = await editor.open(uri, text, PAGE.findings);
  const quickFixAfterEdit = async () => {
    await page.type();
    const [action] = await page.actions({ line: PAGE.line + 1, character: PAGE.character });
    assert.ok(action?.isPreferred, 'the fix is safe');
  };
  await Promise.all([tsserver.errorsAfterEdit(), quickFixAfterEdit()]);
  await report(11, {
    "an edit, to tsserver's errors": () => timed(tsserver.errorsAfterEdit),
    'an edit, to the quick fix': () => timed(quickFixAfterEdit),
  });
  tsserver.close();
  editor.close();
}

void main();
