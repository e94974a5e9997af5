import { expect, test } from 'vitest';
import { follow } from '../../client/preview/follow.js';

const TEXT = 'a = xs.map(f);';
const SPAN = { start: 4, end: 13 };

test.each([
  ['above it', 0, 0, 'let ', 'xs.map(f)'],
  ['inside it', 11, 1, 'String', 'xs.map(String)'],
  ['at its end', 13, 0, '.length', 'xs.map(f).length'],
  ['at its start', 4, 0, 'my', 'myxs.map(f)'],
  ['that starts a new line after it', 13, 0, '\nnext()', 'xs.map(f)'],
  ['after it', 13, 1, '', 'xs.map(f)'],
  ['over its start', 2, 4, '= ys', '= ys.map(f)'],
])('the preview follows an edit %s', (_, rangeOffset, rangeLength, text, code) => {
  const { start, end } = follow(SPAN, { rangeOffset, rangeLength, text });
  expect((TEXT.slice(0, rangeOffset) + text + TEXT.slice(rangeOffset + rangeLength)).slice(start, end)).toBe(code);
});
