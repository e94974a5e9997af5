/** A grammar of programs: an idiom or a near miss, in one of the places where code stands. */
import { Dice } from './dice.js';
import { INDICES } from './indices.js';
import { LOOKUPS } from './lookups.js';
import { RESHAPES } from './reshapes.js';
import { LOCALS, PARAMETERS, STATE, type Spelling } from './world.js';

const SPELLINGS = [...INDICES, ...LOOKUPS, ...RESHAPES];

function inContext(dice: Dice, [statements, value]: Spelling): string {
  if (dice.oneIn(2)) return `${statements}\nresult = ${value};`;
  return dice.pick(
    `${statements}\nresult = [note(1), ${value}, count];`,
    `${statements}\nresult = k > 1 ? ${value} : null;`,
    `${statements}\nresult = \`\${${value}}\`;`,
    `${statements}\nresult = ${value}.length;`,
    `${statements}\nconst later = () => ${value}; count++; result = [later(), later()];`,
    `${statements}\nfor (const round of [1, 2]) result = [result, round, ${value}];`,
    `for (const round of [1, 2]) { ${statements}\nresult = [result, round, ${value}]; }`,
    `const indicesWhere = 1, densifyBy = 2, range = 3; ${statements}\nresult = [indicesWhere, densifyBy, range, ${value}];`,
    `result = new (class { xs = xs; go() { ${statements}\nreturn ${value.replace(/^xs\b/, 'this.xs')}; } })().go();`,
    `switch (k) { case 0: break; default: ${statements}\nresult = ${value}; }`,
  );
}

/** One exported function. It catches what it throws, so that the state which a throw leaves behind is compared too. */
export function programFor(seed: number): string {
  const dice = new Dice(seed);
  return [
    `export function program${seed}(${PARAMETERS}) {`,
    `${LOCALS} let result: unknown;`,
    `try {\n${inContext(dice, dice.pick(...SPELLINGS)(dice))}`,
    '} catch (error) { result = (error as Error).name; }',
    `return [result, ${STATE}];\n}\n`,
  ].join('\n');
}
