/** A warm preview through the language server, beside starting Node to evaluate the same code, as one would without it. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { PREVIEW_REQUEST, type PreviewResponse } from '../../shared/protocol.js';

const WARM_UPS = 10;
const RUNS = 31;
/** A user previews once in a while, and the sandbox gets ready in between. */
const PAUSE_MS = 50;

const CHAIN = 'xs.map((x, i) => (x > 4 ? i : -1)).filter((i) => i >= 0)';
const FROM_FILE = `const xs = [3, 8, 5, 1];\n${CHAIN};`;
const SAMPLED = `export const f = (xs: number[]) =>\n${CHAIN};`;

const server = spawn(process.execPath, ['dist/unchain.js', 'lsp', '--stdio']);
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);

/** Each case is timed in each round, so that all meet the same load. */
async function mediansOf(cases: Record<string, (round: number) => unknown>): Promise<Record<string, number>> {
  const times = Object.entries(cases).map(([name, run]) => ({ name, run, all: [] as number[] }));
  for (let round = 0; round < WARM_UPS + RUNS; round++) {
    for (const { run, all } of times) {
      await sleep(PAUSE_MS);
      const start = performance.now();
      await run(round);
      if (round >= WARM_UPS) all.push(performance.now() - start);
    }
  }
  return Object.fromEntries(times.map(({ name, all }) => [name, all.sort((a, b) => a - b)[RUNS >> 1]!]));
}

let version = 0;
const uri = 'untitled:bench';

async function preview(text: string | undefined, given = {}): Promise<void> {
  if (text !== undefined) {
    const change = { textDocument: { uri, version: ++version }, contentChanges: [{ text }] };
    await connection.sendNotification('textDocument/didChange', change);
  }
  const cursor = { line: 1, character: 4 };
  const response = await connection.sendRequest<PreviewResponse>(PREVIEW_REQUEST, {
    uri,
    range: { start: cursor, end: cursor },
    given,
  });
  assert.equal(response.preview.rewrite?.same, true);
}

async function main(): Promise<void> {
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, capabilities: {} });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version, text: '' },
  });
  const start = performance.now();
  await preview(FROM_FILE);
  console.log(`The first preview took ${Math.round(performance.now() - start)} ms.\n`);

  const peer = '`node -p`, the value alone';
  const medians = await mediansOf({
    'After an edit, with inputs from the file': (round) => preview(`${FROM_FILE} // ${round}`),
    'After an edit, with a sample from a type': (round) => preview(`${SAMPLED} // ${round}`),
    'After editing an input': (round) => preview(undefined, { xs: `[${round}, 9]` }),
    [peer]: () => execFileSync(process.execPath, ['-p', FROM_FILE]),
  });
  console.log('| Preview | Median | Against `node -p` |\n|---|---|---|');
  for (const [name, median] of Object.entries(medians)) {
    console.log(`| ${name} | ${median.toFixed(0)} ms | ${(median / medians[peer]!).toFixed(2)}× |`);
  }
}

void main().finally(() => {
  connection.dispose();
  server.kill();
});
