/** From a keystroke to its diagnostics in a real 3,000-line file, beside a bare parse of that file. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { LARGE_RESTS_AFTER_MS } from '../../server/lsp/analysis-threads.js';
import { TYPING_PAUSE_MS } from '../../server/lsp/diagnostics.js';
import { unpacked } from '../ecosystem/packages.js';
import { percentile } from './tool/timing.js';

const KEYSTROKES = 100;
const EDITS = Number(process.env.EDITS ?? 5000);

const SETTLED = 'export const odd = (xs: number[]) => [...xs.keys()].filter((i) => xs[i] % 2);\n';
const TYPED = 'export const named = (o: { xs: string[] }) => o.xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\n';

const path = join(unpacked('matrix-js-sdk@30.2.0'), 'src/webrtc/call.ts');
const real = readFileSync(path, 'utf8');

const server = spawn(process.execPath, ['dist/unchain.js', 'lsp', '--stdio']);
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const waiting = new Map<string, (count: number) => void>();
connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) =>
  waiting.get(`${uri} ${version}`)?.(diagnostics.length),
);

/** Opens a document. The function that it gives types into a comment, and waits for that version's diagnostics. */
async function open(uri: string, body: string, findings: number) {
  let version = 1;
  const published = () =>
    new Promise<void>((done) => waiting.set(`${uri} ${version}`, (count) => count >= findings && done()));
  const textDocument = { uri, languageId: 'typescript', version, text: `// a\n${body}` };
  await Promise.all([published(), connection.sendNotification('textDocument/didOpen', { textDocument })]);
  const range = { start: { line: 0, character: 3 }, end: { line: 0, character: 4 } };
  return async () => {
    const change = { textDocument: { uri, version: ++version }, contentChanges: [{ range, text: 'ab'[version % 2] }] };
    await Promise.all([published(), connection.sendNotification('textDocument/didChange', change)]);
  };
}

/** An editor asks for these as the cursor moves, which sets the type checker to work. */
function askForActions(uri: string): Promise<unknown> {
  const start = { line: 0, character: 0 };
  const params = { textDocument: { uri }, range: { start, end: start }, context: { diagnostics: [] } };
  return connection.sendRequest('textDocument/codeAction', params);
}

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function report(name: string, type: () => Promise<void>, meanwhile?: () => unknown): Promise<void> {
  const [typing, parsing]: [number[], number[]] = [[], []];
  for (let round = -20; round < KEYSTROKES; round++) {
    meanwhile?.();
    const waited = (await timed(type)) - TYPING_PAUSE_MS;
    const parsed = await timed(() => ts.createSourceFile(path, real, ts.ScriptTarget.Latest));
    await sleep(60);
    if (round < 0) continue;
    typing.push(waited);
    parsing.push(parsed);
  }
  const [ours, bare] = [percentile(typing, 0.95), percentile(parsing, 0.95)];
  console.log(`${name}: ${ours.toFixed(0)} ms, ${(ours / bare).toFixed(1)}× a bare parse (${bare.toFixed(0)} ms)`);
}

const residentMegabytes = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024;

async function main(): Promise<void> {
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  assert.ok(real.split('\n').length >= 3000);
  console.log(`At the 95th percentile, less the ${TYPING_PAUSE_MS} ms that the server waits for more typing:`);

  const inSettled = await open('untitled:settled', real + SETTLED, 1);
  await report('a finding that syntax settles', inSettled);
  await report('a finding that needs types', await open(pathToFileURL(path).href, real + TYPED, 1));

  const inSmall = await open('untitled:small', TYPED, 1);
  const resident: string[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await inSmall();
    await askForActions('untitled:small');
    if (edit % (EDITS / 5) === 0) resident.push(residentMegabytes().toFixed(0));
  }
  console.log(`Resident memory after each ${EDITS / 5} edits: ${resident.join(', ')} MB`);

  const inHuge = await open('untitled:huge', real.replace(/^import [^;]*;/gm, '').repeat(17) + TYPED, 1);
  let most = 0;
  await report('while a 50,000-line file is edited too', inSettled, () => {
    most = Math.max(most, residentMegabytes());
    void inHuge();
  });
  console.log(`Resident memory while it is edited: at most ${most.toFixed(0)} MB`);
  await inHuge();
  await sleep(2 * LARGE_RESTS_AFTER_MS);
  console.log(`Resident memory once it is only open: ${residentMegabytes().toFixed(0)} MB`);
}

void main().finally(() => {
  connection.dispose();
  server.kill();
});
