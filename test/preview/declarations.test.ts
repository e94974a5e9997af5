import { describe, expect, test } from 'vitest';
import { failed, succeeded, type Options } from './marked.js';

const originOf = async (marked: string, options?: Options) =>
  (await succeeded(marked, options)).inputs.find(({ name }) => name === 'xs')?.origin;

describe('a value from the file is the true one', () => {
  test.each<[string, unknown]>([
    ['while (true) {}\nconst xs = [1];\nthrow 0;\n«xs»', [1]],
    ['const n = 1;\nconst outer = () => n;\nfunction f() { const n = 2; return «[n, outer()]»; }', [2, 1]],
    ['function f() { return «later(xs)»; }\nconst xs = [1];\nfunction later(a) { return a; }', [1]],
    ['const { a: [xs], b = 2 } = { a: [[1]] } as any, boom = (() => { throw 0; })();\n«[xs, b]»', [[1], 2]],
    [
      'enum E { A = 1, B = A * 2 }\nnamespace N { export const k = 3; }\nclass C { n = E.B; }\n«[new C().n, N.k]»',
      [2, 3],
    ],
    ['function f(a: 1): 1;\nfunction f(a) { return a; }\ninterface xs {}\nconst xs = [1];\n«xs.map(f)»', [1]],
    ['const xs = [];\nxs.push(1);\nfor (let i = 2; i < 4; i++) xs.push(i);\n«xs»;\nxs.push(9);', [1, 2, 3]],
    ['let xs = [1];\nif (xs.length) { xs = [3]; }\n«xs»', [3]],
    ['let xs;\nxs = [3];\nxs = «xs.concat(4)»;', [3, 4]],
    ['let xs = [1], ys = [2];\n[xs, ys] = [ys, xs];\n«xs»', [2]],
    ['let n = 1;\nn++;\nconst xs = [n];\nn += 5;\n«[xs, n]»', [[2], 7]],
    ['const xs = [2, 1];\nconst sorted = xs.sort();\n«xs»', [1, 2]],
    ['const xs = [1, 2];\nxs.length = 1;\n«xs»', [1]],
    ['const xs = [1];\nconst alias = xs;\nalias.push(2);\n«xs»', [1, 2]],
    ['const xs = [1];\nconst box = { xs };\nbox.xs.push(2);\n«xs»', [1, 2]],
    ['const xs = [1];\nconst box = { xs };\nxs.push(2);\n«box»', { xs: [1, 2] }],
    ['const xs = [1], all = [];\nall.push(xs);\nall[0].push(2);\n«xs»', [1, 2]],
    ['const xs = [{ n: 1 }];\nxs.forEach((x) => { x.n++; });\n«xs»', [{ n: 2 }]],
    ['const xs = [{ n: 1 }];\nfor (const x of xs) x.n++;\n«xs»', [{ n: 2 }]],
    ['const xs = [{ n: 1 }];\nconst [x] = [...xs].filter(Boolean);\nx.n = 5;\n«xs»', [{ n: 5 }]],
    ['const xs = [{ n: 1 }];\nxs.find((x) => x.n)!.n = 5;\n«xs»', [{ n: 5 }]],
    ['const xs = { a: 1, b: 2 };\ndelete xs.a;\nObject.assign(xs, { c: 3 });\n«xs»', { b: 2, c: 3 }],
    ['const xs = {};\n[1].reduce((all, k) => Object.assign(all, { [k]: k }), xs);\n«xs»', { 1: 1 }],
    ['const xs = [];\nfunction add(x) { xs.push(x); }\nadd(1);\n[2].forEach(add);\n«xs»;\nadd(3);', [1, 2]],
    ['const xs = [];\nconst fill = (list) => list.push(1);\nfill(xs);\n«xs»', [1]],
    ['const xs = [];\nconst get = () => xs;\nget().push(1);\n«xs»', [1]],
    ['const xs = [];\nclass A { add() { xs.push(1); } }\nconst a = new A();\na.add();\n«xs»', [1]],
    ['const xs = [];\nconst api = { add() { xs.push(1); } };\napi.add();\n«xs»', [1]],
    ['const xs = [1];\nArray.prototype.push.apply(xs, [2]);\n«xs»', [1, 2]],
    ['const xs = new Map();\nxs.set(1, []);\nxs.get(1).push(2);\n«[...xs]»', [[1, [2]]]],
    ['const make = () => { let n = 0; return () => ++n; };\nconst next = make();\nnext();\n«next()»', 2],
    ['const xs = [1, 2].values();\nxs.next();\n«[...xs]»', [2]],
    ['function* g() { yield 1; }\nconst xs = g();\nconst all = [...xs];\n«[...xs]»', []],
    ['function f() { if (1) { var xs = [1]; } return «xs»; }', [1]],
    ['var xs = [1];\nvar xs = [2];\n«xs»', [2]],
    ['function f() { const xs = []; xs.push(1); { xs.push(2); return «xs»; } }', [1, 2]],
    ['for (;;) { const xs = []; xs.push(1); «xs»; xs.push(2); }', [1]],
    ['const xs = [1];\nconst spin = (list) => { while (list.length) {} };\nspin(xs);\n«xs»', [1]],
    ['const xs = [{ n: 1 }];\nconst f = () => «xs»;\nconsole.log([...xs].sort(), JSON.stringify(xs));', [{ n: 1 }]],
    ['enum E { A }\nexport function log() { report(E.A); }\nconst xs = [E.A];\nexport const f = () => «xs»;', [0]],
    ['function A() {}\nA.prototype.n = function () { return 1; };\n«new A().n()»', 1],
  ])('%j', async (marked, value) => {
    const { json, inputs } = await succeeded(marked);
    expect(json).toEqual(value);
    expect(inputs.filter(({ origin }) => origin !== 'file')).toEqual([]);
  });

  test('what a declaration prints is not the output of the selection', async () => {
    expect((await succeeded('const xs = [1].map((x) => (console.log(x), x));\n«xs»')).logs).toEqual([]);
  });
});

describe('a value that the text does not settle is a sample', () => {
  test.each([
    'const xs = [1];\nexport function add() { xs.push(2); }\nexport const f = () => «xs»;',
    'let xs = [1];\nconst f = () => «xs»;\nxs = [2];',
    'const xs = [1];\nfor (const n of [1, 2]) { «xs»; xs.push(n); }',
    'const xs = [1];\n[1, 2].forEach((n) => { «xs»; xs.push(n); });',
    'const xs = [1];\nif (xs.pop()) { «xs» }',
    'const xs = [1];\nString(xs.pop(), «xs»);',
    'import { fill } from "pkg";\nconst xs = [1];\nfill(xs);\n«xs»',
    'const xs = [1];\nsetTimeout(() => xs.push(2));\nawait 0;\n«xs»',
    'function f(n: number) { const xs = []; xs.push(n); return «xs»; }',
    'function f(add: Function) { const xs = [1]; add(xs); return «xs»; }',
    'function f(ys: number[]) { const xs = ys.map(String); return «xs»; }',
    'function f() { const xs = [1]; if (Math.abs(1)) { xs.push(2); return; } return «xs»; }',
    'import { load } from "pkg";\nconst xs = await load();\n«xs.map((x) => x.id)»',
    'import { connect } from "pkg";\nconst db = connect();\nconst xs = await db.query();\n«xs.map((x) => x.id)»',
    'const xs = typeof window === "undefined" ? [1] : [2];\n«xs»',
    'declare const xs: number[];\n«xs»',
    'export const xs: number[] = [];\nexport const f = () => «xs»;',
    'for (const xs of [[1], [2]]) «xs.map(String)»;',
    'function f() { «xs.length»; var xs = [1]; }',
  ])('%j', async (marked) => expect(await originOf(marked)).toBe('sample'));
});

describe('imports', () => {
  const others = {
    'math.ts':
      'throw 0;\nconst k = 2;\nexport const twice = (x: number) => x * k;\nexport default function (x: number) { return -x; }',
    'lib/index.ts':
      'export * from "../math.js";\nexport { default as negate } from "../math";\nexport * as all from "../math";',
    'list.ts': 'const xs = [1];\nxs.push(2);\nexport { xs };\nexport function add() { xs.push(3); }',
    'filled.ts': 'export const xs = [1];\nxs.push(2);',
    'filler.ts': 'import { xs } from "./filled";\nxs.push(3);',
    'even.ts': 'import { odd } from "./odd";\nexport const even = (n: number): boolean => n === 0 || odd(n - 1);',
    'odd.ts': 'import { even } from "./even";\nexport const odd = (n: number): boolean => n !== 0 && even(n - 1);',
    'old.cjs':
      'require("fs").readFileSync();\nconst k = 3, next = require("./single.cjs");\nmodule.exports = { k, boom: boom(), thrice: (x) => x * k, less(x) { return x - k; }, next };',
    'single.cjs': 'module.exports = function (x) { return x + 1; };',
    'parts.cjs': 'exports.k = 4;\nexports.f = (x) => x * exports.k;',
    'parts.d.cts': 'export const f: (x: number) => number;',
    'grown.cjs': 'exports.xs = [1];\nexports.xs.push(2);',
    'data.json': '{ "xs": [1, 2], "__proto__": 1 }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  };

  test.each<[string, unknown]>([
    ['import negate, { twice as t } from "./math.js";\n«[1].map(t).map(negate)»', [-2]],
    ['import * as m from "./math";\n«[1].map(m.twice)»', [2]],
    ['import { twice, negate, all } from "./lib";\n«[twice(1), negate(1), all.twice(2)]»', [2, -1, 4]],
    ['import { twice } from "@/math";\n«({ twice }).twice(1)»', 2],
    ['import { xs } from "./filled";\nxs.push(3);\n«xs»', [1, 2, 3]],
    ['import { twice } from "./math";\nwhile (twice(1)) {}\n«twice(2)»', 4],
    ['import * as m from "./math";\nwhile (m.twice(1)) {}\n«m.twice(2)»', 4],
    ['import { even } from "./even";\n«[3, 4].map(even)»', [false, true]],
    [
      'import data from "./data.json";\n«[data.xs, Object.keys(data)]»',
      [
        [1, 2],
        ['xs', '__proto__'],
      ],
    ],
    ['const { thrice } = require("./old.cjs");\n«thrice(1)»', 3],
    ['const old = require("./old.cjs");\n«old.thrice(old.k)»', 9],
    ['const { less, next } = require("./old.cjs");\n«less(next(3))»', 1],
    ['import next from "./single.cjs";\n«[next(1), require("./single.cjs")(2)]»', [2, 3]],
    ['import { f } from "./parts.cjs";\n«f(2)»', 8],
    ['import { indicesWhere } from "unchain-core/fp";\n«indicesWhere(Boolean)([0, 1])»', [1]],
    ['import { range as r } from "unchain-core";\n«r(0, 2)»', [0, 1]],
    ['import { range } from "./unchain.helpers.js";\n«range(0, 2)»', [0, 1]],
    ['const range = () => "mine";\n«[range(), transpose([[1, 2]])]»', ['mine', [[1], [2]]]],
  ])('%j', async (marked, value) => expect((await succeeded(marked, { others })).json).toEqual(value));

  test.each([
    'import { xs } from "./list";\n«xs»',
    'import { xs } from "./filled";\nimport "./filler";\n«xs»',
    'import { xs } from "./grown.cjs";\n«xs»',
  ])('a list that other code can fill is a sample: %j', async (marked) =>
    expect(await originOf(marked, { others })).toBe('sample'),
  );
});

describe('a given value', () => {
  test.each<[string, Record<string, string>, unknown]>([
    ['const xs = [1];\nconst ys = xs.map(String);\n«ys»', { xs: 'range(0, 2)' }, ['0', '1']],
    ['const { a, b } = { a: 1, b: 2 };\n«[a, b]»', { a: '5 as number' }, [5, 2]],
    [
      'const xs = [], ys = [];\nfor (const n of [1]) { xs.push(n); ys.push(n); }\n«[xs, ys]»',
      { xs: '[7]' },
      [[7], [1]],
    ],
    ['import { load } from "pkg";\n«load().map(String)»', { load: '() => [1]' }, ['1']],
    ['«process.env.A»', { process: '{ env: { A: "a" } }' }, 'a'],
    ['class A { #xs = [1]; f() { return «this.#xs.map(String)»; } }', { 'this.#xs': '[2];' }, ['2']],
  ])('%j', async (marked, given, value) => expect((await succeeded(marked, { given })).json).toEqual(value));

  test.each(['[1,', '1); (2'])('must be one expression: %j', async (code) => {
    expect((await failed('(xs) => «xs»', { given: { xs: code } })).error.message).toMatch(
      /value for xs is not one expression/,
    );
  });
});
