import { expect, test } from 'vitest';
import * as fp from '../../shared/src/fp/index.js';
import * as library from '../../shared/src/index.js';
import { blocksIn, CLAIM } from './documented.js';

const entries = { 'unchain-core': library, 'unchain-core/fp': fp };
const blocks = blocksIn('js');

test('the reference shows every function', () => {
  expect(Object.keys(library).filter((name) => !blocks.some((block) => block.includes(`\n${name}(`)))).toEqual([]);
});

test.each(blocks.map((block) => [block.split('\n')[0], block]))('the example after %s holds', (_, block = '') => {
  const program = block
    .replace(/^import (.+) from (.+);/gm, 'const $1 = entries[$2];')
    .replace(CLAIM, (_, code: string, outcome: string) =>
      outcome.startsWith('throws ')
        ? `expect(() => ${code}).toThrow(${JSON.stringify(outcome.slice('throws '.length))});`
        : `expect(${code}).toStrictEqual(${outcome});`,
    );
  expect.hasAssertions();
  new Function('entries', 'expect', program)(entries, expect);
});
