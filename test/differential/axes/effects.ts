/** What else runs: logs, throws, and changes to what the site reads, by every route. */
import type { Draft } from '../draft.js';
import { K } from '../world.js';
import { guarded, reach } from './reach.js';

/** Stands for a type error, on a line that gets a compiler directive. */
export const FLAW = 'Math.trunc(';

/** An expression that changes or replaces a value which the site reads. */
function change(draft: Draft): string {
  const { parameter, place } = draft.pick(...(draft.targets.length ? draft.targets : [{ parameter: K, place: 'k' }]));
  const { name, type, changes = [], other } = parameter;
  const on = (it: string) => draft.pick(...changes).replaceAll('IT', it);
  const canChange = changes.length > 0;
  const assigned = place || name;
  const direct = draft.either(
    () => (other ? `${assigned} = ${other.replaceAll('IT', name === 'k' ? assigned : name)}` : 'count++'),
    canChange && (() => on(name)),
    canChange && (() => on(draft.local('twin', (twin) => `const ${twin} = ${name};`))),
    canChange && (() => on(`${draft.local('bag', (bag) => `const ${bag} = [${name}];`)}[0]`)),
    canChange &&
      (() =>
        `${draft.declared('alter', (alter) => `function ${alter}(all: ${type}) { void (${on('all')}); }`)}(${name})`),
  );
  const body = `{ void (${direct}); }`;
  const through = (member: string, use: string) => {
    const key = draft.fresh('poke');
    const holder = draft.pick(`{ ${member} }`, `new (class { ${member} })()`).replace('KEY', key);
    return `${draft.local('agent', (agent) => `const ${agent} = ${holder};`)}.${key}${use}`;
  };
  return draft.either(
    () => direct,
    () => direct,
    () =>
      `${draft.local('touch', (touch) => draft.pick(`const ${touch} = () => ${body};`, `function ${touch}() ${body}`))}()`,
    () => through(`set KEY(_value: number) ${body}`, ' = 1'),
    () => through(`KEY() ${body}`, '()'),
    () =>
      `\`\${${draft.local('label', (label) => `const ${label} = { toString() { void (${direct}); return ''; } };`)}}\``,
    () => `new ${draft.local('Job', (job) => `class ${job} { constructor() ${body} }`)}()`,
    () => `[0].forEach(() => ${body})`,
  );
}

/** A small number made from this one. */
export function numberFrom(draft: Draft, slot: string, x: string): string {
  return draft.twist(
    slot,
    x,
    {
      Plain: {
        arithmetic: () => draft.pick(`(${x} * 2)`, `(${x} + k)`, `Math.abs(${x})`, `(${x} > 1 ? ${x} : k)`),
        'nested callback': () => `[${x}].map((${draft.pick('x', 'i', 'row', 'd')}) => k)[0]`,
        comment: () => draft.pick(`/* why */ ${x}`, `(${x} // why\n)`),
      },
      Timing: {
        log: () => `note(${x})`,
        throw: () => `checked(${x})`,
        'built-in throw': () => draft.pick(`'a'.repeat(2 - ${x}).length`, `Number(BigInt(${x} / 2))`),
        'missing element': () => `[{ n: 1 }, { n: 0 }, { n: 2 }][${x}].n`,
        'unseen call': () => `hook(${x})`,
        counts: () => draft.pick(`(${x} + count++)`, `(seen.push(${x}), ${x})`, `(count++, ${x})`),
        'reads changing state': () => draft.pick(`(${x} + count)`, `(${x} + seen.length)`),
        'stateful pattern': () =>
          `(${x} + Number(${draft.local('pattern', (name) => `const ${name} = /a/g;`)}.test('a')))`,
        change: () => `(${change(draft)}, ${x})`,
        'change on a condition': () => `(${x} > 1 && void (${change(draft)}), ${x})`,
      },
      Bindings: { arguments: () => `(${x} + (arguments.length % 3))` },
      Types: {
        directive: () => `${FLAW}${x}, 10)`,
        any: () => `(${x} as any)`,
        cast: () => `(${x} as number)`,
      },
    },
    3,
  );
}

/** A condition on this number, and perhaps on the index. */
export function testOf(draft: Draft, x: string, i?: string): string {
  const value = numberFrom(draft, 'test', x);
  const compared = (operator: string) => () =>
    guarded(draft, `${value} ${operator} ${reach(draft, 'bound', K).it}`, 'false');
  const simple = draft.either(
    () => `${value} > 1`,
    () => `${value} % 2 === 0`,
    () => `isOdd(${value})`,
    () => `!(${value} >= 2)`,
    compared('!=='),
    compared('<'),
  );
  return draft.twist(
    'condition',
    simple,
    {
      Plain: {
        and: () => `${simple} && ${x} < 4`,
        or: () => `${simple} || ${x} === 0`,
        negated: () => `!(${simple})`,
        index: i !== undefined && (() => draft.pick(`${i} > 0 && ${simple}`, `${i} % 2 === 0 || ${simple}`)),
        shadowing: () => `[1, 2].some((i, item) => i + item > ${value})`,
      },
      Values: { 'not a boolean': () => value },
    },
    1,
  );
}

/** A statement, or none, that stands among those of the site. `exit` leaves the place where it stands. */
export function statementIn(draft: Draft, slot: string, x = 'k', exit?: string): string {
  return draft.twist(
    slot,
    '',
    {
      Plain: { constant: () => `const ${draft.fresh('spare')} = ${x} + 1;\n`, comment: () => '// why\n' },
      Timing: {
        log: () => `console.log(${x});\n`,
        counts: () => draft.pick('count++;\n', `seen.push(${x});\n`),
        'unseen call': () => `hook(${x});\n`,
        throw: () => draft.pick(`if (${x} === 3) throw new AppError('three');\n`, `checked(${x});\n`),
        change: () => `void (${change(draft)});\n`,
        'change on a condition': () => `if (${x} > 1) void (${change(draft)});\n`,
        exit: exit !== undefined && (() => `if (${x} === 2) ${exit};\n`),
        'guard that calls a method':
          exit !== undefined &&
          (() => {
            const skipped = draft.local('skipped', (name) => `const ${name} = new Set([1]);`);
            const guard = draft.pick(`${skipped}.has(${x})`, `${skipped}.delete(${x})`, `String(${x}).startsWith('1')`);
            const call = draft.pick('', `${skipped}.add(${x} + 1); `, `seen.push(${x}); `);
            return `if (${guard}) { ${call}${exit}; }\n`;
          }),
      },
    },
    3,
  );
}
