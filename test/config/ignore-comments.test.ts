import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/engine/edits.js';
import { fixAll } from '../../server/engine/fix-all.js';
import { ignoreEditsFor } from '../../server/engine/ignore-edits.js';
import { Lines } from '../../server/engine/lines.js';
import { analyserFor } from '../../server/languages/index.js';
import { documentOf, draftOf, filesOf } from '../support/memory.js';

const CHAIN = '[3, 4].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0)';
const SCALA_CHAIN = 'List(3, 4).zipWithIndex.filter(_._1 > 3).map(_._2)';
const LOOP = 'for (let i = 0; i < xs.length; i++) {\n  if (xs[i] > 3) hits.push(i);\n}';

/** In each text, `§` stands for a chain with a safe fix. */
async function open(name: string, short: string) {
  const expand = (text: string) => text.replaceAll('§', /\.sc/.test(name) ? SCALA_CHAIN : CHAIN);
  const document = documentOf(name, expand(short));
  const analyser = await analyserFor(document.extension);
  const files = filesOf({});
  const { findings, syntaxError } = analyser.analyse(document, files, 'full');
  expect(syntaxError).toBeUndefined();
  return {
    expand,
    lines: findings.map(({ span }) => new Lines(document.text).positionAt(span.start).line),
    fixed: () => fixAll(analyser, document, draftOf({}), () => true).text,
    ignored: (reach: 'statement' | 'file') =>
      applyEdits(document.text, [ignoreEditsFor(findings[0], document.text, analyser.outline(document)!)[reach]]),
  };
}

test.each([
  ['a.js', '// unchain-ignore\nf(§);\nf(§);', [3]],
  ['a.js', '//unchain-ignore\r\n\r\n// why\r\nf(§);\r\nf(§);', [5]],
  ['a.js', '/* unchain-ignore */ f(§); f(§);', [1]],
  ['a.js', '/**\n * unchain-ignore\n */\nf(§);', []],
  ['a.js', '// unchain-ignore scan\nf(§);', [2]],
  ['a.js', '// unchain-ignore scan, indices-where -- measured\nf(§);', []],
  ['a.js', '// unchain-ignore [indices-where]\nf(§);', []],
  ['a.js', '// unchain-ignore scan because of indices-where\nf(§);', [2]],
  ['a.js', '// unchain-ignore: we scan twice\nf(§);', []],
  ['a.js', '// unchain-ignore -- hot\nf(§);', []],
  ['a.js', '// unchain-ignore indices-were\nf(§);', [2]],
  ['a.js', '// unchain-ignore scna\nf(§);', [2]],
  ['a.js', '// unchain-ignored\nf(§);\n// see unchain-ignore\nf(§);', [2, 4]],
  ['a.js', '// unchain-ignore\nfunction g() {\n  f(§);\n  f(§);\n}\nf(§);', [6]],
  ['a.js', 'function g() {\n  // unchain-ignore\n}\nf(§);', [4]],
  ['a.js', 'f(§); // unchain-ignore\nf(§);', [2]],
  ['a.js', 'f(); // unchain-ignore\nf(§);', []],
  ['a.js', 'f()\n// unchain-ignore\n;§.join()\nf(§)', [4]],
  ['a.js', 'f({\n  // unchain-ignore\n  a: §,\n  b: §,\n});', [4]],
  ['a.js', `f(${CHAIN.replace('.filter', '\n  // unchain-ignore\n  .filter')});`, []],
  ['a.js', `const xs = [3, 4];\n// unchain-ignore\nconst hits = [];\n${LOOP}`, []],
  ['a.js', `const xs = [3, 4];\nconst hits = [];\n${LOOP.replace('\n', '\n// unchain-ignore\n')}`, []],
  ['a.js', 'f(§);\n/* unchain-ignore-file */\nf(§);', []],
  ['a.js', '// unchain-ignore-file scan\nf(§);', [2]],
  ['a.js', 'f("// unchain-ignore-file", /\\/* unchain-ignore-file */, `${1}\n// unchain-ignore-file`);\nf(§);', [3]],
  ['a.js', 'f(`${1 /* unchain-ignore-file */}`, §);', []],
  ['a.jsx', '<p>\n  // unchain-ignore-file\n  {§}\n</p>;', [3]],
  ['a.tsx', '<p>\n  {/* unchain-ignore */}\n  {§}\n  {§}\n</p>;', [4]],
  ['a.tsx', '<p\n  // unchain-ignore\n  a={§}\n  b={§}\n/>;', [4]],
  ['a.ts', 'class A {\n  // unchain-ignore\n  @d a = §;\n  b = §;\n}', [4]],
  ['A.scala', 'object A {\n  // unchain-ignore\n  val a = §\n  val b = §\n}', [4]],
  ['A.scala', 'object A:\n  def f =\n    // unchain-ignore\n    val a = §\n    §', [5]],
  ['A.scala', 'package a\n// unchain-ignore\nobject A { val a = § }\nobject B { val a = § }', [4]],
  ['A.scala', 'object A {\n  /* unchain-ignore map-keys */\n  val a = §\n}', [3]],
  ['A.scala', 'object A { val a = § }\n// unchain-ignore-file', []],
  ['A.scala', 'object A {\n  val s = s"""\n// unchain-ignore-file ${1}"""\n  val a = §\n}', [4]],
  ['a.sc', '// unchain-ignore\nval a = §\nval b = §', [3]],
])('in %s, %j leaves findings on the lines %j', async (name, text, lines) => {
  expect((await open(name, text)).lines).toEqual(lines);
});

describe('a fix', () => {
  const PAIRS =
    'const pairs = [3, 4].map((x, i) => [x, i]);\nexport const odd = pairs.filter(([x]) => x % 2).map(([, i]) => i);';
  const SCALA_MAP = 'val byDay = List(4).zip(List(7)).toMap\nList(3, 4).map(d => byDay.getOrElse(d, 0))';

  test.each([
    ['a.js', `¶${PAIRS}`],
    ['a.js', `const xs = [3, 4];\n¶export const hits = [];\n${LOOP}`],
    ['A.scala', `object A { def f = {\n¶${SCALA_MAP}\n} }`],
  ])('absorbs no statement that has an ignore comment: %s %j', async (name, text) => {
    const withComment = (comment: string) => open(name, text.replace('¶', comment));
    expect((await withComment('')).fixed()).toMatch(/indicesWhere|densify\(/);
    for (const comment of ['// unchain-ignore\n', '// unchain-ignore scan\n'])
      expect((await withComment(comment)).fixed()).toBe(text.replace('¶', comment));
  });

  test.each([
    ['a.js', '// unchain-ignore\nf(§);', '\nf(§);'],
    ['a.js', '// unchain-ignore -- the license says so\n\n// why\nf(§);', '\nf(§);'],
    ['a.js', '// unchain-ignore\nconst NONE = -1;', `\nexport const a = ${CHAIN.replace('-1', 'NONE')};`],
    ['a.sc', '// unchain-ignore\nval a = §', '\nval b = §'],
    ['src/main/scala/A.scala', '// unchain-ignore\n\nobject A { val a = § }', '\nobject B { val a = § }'],
  ])('leaves an ignore comment with its statement: %s %j', async (name, kept, rest) => {
    const { fixed, expand } = await open(name, kept + rest);
    expect(fixed()).toContain('indicesWhere');
    expect(fixed()).toContain(expand(kept));
  });
});

test.each([
  ['a.js', 'statement', 'function g() {\r\n\t¶\r\n\treturn §;\r\n}'],
  ['a.js', 'statement', '#!/usr/bin/env node\n¶\nif (a) f(§);'],
  ['a.js', 'statement', 'f()\n¶\n;§.join()'],
  ['a.js', 'statement', 'f(); /* unchain-ignore indices-where */ f(§);'],
  ['a.ts', 'statement', '// why\n¶\n/** What. */\n// @ts-expect-error\nconst a: string =\n  1,\n  b = §;'],
  ['a.tsx', 'statement', 'const A = () => {\n  ¶\n  return (\n    <p>\n      {§}\n    </p>\n  );\n};'],
  ['a.js', 'file', '#!/usr/bin/env node\n/** @jsx h */\n¶\nf();\nf(§);'],
  ['a.js', 'file', '\uFEFF¶\nf(§);'],
  ['A.scala', 'statement', 'object A:\n  ¶\n  def f = §\n'],
  ['A.scala', 'statement', 'object A {\n  def f = {\n    ¶\n    println(§)\n  }\n}'],
  ['A.scala', 'file', '//> using scala 3\n¶\npackage a\nobject A { val a = § }'],
] as const)('the quick fix in %s for a %s writes %j', async (name, reach, text) => {
  const { ignored, expand } = await open(name, text.replace(/[ \t]*¶\r?\n|\/\* unchain.*\*\/ /, ''));
  const comment = `// unchain-ignore${reach === 'file' ? '-file' : ''} indices-where`;
  expect(ignored(reach)).toBe(expand(text.replace('¶', comment)));
  expect((await open(name, ignored(reach))).lines).toEqual([]);
});
