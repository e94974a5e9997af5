import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, editsBetween } from '../../server/engine/edits.js';
import { Lines } from '../../server/engine/lines.js';

const text = fc.array(fc.constantFrom('a', 'b', '\n', '\r\n', '🎉', '🎈')).map((parts) => parts.join(''));

test('the edits between two texts turn one into the other, and split no character or line end', () => {
  const property = fc.property(text, text, (before, after) => {
    const edits = editsBetween(before, after);
    expect(applyEdits(before, edits)).toBe(after);
    for (const offset of edits.flatMap(({ start, end }) => [start, end]))
      expect(before.slice(0, offset)).not.toMatch(/[\r\uD800-\uDBFF]$/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an edit covers only what changed', () => {
  expect(editsBetween('a\nkeep(old)\nb\n', 'a\nkeep(new)\nb\n')).toEqual([{ start: 7, end: 10, text: 'new' }]);
});

test('edits that overlap are an error', () => {
  expect(() =>
    applyEdits('abc', [
      { start: 0, end: 2, text: '' },
      { start: 1, end: 3, text: '' },
    ]),
  ).toThrow('overlap');
});

test('positions start at 1, with any line end', () => {
  const lines = new Lines('a\r\n🎉b\rc\n');
  expect([0, 5, 7, 9].map((offset) => Object.values(lines.positionAt(offset)))).toEqual([
    [1, 1],
    [2, 3],
    [3, 1],
    [4, 1],
  ]);
});
