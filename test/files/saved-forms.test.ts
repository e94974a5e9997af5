import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decode } from '../../server/workspace/encoding.js';
import { INDICES, Project } from '../support/project.js';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const FORMS: Record<string, (text: string) => Buffer> = {
  'a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'lone CRs': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'Latin-1 after a BOM': (text) => Buffer.concat([Buffer.from('\uFEFF'), Buffer.from(text, 'latin1')]),
  'UTF-16 LE and CRLF': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'unmarked UTF-16 LE': utf16,
  'unmarked UTF-16 BE': (text) => utf16(text).swap16(),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
};

const LOOP = `// größe
export function odd(xs: number[]) {
\tconst hits = [];
\tfor (let i = 0; i < xs.length; i++) {
\t\tif (xs[i] % 2) hits.push(i); // café
\t}
\treturn hits;
}
`;

const SAMPLES = {
  'a.ts': LOOP,
  'B.VUE': `<template>é</template>\n<script lang="ts">\n${LOOP}</script>\n`,
  'C.SCALA': 'object C {\n\t// größe\n\tval odd = List(3, 4).zipWithIndex.filter(_._1 > 3).map(_._2)\n}\n',
};

describe('files as people save them', () => {
  const pathOf = (form: string, name: string) => `my café/${form} ${name}`;
  const saved = Object.entries({ plain: Buffer.from, ...FORMS }).flatMap(([form, save]) =>
    Object.entries(SAMPLES).map(([name, text]) => [pathOf(form, name), save(text)]),
  );
  const project = new Project(Object.fromEntries(saved));
  const findings: { file: string }[] = JSON.parse(project.unchain('check', '--format', 'json').stdout).findings;
  const findingsIn = (path: string) =>
    findings.filter(({ file }) => file === path).map((each) => ({ ...each, file: '' }));
  project.fixed();

  test.each(Object.entries(FORMS))('with %s, get the same findings and fixes, and keep that form', (form, save) => {
    for (const name of Object.keys(SAMPLES)) {
      const plain = project.read(pathOf('plain', name));
      expect([findingsIn(pathOf('plain', name)).length, plain.includes('indicesWhere')]).toEqual([1, true]);
      expect(findingsIn(pathOf(form, name))).toEqual(findingsIn(pathOf('plain', name)));
      expect(readFileSync(project.path(pathOf(form, name)))).toEqual(save(plain));
    }
  });
});

test('mixed line ends and bytes of no known encoding stay as they were', () => {
  const [head, tail] = ['let a;\r\nlet b; // \x81\xff\x85\n', 'let c;\rlet d;\r\n// \xc3'];
  const project = new Project({ 'a.js': Buffer.from(head + INDICES + tail, 'latin1') }).fixed();
  const after = readFileSync(project.path('a.js'), 'latin1');
  expect(after).toContain(`${head}console.log(indicesWhere([3, 4, 5], (x) => x % 2).join());\n${tail}`);
});

test.each([
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
  ['half a unit of UTF-16', Buffer.from([0xff, 0xfe, 0x61])],
  ['a video stream', Buffer.alloc(400, Buffer.from([0x47, 0, 0x11, 0xff]))],
  ['an image', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0])],
])('%s is not taken for text', (_, bytes) => {
  expect(decode(bytes)).toBeUndefined();
});

test('a character that the encoding lacks is never written as another', () => {
  expect(() => decode(Buffer.from('é', 'latin1'))!.encode('→')).toThrow('cannot hold');
});

test('a .gitignore counts in any encoding', () => {
  const project = new Project({ '.gitignore': utf16('\uFEFFout\r\n'), 'out/a.js': INDICES, '.../a.js': INDICES });
  expect(project.unchain('fix').stdout).toMatch(/^fixed \.\.\.\/a\.js[^]*1 fix in 1 file/);
});
