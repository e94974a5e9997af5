/** The examples on each rule's page. A `diff` is a fix, and a `ts` block is code that the rule leaves alone. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../server/languages/javascript/rules/index.js';
import { BUGS } from '../differential/compare.js';
import { analysed, fixed, withoutHelperImport, type Sources } from '../support/memory.js';
import { compileErrorsIn } from '../support/compiling.js';
import { load, shown } from '../support/running.js';

const NAME = 'example.ts';

const exportsOf = (sources: Sources) => shown({ ...load(NAME, sources, () => {}) });

const side = (diff: string, other: '+' | '-') =>
  diff
    .split(/^/m)
    .filter((line) => !line.startsWith(other))
    .map((line) => line.slice(1))
    .join('');

describe.each(RULES.map(({ name }) => name))('docs/rules/%s.md', (rule) => {
  const page = readFileSync(`docs/rules/${rule}.md`, 'utf8');
  const blocksOf = (language: string) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code!);
  const findingsIn = (text: string) => analysed(NAME, { [NAME]: text }).findings.filter((each) => each.rule === rule);

  test('its fixes are as shown', () => {
    expect(blocksOf('diff')).not.toEqual([]);
    for (const diff of blocksOf('diff')) {
      const before = { [NAME]: side(diff, '+') };
      const after = fixed(NAME, before, (finding) => finding.rule === rule).sources;
      expect(withoutHelperImport(after[NAME]!)).toBe(side(diff, '-'));
      expect(compileErrorsIn(after)).toEqual([]);
      expect(exportsOf(after) === exportsOf(before), 'only the repair of a bug changes a result').toBe(
        !BUGS.includes(rule),
      );
    }
  });

  test('it leaves alone what it says', () => {
    expect(blocksOf('ts')).not.toEqual([]);
    for (const code of blocksOf('ts')) {
      expect(compileErrorsIn({ [NAME]: code })).toEqual([]);
      expect(findingsIn(code), code).toEqual([]);
    }
  });
});
