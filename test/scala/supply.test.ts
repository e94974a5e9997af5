import { describe, expect, test } from 'vitest';
import { analyser } from '../../server/languages/scala/analyser.js';
import { analysed, documentOf, filesOf, fixed, pathOf } from './in-memory.js';

const SITE = 'List(0, 1).zipWithIndex.filter(_._1 > 0).map(_._2)';
const CALL = 'List(0, 1).indicesWhere(_ > 0)';
const objectWith = (code: string) => `object A {\n  def on = ${code}\n}\n`;
const SHOP = `package com.acme.shop\n\n${objectWith(SITE)}`;

const helperAt = (name: string) => ({
  [name]: analyser.helperText({ path: pathOf(name), functions: ['mapKeys'] }, filesOf()),
});

describe("the helper's place", () => {
  const MAIN = 'src/main/scala';
  const TEST = 'src/test/scala/com/acme/shop/A.scala';
  const OURS = `${MAIN}/com/acme/unchain/syntax.scala`;
  const BESIDE = { [`${MAIN}/com/acme/Main.scala`]: '' };

  test.each<[string, string, Record<string, string>, string]>([
    ['the package that the root shares', `${MAIN}/com/acme/shop/A.scala`, BESIDE, OURS],
    ['folders that are not packages', `core/${MAIN}/A.scala`, {}, `core/${MAIN}/unchain/syntax.scala`],
    [
      'one that is there already',
      `${MAIN}/com/acme/shop/A.scala`,
      { ...helperAt(OURS), [`${MAIN}/B.scala`]: '' },
      OURS,
    ],
    ["a test uses the main code's", TEST, helperAt(OURS), OURS],
    ['or else gets its own', TEST, BESIDE, 'src/test/scala/com/acme/shop/unchain/syntax.scala'],
    ['a root for one version', `${MAIN}-2.13/A.scala`, {}, `${MAIN}/unchain/syntax.scala`],
    ['Scala among Java', 'src/main/java/A.scala', {}, 'src/main/java/unchain/syntax.scala'],
    [
      'a cross-built module',
      `lib/jvm/${MAIN}/A.scala`,
      { [`lib/shared/${MAIN}/B.scala`]: '' },
      `lib/shared/${MAIN}/unchain/syntax.scala`,
    ],
    ['Mill', 'shop/src-jvm/A.scala', { 'build.mill': '' }, 'shop/src/unchain/syntax.scala'],
    ['Play', 'app/models/A.scala', { 'conf/routes': '' }, 'app/unchain/syntax.scala'],
    [
      "a file of the user's",
      `${MAIN}/A.scala`,
      { [`${MAIN}/unchain/syntax.scala`]: 'object Mine' },
      `${MAIN}/unchain/syntax2.scala`,
    ],
  ])('%s', (_, name, others, helper) => {
    const files = filesOf({ ...others, [name]: SHOP });
    const { text, helpers } = fixed(documentOf(SHOP, name), files);
    expect(helpers).toEqual([{ path: pathOf(helper), functions: ['indicesWhere'] }]);
    const [, inPackage, object] = /^package (.*)[^]*^object (\w+)/m.exec(analyser.helperText(helpers[0], files))!;
    expect(text).toBe(`package com.acme.shop\n\nimport ${inPackage}.${object}._\n\n${objectWith(CALL)}`);
  });

  test('an edited helper is never overwritten, and a file that imports it gets an unsafe fix', () => {
    const files = filesOf({ [OURS]: `${helperAt(OURS)[OURS]}// mine\n` });
    const document = documentOf(`import com.acme.unchain.syntax._\n${objectWith(SITE)}`);
    expect(() => analyser.helperText({ path: pathOf(OURS), functions: ['mapKeys'] }, files)).toThrow(/has been edited/);
    expect(analysed(document, files).findings).toMatchObject([
      { fix: { safety: { reason: expect.stringMatching(/not a helper as/) } } },
    ]);
    expect(fixed(document, files)).toMatchObject({ helpers: [], text: document.text.replace(SITE, CALL) });
  });

  test('a helper that was deleted is written again', () => {
    const document = documentOf(`import unchain.syntax._\n${objectWith(SITE)}`);
    expect(fixed(document, filesOf(), 'safe').helpers).toMatchObject([
      { path: pathOf(`${MAIN}/unchain/syntax.scala`) },
    ]);
  });

  test('a helper keeps the line ends that Git gave it, and has no findings', () => {
    const crlf = helperAt(OURS)[OURS].replaceAll('\n', '\r\n');
    expect(analyser.helperText({ path: pathOf(OURS), functions: ['densify'] }, filesOf({ [OURS]: crlf }))).toBe(crlf);
    expect(analysed(documentOf(crlf, OURS)).findings).toEqual([]);
  });

  test.each([
    [`${MAIN}/Main.scala`, 'mapKeys', /not named like a helper/],
    ['unchain/syntax.scala', 'mapKeys', /not named like a helper file in a source root/],
    [OURS, 'transpose', /no method named transpose/],
  ])('a request for %s with %s is turned down', (name, method, message) => {
    expect(() => analyser.helperText({ path: pathOf(name), functions: [method] }, filesOf())).toThrow(message);
  });
});

describe("the import's place", () => {
  const IMPORT = 'import unchain.syntax._\n';
  test.each([
    ['after the others', 'import a.B // why\n@\n', IMPORT],
    ['above a wildcard, which might hide it', 'package p\n\n@import fs2._\n\n', IMPORT],
    ['in the style of Scala 3', '@import a.*\n\n', 'import unchain.syntax.*\n'],
    ['below the last package clause', 'package p\npackage q\n\n@', `${IMPORT}\n`],
    ['above a doc comment', '@/** Docs. */\n', `${IMPORT}\n`],
    ['below a licence', '// Copyright\n// Acme\n@', `${IMPORT}\n`],
    ['below a directive', '//> using scala 3\n@/** Docs. */\n', `${IMPORT}\n`],
    ['from the root, where its name is taken', '@object unchain\n', 'import _root_.unchain.syntax._\n\n'],
    ['above package blocks', '@package p { object B }\n', `${IMPORT}\n`],
  ])('%s', (_, head, inserted) => {
    const { text } = fixed(documentOf(head.replace('@', '') + objectWith(SITE)));
    expect(text).toBe(head.replace('@', inserted) + objectWith(CALL));
  });
});

describe('definitions in other files', () => {
  const EXTENSION = 'implicit class Ops(xs: List[Int]) { def indicesWhere(p: Int => Boolean) = xs }';
  test.each([
    ['a package object', `package object shop { ${EXTENSION} }`, 'package shop', false],
    ['an object that is imported', `package util\nobject Syntax { ${EXTENSION} }`, 'import util.Syntax._', false],
    [
      'a Scala 3 extension',
      'package util\nextension (xs: List[Int]) def indicesWhere(p: Any) = xs',
      'import util.*',
      false,
    ],
    ['a List of the same package', 'package shop\nsealed trait List[A]', 'package shop', false],
    ['an object that is not imported', `package shop\nobject Syntax { ${EXTENSION} }`, 'package shop', true],
    ['a List of another package', 'package shop\nsealed trait List[A]', 'package shop.cart', true],
  ])('%s', (_, other, head, safe) => {
    const files = filesOf({ 'src/main/scala/deep/Other.scala': other });
    const document = documentOf(`${head}\n${objectWith(SITE)}`);
    expect(analysed(document, files).findings).toMatchObject([{ fix: { safety: { safe } } }]);
    expect(analyser.analyse(document, files, 'syntax').undecided).toHaveLength(1);
  });
});

describe('inline', () => {
  const classesIn = (text: string) => Array.from(text.matchAll(/implicit class (\w+)/g), ([, name]) => name);

  test('a script gets only what it calls, once, and that has no findings', () => {
    const first = fixed(documentOf(`println(${SITE})\nprintln(${SITE})\n`, 'src/main/scala/a.sc'));
    expect(first.helpers).toEqual([]);
    expect(classesIn(first.text)).toEqual(['UnchainListIndicesWhere']);
    const more = `println(${SITE})\nprintln(${SITE.replace('List', 'Vector')})\n`;
    const second = fixed(documentOf(first.text + more, 'a.sc'));
    expect(second.fixed).toBe(2);
    expect(classesIn(second.text).sort()).toEqual(['UnchainListIndicesWhere', 'UnchainVectorIndicesWhere']);
  });

  test('a Scala 3 script with directives and stages', () => {
    const head = '#!/usr/bin/env -S scala-cli shebang\n//> using scala 3\n';
    const { text } = fixed(documentOf(`${head}if true then\n  println(${SITE})\n@\nprintln(1)\n`, 'a.sc'));
    expect(text).toMatch(/^#!.*\n\/\/> using scala 3\n\/\/ unchain-generated.*\nimplicit class/);
    expect(text).toContain(`}\n\nif true then\n  println(${CALL})\n@\n`);
  });

  test('an indented object holds the class at its own depth', () => {
    const { text } = fixed({ extension: '.scala', text: `object A:\n    def on = ${SITE}\n` });
    expect(text).toMatch(/^object A:\n {4}\/\/.*\n {4}private implicit class[^]*\n {4}}\n\n {4}def on/);
  });

  test('top-level definitions get an object that is named after their file', () => {
    const { text } = fixed(documentOf(`@main def on() =\n  println(${SITE})\n`, '1-day.scala'));
    expect(text).toMatch(/\nobject (_1_day_UnchainListIndicesWhere) \{[^]*\}\nimport \1\.\*\n\n@main/);
    expect(classesIn(fixed(documentOf(`${text}def off = ${SITE}\n`, '1-day.scala')).text)).toHaveLength(1);
  });
});
