import { describe, expect, test } from 'vitest';
import { failed, preview, succeeded } from './marked.js';

describe('runaway code is stopped, and the next preview works', () => {
  test.each([
    ['for (;;) try { for (;;) {} } catch {}\n1', 'timeout', /2 s/],
    ['for (;;) await 0;\n1', 'timeout', /2 s/],
    ['for (;;) console.log("again");\n1', 'timeout', /2 s/],
    ['/^(a+)+$/.test("a".repeat(60) + "b")', 'timeout', /2 s/],
    ['Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1)', 'timeout', /2 s/],
    ['await new Promise(() => {})', 'timeout', /never settles/],
    ['const all = [];\nfor (;;) all.push(new Uint8Array(1e8));\n1', 'memory', /256 MB/],
    ['try { new Uint8Array(3e8); } catch {}\n1', 'memory', /256 MB/],
    ['const down = (n: number): number => down(n + 1) + 1;\ndown(0)', 'thrown', /Stack overflow/],
    ['const down = (n: number): number[] => [n].flatMap(down);\ndown(0)', 'thrown', /Stack overflow/],
  ])('%j', async (code, kind, message) => {
    expect((await failed(code)).error).toEqual({ kind, message: expect.stringMatching(message) });
    expect((await succeeded('1 + 1')).json).toBe(2);
  });

  test('when it is cancelled', async () => {
    await expect(preview('for (;;) {}\n1', { signal: AbortSignal.timeout(200) })).rejects.toThrow(/timeout/);
    expect((await succeeded('1 + 1')).json).toBe(2);
  });
});

test('a recursion as deep as Node allows runs', async () => {
  expect((await succeeded('const sum = (n: number): number => n && n + sum(n - 1);\nsum(10000)')).json).toBe(
    50_005_000,
  );
});

test('a flood of logs is cut, with a count', async () => {
  const { logs } = await succeeded('range(0, 5000).map((i) => console.log(i)).length');
  expect([logs.length, logs.at(-1)]).toEqual([201, '… 4800 more']);
});

test('no host object is in reach, and nothing is left of the preview before', async () => {
  await succeeded('(Array.prototype as any).left = 1');
  const code =
    '[typeof process, typeof require, [].constructor.constructor("return typeof process")(), typeof [].left]';
  expect((await succeeded(code)).json).toEqual(Array(4).fill('undefined'));
});

test.each([
  ['import { load } from "pkg";\n«load().map(String)»', /`load`, from 'pkg'/, 'load'],
  ['import * as fs from "node:fs";\n«fs.readdirSync(".")»', /node:fs/, 'fs'],
  ['import { connect } from "pkg";\nconst db = connect();\n«db.all().map(String)»', /'pkg'/, 'connect'],
  ['import { nothing } from "./missing";\n«nothing»', /\.\/missing/, 'nothing'],
  ['new Intl.NumberFormat().format(1)', /Intl/, 'Intl'],
  ['new URL("a:b").href', /URL/, 'URL'],
  ['globalThis.structuredClone([])', /structuredClone/, 'structuredClone'],
  ['(() => { try { return structuredClone([1]); } catch { return []; } })()', /structuredClone/, 'structuredClone'],
  ['(1234.5).toLocaleString()', /Intl/, undefined],
  ['["é", "z"].sort((a, b) => a.localeCompare(b))', /Intl/, undefined],
  ['[3, 1, 2].sort((a, b) => a > b)', /comparator/, undefined],
  ['new Date("1/2/24")', /ISO/, undefined],
])('%j is unavailable', async (marked, message, missing) => {
  expect((await failed(marked)).error).toEqual({
    kind: 'unavailable',
    message: expect.stringMatching(message),
    missing,
  });
});

test.each([
  ['[1].map(() => { throw new RangeError("too far"); })', 'RangeError: too far'],
  ['await Promise.reject({ code: 1 })', 'It throws { code: 1 }.'],
  ['const xs = JSON.parse("[");\n«xs»', expect.stringMatching(/^On line 1: SyntaxError/)],
])('%j throws', async (marked, message) => expect((await failed(marked)).error).toEqual({ kind: 'thrown', message }));
