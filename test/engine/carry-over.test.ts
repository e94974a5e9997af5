import { expect, test } from 'vitest';
import { carriedOver } from '../../server/engine/carry-over.js';
import type { Finding } from '../../server/engine/finding.js';

const BEFORE = 'one\n[found]\ntwo\n';
const span = { start: 4, end: 11 };
const FINDING: Finding = {
  rule: 'rule',
  severity: 'info',
  message: 'message',
  span,
  fix: { title: '', code: '', extent: span, edits: [], needs: [], safety: { safe: true } },
};

test.each([
  ['above', 'one(\n\n[found]\ntwo\n'],
  ['above and below', '\n[found]\ntwo(\n'],
  ['just before', 'one\nf([found]\ntwo\n'],
  ['just after', 'one\n[found].\ntwo\n'],
])('a finding follows its code past an edit %s, without its fix', (_, after) => {
  const start = after.indexOf('[');
  expect(carriedOver([FINDING], BEFORE, after)).toEqual([
    { ...FINDING, fix: undefined, span: { start, end: start + 7 } },
  ]);
});

test.each(['one\n[fo(und]\ntwo\n', 'one\n[found\ntwo\n', 'one\ntwo\n'])(
  'a finding goes once its code is edited: %j',
  (after) => {
    expect(carriedOver([FINDING], BEFORE, after)).toEqual([]);
  },
);
