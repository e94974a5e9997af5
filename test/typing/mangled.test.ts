/** Source as it is while someone types: cut off, with pieces missing, doubled or half put in. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyser } from '../../server/languages/javascript/analyser.js';
import { parse, syntaxErrorsOf } from '../../server/languages/javascript/syntax/parse.js';
import { casesIn } from '../cases/archive.js';
import { Dice } from '../differential/dice.js';
import { documentOf, filesOf } from '../support/memory.js';

const TEXTS = Number(process.env.UNCHAIN_TEXTS ?? 800);

const read = (folder: string, names: RegExp) =>
  readdirSync(folder)
    .filter((name) => names.test(name))
    .map((name) => ({ name, text: readFileSync(`${folder}/${name}`, 'utf8') }));

const WITH_FINDINGS = [
  ...read('examples/src', /\.[jt]s$/),
  ...read('test/cases', /\.txt$/)
    .flatMap(({ name }) => casesIn(`test/cases/${name}`))
    .filter(({ after }) => after)
    .map(({ name, sources }) => ({ name, text: sources[name]! })),
];
const PUBLISHED = [...read('node_modules/lodash', /^_base.*\.js$/), ...read('node_modules/ramda/es', /\.js$/)];

const KEYSTROKES = [...'()[]{}<>.,;:?!=&|\'"`/\\\n $#@*é', '=>', '?.', '...', '/*', '${', 'const ', 'await ', '😀'];

function mangled(text: string, dice: Dice): string {
  const start = dice.below(text.length);
  const end = start + 1 + dice.below(dice.pick(2, 12, 60));
  const [before, piece, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  const once = dice.pick(
    before,
    before + after,
    before + piece + piece + after,
    before + dice.pick(...KEYSTROKES) + piece + after,
    before + dice.pick(...KEYSTROKES) + after,
  );
  return dice.oneIn(4) ? mangled(once, dice) : once;
}

test(`${TEXTS} mangled texts cause no crash, and no fix adds a syntax error`, { timeout: 0 }, () => {
  let fixesInBrokenTexts = 0;
  for (let seed = 0; seed < TEXTS; seed++) {
    const dice = new Dice(seed);
    const { name, text: original } = dice.pick(...dice.mostly(WITH_FINDINGS, PUBLISHED));
    // An intact site beside the damage must still get a fix that parses.
    const neighbour = '\nconsole.log([3, 4].map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0));\n';
    const text = dice.pick(mangled(original, dice) + neighbour, neighbour + mangled(original, dice));
    const [document, files] = [documentOf(name, text), filesOf({ [name]: text })];
    const errorsIn = (version: string) => syntaxErrorsOf(parse({ ...document, text: version })).length;
    try {
      analyser.analyse(document, files, 'syntax');
      const { findings, syntaxError } = analyser.analyse(document, files, 'full');
      for (const fix of findings.flatMap((finding) => finding.fix ?? [])) {
        expect(errorsIn(analyser.apply(document, [fix], files).text)).toBeLessThanOrEqual(errorsIn(text));
        if (syntaxError) fixesInBrokenTexts++;
      }
    } catch (cause) {
      throw new Error(`seed ${seed}, ${name}:\n${text}`, { cause });
    }
  }
  expect(fixesInBrokenTexts).toBeGreaterThan(TEXTS / 4);
});
