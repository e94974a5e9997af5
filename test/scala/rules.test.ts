import { diffLines } from 'diff';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../server/languages/scala/analyse.js';
import { RULES } from '../../server/languages/scala/rules/index.js';
import { CASES, EXAMPLES } from './cases.js';
import { analysed, documentOf, filesOf, fixed } from './in-memory.js';

const withoutImport = (text: string) => text.replace(/^import unchain\.syntax\.[_*]\r?\n/m, '');

const linesAdded = (before: string, after: string) =>
  diffLines(before, withoutImport(after))
    .flatMap(({ added, value }) => (added ? [value] : []))
    .join('')
    .trimEnd();

describe.each(RULES.map(({ name }) => name))('%s', (rule) => {
  test.each(CASES.filter((each) => each.rule === rule))('$name', ({ verdict, source, written }) => {
    const { findings, refusals, syntaxError } = analysed(documentOf(source));
    const [kind, detail, ...reason] = verdict.split(' ');
    expect(syntaxError).toBeUndefined();
    if (kind === 'silent' || kind === 'refused') {
      expect(findings).toEqual([]);
      if (kind === 'refused') expect(refusals).toContainEqual(expect.objectContaining({ rule, refused: detail }));
      return;
    }
    const safety =
      kind === 'safe' ? { safe: true } : { safe: false, reason: expect.stringContaining(reason.join(' ')) };
    expect(findings.length, JSON.stringify(refusals)).toBeGreaterThan(0);
    for (const finding of findings) expect(finding).toMatchObject({ rule, severity: detail, fix: { safety } });

    const { text } = fixed(documentOf(source), filesOf(), kind === 'safe' ? 'safe' : 'all');
    expect(linesAdded(source, text)).toBe(written);
    const crlf = (lines: string) => lines.replaceAll('\n', '\r\n');
    expect(fixed(documentOf(crlf(source))).text).toBe(crlf(text));
  });
});

test.each(EXAMPLES)('the manual shows what the fix writes: $name', ({ source, after }) => {
  expect(withoutImport(fixed(documentOf(source)).text)).toBe(after);
});

describe('the prefilter loses no finding', () => {
  /** Spellings that a search of the text could trip on. */
  const RESPELLINGS: Record<string, (source: string) => string> = {
    'as written': (source) => source,
    'with comments between tokens': (source) => source.replace(/(?<=[\w)])(?=[.( ][\w({])/g, '/* c */'),
    'with names in backquotes': (source) => source.replace(/(?<=\.)[a-z]\w*/g, '`$&`'),
  };
  test.each(Object.entries(RESPELLINGS))('%s', (_, respell) => {
    const documents = CASES.filter(({ written }) => written).map(({ source }) => documentOf(respell(source)));
    const unfiltered = documents.map((document) => analyse(document, filesOf(), 'full', RULES).findings);
    expect(unfiltered.filter(({ length }) => length > 0).length).toBeGreaterThan(documents.length / 2);
    expect(documents.map((document) => analysed(document).findings)).toEqual(unfiltered);
  });
});
