import { describe, expect, test } from 'vitest';
import { succeeded } from './marked.js';

describe('a filter keeps some samples and drops others', () => {
  test.each([
    ['a.ts', '(xs: number[]) => «xs.filter((x) => x > 1000)»'],
    ['a.ts', '(xs: number[]) => «xs.filter((x) => x < 0)»'],
    ['a.ts', '(xs: number[]) => «xs.filter((x) => x % 7 === 0)»'],
    ['a.ts', '(xs: number[]) => «xs.filter((x) => x % 2 === 1)»'],
    ['a.ts', '(xs: number[]) => «xs.filter((x) => x > 0.25 && x < 0.5)»'],
    ['a.ts', '(xs: Float64Array, limit: number) => «xs.filter((x) => x <= limit)»'],
    ['a.ts', '(xs: (string | null)[]) => «xs.filter((x) => x !== null)»'],
    ['a.ts', '(xs: boolean[]) => «xs.filter(Boolean)»'],
    ['a.ts', '(xs: { at: Date; tag?: string }[]) => «xs.filter((x) => x.tag && x.at.getTime())»'],
    ['a.ts', 'type S = "a" | "b" | "c";\n(xs: { s: S }[]) => «xs.filter(({ s }) => s === "c")»'],
    ['a.ts', 'enum S { A, B }\n(xs: { s: S }[]) => «xs.filter((x) => x.s === S.B)»'],
    ['a.ts', 'type S = { k: "a"; n: number } | { k: "b"; t: string };\n(xs: S[]) => «xs.filter((x) => x.k === "b")»'],
    ['a.ts', 'interface T { n: number; kids: T[] }\n(xs: T[]) => «xs.filter((x) => x.kids.length > 1)»'],
    ['a.ts', '<T,>(xs: T[], keep: (x: T) => boolean) => «xs.filter(keep)»'],
    ['a.ts', '(xs: string[], seen: Set<string>) => «xs.filter((x) => !seen.has(x))»'],
    [
      'a.ts',
      'class A { xs: number[] = []; big(x: number) { return x > 50; } f() { return «this.xs.filter((x) => this.big(x))»; } }',
    ],
    ['a.js', '(users) => «users.filter((user) => user.address.city === "Oslo" && user.age >= 18)»'],
    ['a.js', '(rows) => «rows.filter((row) => !row.hidden)»'],
    ['a.js', '(files) => «files.filter((file) => file.endsWith(".ts"))»'],
    ['a.js', '(lines) => «lines.filter((line) => line.trim().startsWith("#"))»'],
    ['a.js', '(posts) => «posts.filter((post) => post.tags.includes("news"))»'],
    ['a.js', '(words) => «words.filter((word) => word.length > 5)»'],
    ['a.js', '(xs, wanted) => «xs.filter((x) => x.id === wanted)»'],
    ['a.js', '(xs, ys) => «xs.filter((x) => ys.includes(x))»'],
    ['a.js', '(o) => «Object.entries(o).filter(([, value]) => value !== undefined)»'],
    ['a.js', '(o) => «Object.keys(o).filter((key) => o[key].on)»'],
    ['a.js', 'const OK = ["x", "y"];\n(xs) => «xs.filter((x) => OK.includes(x.kind))»'],
    ['a.js', 'const LIMIT = 500;\nfunction isBig(x) { return x.size > LIMIT; }\n(xs) => «xs.filter(isBig)»'],
    ['a.js', '({ items }) => «items.map((item, i) => [item, i]).filter(([item]) => item.state === 404)»'],
    ['a.js', '/** @param {bigint[]} xs */\nfunction f(xs) { return «xs.filter((x) => x % 2n)»; }'],
  ])('%s %j', async (file, marked) => {
    const { stages, inputs } = await succeeded(marked, { file });
    const [before, after] = stages.slice(-2).map(({ length }) => length!);
    expect(after, JSON.stringify(inputs)).toBeGreaterThan(0);
    expect(after, JSON.stringify(inputs)).toBeLessThan(before!);
  });
});

describe('keys overlap the domain, and leave gaps', () => {
  test.each([
    ['a.js', '(days, rows) => «days.map((day) => rows.find((row) => row.day === day)?.count ?? -1)»'],
    [
      'a.ts',
      '(ids: number[], rows: { id: number; n: number }[]) => «ids.map((id) => rows.find((r) => r.id === id)?.n ?? -1)»',
    ],
    ['a.ts', '(ids: string[], by: Map<string, number>) => «ids.map((id) => by.get(id) ?? -1)»'],
    ['a.ts', '(ids: string[], by: Record<string, number>) => «ids.map((id) => by[id] ?? -1)»'],
    ['a.js', '(ids, by) => «ids.map((id) => by[id] || -1)»'],
    [
      'a.js',
      'const week = ["Mo", "Tu", "We", "Th"];\n(rows) => «week.map((d) => rows.find((r) => r.d === d)?.n ?? -1)»',
    ],
    ['a.js', 'const rows = [{ d: "Mo", n: 1 }];\n(days) => «days.map((d) => rows.find((r) => r.d === d)?.n ?? -1)»'],
    [
      'a.js',
      '(hours, at, loads) => { const by = new Map(at.map((h, i) => [h, loads[i]])); return «hours.map((h) => by.get(h) ?? -1)»; }',
    ],
    ['a.js', '(domain, keys, values) => «densify(domain, keys, values, -1)»'],
  ])('%s %j', async (file, marked) => {
    const { json, inputs } = await succeeded(marked, { file });
    const gaps = new Set((json as number[]).map((value) => value === -1));
    expect(gaps, JSON.stringify(inputs)).toEqual(new Set([true, false]));
  });
});

test.each([
  '(users) => «users.map((user) => user.name.toUpperCase())»',
  '(m) => «m[0].map((_, c) => m.map((row) => row[c]))»',
  '(text) => «text.split("\\n").map((line) => line.trim())»',
  '(orders) => «orders.reduce((sum, order) => sum + order.price * order.items.length, 0)»',
  '(nodes) => «nodes.flatMap((node) => node.children).map((child) => child.label())»',
  '(people) => «people.sort((a, b) => a.name.localeCompare(b.name))»',
  '(a, b) => «[...a, ...b].map((x) => x.size.width)»',
  '/** @param {Object} o */\nfunction f(o, key) { return «o[key].map((x) => x.id)»; }',
  '(n) => «Array.from({ length: n }, (_, i) => i * i)»',
  'function f() { return «Array.from(arguments).map(String)»; }',
  'function f(xs) { const out = []; «for (let i = 0; i < xs.length; i++) if (xs[i].on) out.push(i);» }',
])('%j has a value with nothing missing from it', async (marked) => {
  expect((await succeeded(marked, { file: 'a.js' })).text).not.toMatch(/undefined|NaN|^\[\]$/);
});

test('a sample is true to its type', async () => {
  const marked = '(x: { pair: [string, number]; when: Date; ids: Set<number>; mode: "on" | "off" }) => «x»';
  expect((await succeeded(marked)).text.replace(/\s+/g, ' ')).toMatch(
    /^\{ pair: \['\w+', \d+\], when: 2024-\S+, ids: Set\(5\) \{[\d, ]+\}, mode: 'on' \}$/,
  );
});

test('a type that branches without end gives a sample of a readable size', async () => {
  const member = (n: number) => `{ k: ${n}; a${n}: T; b: T; c: T[]; d: T; e: T[]; f: T }`;
  const { inputs } = await succeeded(
    `type T = ${[1, 2, 3, 4, 5, 6].map(member).join(' | ')};\n(xs: T[]) => «xs.length»`,
  );
  expect(inputs[0]!.code!.length).toBeLessThan(30_000);
});
