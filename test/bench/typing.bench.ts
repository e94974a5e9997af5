/** From a keystroke to its diagnostics or its fix-all action in a real 3,000-line file, beside a bare parse of it. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { LARGE_RESTS_AFTER_MS } from '../../server/lsp/analysis-threads.js';
import { TYPING_PAUSE_MS } from '../../server/lsp/diagnostics.js';
import { unpacked } from '../ecosystem/packages.js';
import { startEditor } from './tool/editor.js';
import { percentile, timed } from './tool/timing.js';

const KEYSTROKES = 100;
const EDITS = Number(process.env.EDITS ?? 3000);

const SETTLED = Array.from(
  { length: 10 },
  (_, n) => `export const above${n} = (xs: number[]) => xs.map((x, i) => (x > ${n} ? i : -1)).filter((i) => i >= 0);\n`,
).join('');
const TYPED =
  'export const named = (o: Pick<Sheet, "xs">) => o.xs.map((x, i) => (x ? i : -1)).filter((i) => i >= 0);\ninterface Sheet { xs: string[] }\n';

const path = join(unpacked('matrix-js-sdk@30.2.0'), 'src/webrtc/call.ts');
const real = readFileSync(path, 'utf8');
const uriOf = (name: string) => pathToFileURL(join(path, '..', name)).href;

async function report(name: string, work: () => Promise<unknown>, pause = TYPING_PAUSE_MS): Promise<void> {
  const [waits, parses]: [number[], number[]] = [[], []];
  for (let round = -20; round < KEYSTROKES; round++) {
    const waited = (await timed(work)) - pause;
    await sleep(100);
    const parsed = await timed(() => ts.createSourceFile(path, real, ts.ScriptTarget.Latest));
    if (round < 0) continue;
    waits.push(waited);
    parses.push(parsed);
  }
  const [ours, bare] = [percentile(waits, 0.95), percentile(parses, 0.95)];
  console.log(`${name}: ${ours.toFixed(0)} ms, ${(ours / bare).toFixed(1)}× a bare parse (${bare.toFixed(0)} ms)`);
}

async function main(): Promise<void> {
  assert.ok(real.split('\n').length >= 3000);
  const editor = await startEditor();
  console.log(
    `At the 95th percentile. Diagnostics are less the ${TYPING_PAUSE_MS} ms that the server waits for more typing.`,
  );

  const settled = await editor.open(uriOf('settled.ts'), real + SETTLED, 10);
  await report('diagnostics of ten chains that annotations settle', settled.typeAndWait);
  const fixAll = async () => {
    await settled.type();
    assert.equal((await settled.actions(undefined, ['source.fixAll'])).length, 1);
  };
  await report('their fix-all action', fixAll, 0);
  const typed = await editor.open(uriOf('typed.ts'), real + TYPED, 1);
  await report('diagnostics of a chain that needs the checker', typed.typeAndWait);

  const small = await editor.open('untitled:small', TYPED, 1);
  const resident: string[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await small.type();
    assert.ok((await small.actions({ line: 1, character: 55 })).length > 0);
    if (edit % (EDITS / 5) === 0) resident.push(editor.megabytes().toFixed(0));
  }
  console.log(`Resident memory after each ${EDITS / 5} edits: ${resident.join(', ')} MB`);

  const huge = await editor.open('untitled:huge', real.replace(/^import [^;]*;/gm, '').repeat(17) + TYPED, 1);
  let most = 0;
  const watch = setInterval(() => (most = Math.max(most, editor.megabytes())), 1000);
  await report('the ten chains, while a 50,000-line file is edited too', () => huge.type().then(settled.typeAndWait));
  clearInterval(watch);
  console.log(`Resident memory while it is edited: at most ${most.toFixed(0)} MB`);
  await huge.typeAndWait();
  await sleep(2 * LARGE_RESTS_AFTER_MS);
  console.log(`Resident memory once it is only open: ${editor.megabytes().toFixed(0)} MB`);
  editor.close();
}

void main();
