import { expect, test } from 'vitest';
import { regionsReachedFrom } from '../../server/languages/javascript/facts/reach.js';
import { parse } from '../../server/languages/javascript/syntax/parse.js';
import { analysed, documentOf } from '../support/memory.js';

/** Its type is `(number | null)[]`, and that of its rewrite `number[]`. */
const CHAIN = 'xs.map((x, i) => (x > 1 ? i : null)).filter((i): boolean => i !== null)';
const FUNCTION = `function found(xs: number[]) { return ${CHAIN}; }`;

const USES = {
  'a caller': `${FUNCTION}\nexport function pad(): void { found([]).push(PADDING); }`,
  'a caller’s caller': `${FUNCTION}\nconst again = () => found([]);\nexport const pad = () => again().push(PADDING);`,
  'a caller above': `export const pad = () => found([]).push(PADDING);\nconst found = (xs: number[]) => ${CHAIN};`,
  'a variable': `${FUNCTION}\nconst kept = found([]);\nexport const pad = () => kept.push(PADDING);`,
  'a variable that it is assigned to': `${FUNCTION}\nlet kept;\nkept = found([]);\nkept.push(PADDING);`,
  'a type': `${FUNCTION}\ntype Found = ReturnType<typeof found>;\nexport const pad = (): Found => [PADDING];`,
  'a subclass': `class A { found(xs: number[]) { return ${CHAIN}; } }\nclass B extends A {}\nexport const pad = () => new B().found([]).push(PADDING);`,
  'a namespace of the same name': `export ${FUNCTION}\nexport namespace found { export const kept = found([]); }\nfound.kept.push(PADDING);`,
};

test.each(Object.entries(USES))('a fix is dropped if its narrower type breaks %s', (_name, text) => {
  const padded = (padding: string) => analysed('a.ts', { 'a.ts': text.replace('PADDING', padding) });
  expect(padded('0').findings).toMatchObject([{ fix: { safety: { safe: true } } }]);
  expect(padded('null').findings).toEqual([]);
  expect(padded('null').refusals).toContainEqual(expect.objectContaining({ refused: 'does-not-compile' }));
});

test('only the code that the type can reach is compiled', () => {
  const reached = [FUNCTION, 'const again = () => found([]);', 'function count(): number { return again().length; }'];
  const text = [...reached, 'export default found;', 'const other = () => count();'].join('\n');
  const regions = regionsReachedFrom([text.indexOf(CHAIN)], parse(documentOf('a.ts', text)));
  expect(regions?.map((region) => region.getText()).sort()).toEqual([...reached, 'export default found;'].sort());
});
