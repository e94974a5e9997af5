import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { configOf } from '../../server/engine/config.js';
import { parseConfigFile, RULE_NAMES } from '../../server/engine/config-file.js';
import { RULES as JAVASCRIPT } from '../../server/languages/javascript/rules/index.js';
import { RULES as SCALA } from '../../server/languages/scala/rules/index.js';
import schema from '../../unchain.schema.json';
import { filesOf, ROOT } from '../support/memory.js';

const fitsSchema = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema);
const mistakesIn = (text: string) => parseConfigFile(text).mistakes.map(({ message }) => message);

test('the schema lists the rules of every language, and no others', () => {
  expect(RULE_NAMES).toEqual([...new Set([...JAVASCRIPT, ...SCALA].map(({ name }) => name))].sort());
});

test.each([
  {},
  { $schema: './unchain.schema.json', rules: {}, exclude: [] },
  { rules: { scan: 'off', densify: 'hint', transpose: 'info', 'map-keys': 'warning' } },
  { exclude: ['dist', '!dist/a.js'], helperFolder: 'src/..hidden' },
])('%j suits both the reader and the schema', (config) => {
  expect([mistakesIn(JSON.stringify(config)), fitsSchema(config)]).toEqual([[], true]);
});

test.each([
  [{ exclud: [] }, 'unknown key "exclud". Did you mean "exclude"?'],
  [{ Rules: {} }, 'Did you mean "rules"?'],
  [{ ignorePatterns: [] }, 'Did you mean "exclude"?'],
  [{ helper: 'src' }, 'Did you mean "helperFolder"?'],
  [{ plugins: [] }, 'Use one of "rules", "exclude", "helperFolder".'],
  [{ constructor: 1 }, 'unknown key "constructor"'],
  [{ rules: { indicesWhere: 'off' } }, 'unknown rule "indicesWhere". Did you mean "indices-where"?'],
  [{ rules: { 'densify-bye': 'off' } }, 'Did you mean "densify-by"?'],
  [{ rules: { 'unchain/scan': 'off' } }, 'Did you mean "scan"?'],
  [{ rules: { scan: 'warn' } }, '"scan" cannot be "warn". Did you mean "warning"?'],
  [{ rules: { scan: 'error' } }, 'Did you mean "warning"?'],
  [{ rules: { scan: false } }, '"scan" cannot be false. Did you mean "off"?'],
  [{ rules: { scan: ['off'] } }, '"scan" cannot be a list. Use one of "off", "hint", "info", "warning".'],
  [{ rules: ['scan'] }, '"rules" must be an object, but is a list'],
  [{ exclude: 'dist' }, '"exclude" must be a list of globs'],
  [{ exclude: [1] }, '"exclude" must hold globs, but holds 1'],
  [{ exclude: [''] }, 'but holds ""'],
  [{ helperFolder: 3 }, '"helperFolder" must be a folder'],
  [null, 'the file must be an object, but is null'],
])('%j suits neither: %s', (config, message) => {
  expect([mistakesIn(JSON.stringify(config)), fitsSchema(config)]).toEqual([[expect.stringContaining(message)], false]);
});

test.each([
  ['', []],
  ['// nothing yet\n', []],
  ['{ /* ours */ "exclude": ["a",], }', []],
  ['{ "exclude": [] "rules": {} }', ['this is not valid JSON: comma expected']],
  ['{ "rules": {', ['this is not valid JSON: close brace expected']],
  ['{ "rules": {}, "rules": {} }', ['the key "rules" is given twice']],
  ...['../out', 'a/../..', '/tmp', 'C:\\out'].map((folder): [string, unknown[]] => [
    JSON.stringify({ helperFolder: folder }),
    [expect.stringContaining('below this one')],
  ]),
])('the text %j has the mistakes %j', (text, mistakes) => {
  expect(mistakesIn(text)).toEqual(mistakes);
});

test.each([
  [['made/**'], ['made/a.js', 'made/.b/a.js'], ['src/made/a.js', 'made.js']],
  [['made'], ['made/a.js', 'src/made/b/a.js'], ['made.js', 'unmade/a.js']],
  [['made/'], ['made/a.js', 'src/made/a.js'], ['a.js']],
  [
    ['./made', '/out'],
    ['made/a.js', 'out/a.js'],
    ['src/made/a.js', 'src/out/a.js'],
  ],
  [['*.gen.{js,ts}'], ['a.gen.js', 'src/a.gen.ts'], ['gen.js']],
  [['caf\u00e9', 'no\u0308el'], ['cafe\u0301/a.js', 'n\u00f6el/a.js'], ['cafe/a.js']],
  [['src/*.js'], ['src/a.js'], ['src/b/a.js']],
  [['src\\made'], ['src/made/a.js'], ['src/a.js']],
  [['made', '!made/kept.js'], ['made/a.js'], ['made/kept.js', 'a.js']],
  [['my café/[id].js', 'app/\\(old\\)'], ['my café/[id].js', 'app/(old)/a.js'], ['my café/a.js']],
  [['app/(old)/**'], ['app/(old)/a.js'], ['app/old/a.js']],
])('%j excludes %j and not %j', (exclude, out, kept) => {
  const config = configOf(`${ROOT}/a.js`, filesOf({ 'unchain.json': JSON.stringify({ exclude }) }))!;
  expect([...out, ...kept].filter((name) => config.excludes(`${ROOT}/${name}`))).toEqual(out);
});

test("the manual's example has no mistake", () => {
  const [, example] = /```jsonc\n([^]*?)```/.exec(readFileSync('docs/configuration.md', 'utf8'))!;
  expect(parseConfigFile(example)).toMatchObject({ mistakes: [], helperFolder: 'src/lib' });
});
