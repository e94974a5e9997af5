/** Ways to collect indices, and to nearly do so. */
import { callback, nameFor } from '../axes/callbacks.js';
import { numberFrom, statementIn, testOf } from '../axes/effects.js';
import { reach } from '../axes/reach.js';
import { countFor, listFor, loopOver, settled } from '../axes/walks.js';
import type { Draft, Site, Spelling } from '../draft.js';
import { K, XS } from '../world.js';

const type = 'number[]';
const collector = { name: 'hits', type, empty: '[]' };

const WITH_INDEX = '<T>(all: readonly T[]) { return all.map((item, at) => [item, at] as const); }';

function pairChain(draft: Draft): Site {
  const { it, dot, number, element } = listFor(draft, 'array');
  const [x, i] = [nameFor(draft, 'x'), nameFor(draft, 'i')];
  const pairing = (shape: (held: string) => string) =>
    callback(draft, {
      parameters: [
        ['x', element],
        ['i', 'number'],
      ],
      value: shape(numberFrom(draft, 'held', number('x'))),
    });
  const same = (held: string) => held;
  const { hasLibraries } = draft.recipe;
  const [pairs, first, index, pattern, read] = draft.either<[string, string, string, string, typeof number]>(
    () => [`${dot}map(${pairing((held) => `[${held}, i]`)})`, 'p[0]', 'p[1]', `[${x}, ${i}]`, same],
    () => [`${dot}map(${pairing((held) => `{ i, x: ${held} }`)})`, 'p.x', 'p.i', `{ x: ${x}, i: ${i} }`, same],
    () => [`${dot}map((x, i) => ({ x, i }))`, 'p.x', 'p.i', `{ x: ${x}, i: ${i} }`, number],
    () => [`Array.from(${it}, ${pairing((held) => `[i, ${held}] as const`)})`, 'p[1]', 'p[0]', `[${i}, ${x}]`, same],
    () => [`[...${it}.entries()]`, 'p[1]', 'p[0]', `[${i}, ${x}]`, number],
    () => [
      `${draft.declared('withIndex', (name) => `function ${name}${WITH_INDEX}`)}(${it})`,
      'p[0]',
      'p[1]',
      `[${x}, ${i}]`,
      number,
    ],
    hasLibraries && (() => [`_.zip(${it}, _.range(${it}.length))`, 'p[0]!', 'p[1]!', '', number]),
    hasLibraries && (() => [`_.map(${it}, (x, i) => ({ x, i }))`, 'p.x', 'p.i', `{ x: ${x}, i: ${i} }`, number]),
  );
  const filter = draft.either(
    () => callback(draft, { parameters: [['p']], value: testOf(draft, read(first), index), takesThis: true }),
    pattern !== '' && (() => callback(draft, { parameters: [[pattern]], value: testOf(draft, read(x), i) })),
  );
  const more = draft.twist(
    'second filter',
    '',
    {
      Plain: { 'by index': () => `.filter((p) => ${index} !== 1)` },
      Timing: {
        logged: () => `.filter((p) => note(${index}) !== 1)`,
        throws: () => `.filter((p) => checked(${index}))`,
      },
      Values: { 'by rank': () => '.filter((_p, at) => at < 2)', reversed: () => '.reverse()' },
    },
    1,
  );
  const last = `.map(${callback(draft, { parameters: [['p']], value: numberFrom(draft, 'index', index), returns: 'number' })})`;
  const link = draft.mayBeAbsent ? '?' : '';
  return draft.pick<Site>(
    { value: `${pairs}.filter(${filter})${more}${last}`, type },
    { value: `${pairs}\n.filter(${filter})${more}\n${last}`, type },
    { opening: `const pairs = ${pairs};`, value: `pairs${link}.filter(${filter})${more}${last}`, type },
    {
      opening: `const passed = ${pairs}.filter(${filter});`,
      value: `passed${more && link}${more}${link}${last}`,
      type,
    },
  );
}

function sentinelChain(draft: Draft): Site {
  const [sentinel, ...fitting] = draft.pick(
    ['-1', 'v !== -1', 'v >= 0', 'v > -1', '~v'],
    ['-1', 'v !== -1'],
    ['null', 'v !== null', 'v != null', 'Number.isInteger(v)'],
    ['undefined', 'v !== undefined', "typeof v === 'number'"],
    ['false', 'v !== false'],
  );
  const [x, i] = [nameFor(draft, 'x'), nameFor(draft, 'i')];
  const over = (open: string, element: string, number: string) => ({
    open,
    element,
    test: testOf(draft, number, i),
    number,
  });
  const listed = () =>
    ((list) => over(`${list.dot}map(`, list.element, list.number(x)))(
      listFor(draft, sentinel === '-1' ? 'numeric' : 'array'),
    );
  const { open, element, test, number } = draft.either(listed, listed, listed, () =>
    over(`Array.from({ length: ${countFor(draft)} }, `, 'unknown', i),
  );
  const [statements, value] = draft.pick(
    ['', `(${test}) ? ${i} : ${sentinel}`],
    ['', `(${test}) ? ${sentinel} : ${i}`],
    [`if (${test}) return ${i};\n`, sentinel],
    ['', sentinel === 'false' ? `(${test}) && ${i}` : `(${test}) ? ${i} : ${sentinel}`],
  );
  const marking = callback(draft, {
    parameters: [
      [x, element],
      [i, 'number'],
    ],
    statements: statementIn(draft, 'before', number, `return ${sentinel}`) + statements,
    value,
    returns: sentinel === '-1' ? 'number' : `number | ${sentinel}`,
    takesThis: true,
  });
  const keeps = draft.pick(...fitting);
  const filter = draft.twist('sieve', `(v) => ${keeps}`, {
    Timing: { logged: () => `(v) => (note(v), ${keeps})` },
    Values: { mismatched: () => `(v: any) => ${draft.pick('v > 0', 'v >= 0', 'v != false', 'v !== undefined')}` },
    Types: {
      predicate: () => `(v): v is number => Boolean(${keeps})`.replace(/Boolean\((v .*)\)/, '$1'),
      any: () => `(v: any) => ${keeps}`,
    },
  });
  const marked = `${open}${marking})`;
  const result = sentinel === '-1' ? 'ArrayLike<number>' : `(number | ${sentinel})[]`;
  return draft.pick(true, true, false)
    ? { value: `${marked}.filter(${filter})`, type: result }
    : {
        opening: `const marks = ${marked};`,
        value: `marks${draft.mayBeAbsent ? '?' : ''}.filter(${filter})`,
        type: result,
      };
}

function onePass(draft: Draft): Site {
  const { it, dot, number, element } = listFor(draft, 'array');
  const [x, i] = [nameFor(draft, 'x'), nameFor(draft, 'i')];
  const parameters = [
    [x, element],
    [i, 'number'],
  ] as const;
  const test = () => `(${testOf(draft, number(x), i)})`;
  const seed = () => draft.twist('seed', '[]', { Values: { shared: () => 'seen', 'not empty': () => '[-1]' } }, 1);
  const step = (statements: string, value: string) =>
    callback(draft, { parameters: [['out', type], ...parameters], statements, value });
  const value = draft.either(
    () =>
      `${dot}flatMap(${callback(draft, { parameters, value: `${test()} ? ${draft.pick(`[${i}]`, i)} : []`, takesThis: true })})`,
    () =>
      `${dot}reduce<number[]>(${step('', `${test()} ? ${draft.pick(`[...out, ${i}]`, `out.concat(${i})`)} : out`)}, ${seed()})`,
    () =>
      `${dot}reduce(${step(`${statementIn(draft, 'before', i, 'return out')}if ${test()} out.push(${i});\n`, 'out')}, ${seed()} as number[])`,
    () =>
      `${dot}map((x, i) => (${draft.pick('isLate', 'isOdd')}(${number('x')}) ? i : -1)).filter((v) => v >= 0).filter(${draft.pick('isOdd', 'isLate')})`,
    ...[1, 2].map(() => () => {
      const indices = draft.pick(
        `[...${it}.keys()]`,
        `${dot}map((_x, at) => at)`,
        `Array.from({ length: ${it}.length }, (_x, at) => at)`,
        `Object.keys(${it}).map(Number)`,
        ...(draft.recipe.hasLibraries ? [`_.range(${it}.length)`, `R.range(0, ${it}.length)`] : []),
      );
      const read = number(element.includes('|') ? `(${it}[${i}] as any)` : `${it}[${i}]`);
      return `${indices}.filter(${callback(draft, { parameters: [[i, 'number']], value: testOf(draft, read, i), takesThis: true })})`;
    }),
  );
  return { value, type };
}

function counted(draft: Draft): Site {
  const count = countFor(draft);
  const indices = draft.pick(`Array.from({ length: ${count} }, (_x, at) => at)`, `[...Array(${count}).keys()]`);
  return {
    value: `${indices}.filter(${callback(draft, { parameters: [['i', 'number']], value: testOf(draft, 'i') })})`,
    type,
  };
}

function loop(draft: Draft): Site {
  const written = loopOver(draft, true, ({ x, i, next }) => {
    const first = statementIn(draft, 'before', x, next);
    const add = draft.twist(
      'add',
      `hits.push(${i})`,
      {
        Plain: { 'by length': () => `hits[hits.length] = ${i}` },
        Timing: { logged: () => `hits.push(note(${i}))`, counted: () => `hits.push(${i}), count++` },
        Values: { twice: () => `hits.push(${i}, ${i})`, 'only the first': () => `hits.length || hits.push(${i})` },
      },
      1,
    );
    const test = (of = x) => testOf(draft, of, i);
    const rest = draft.either(
      () => `if (${test()}) ${add};`,
      () => `if (${test()}) {\n${add};\n${statementIn(draft, 'after', x, next === 'continue' ? 'break' : next)}}`,
      () => `if (${test()}) ${next};\n${add};`,
      () => `if (${test()}) {\nif (${test()}) ${add};\n}`,
      () => `const v = ${numberFrom(draft, 'held', x)};\nif (${test()}) ${next};\nif (${test('v')}) ${add};`,
      () => `if (${test()}) ${add};\nelse if (${test()}) ${add};`,
      () => `(${test()}) && (${add});`,
    );
    return `${first}${rest}\n`;
  });
  return { collector, loop: written, value: 'hits', type };
}

function search(draft: Draft): Site {
  const [xs, wanted] = settled(draft, [reach(draft, 'source', XS).it, reach(draft, 'wanted', K).it]);
  const add = `{\n${statementIn(draft, 'before', 'at')}hits.push(at);\n`;
  const written = draft.pick(
    `let at = ${xs}.indexOf(${wanted});\nwhile (at !== -1) ${add}at = ${xs}.indexOf(${wanted}, at + 1);\n}`,
    `for (let at = ${xs}.indexOf(${wanted}); at >= 0; at = ${xs}.indexOf(${wanted}, at + 1)) ${add}}`,
    `let at = -1;\nwhile ((at = ${xs}.indexOf(${wanted}, at + 1)) > -1) ${add}}`,
  );
  return { collector, loop: written, value: 'hits', type };
}

export const INDICES: Spelling[] = [
  pairChain,
  pairChain,
  sentinelChain,
  sentinelChain,
  onePass,
  onePass,
  counted,
  loop,
  loop,
  loop,
  loop,
  search,
];
