/** Ways to collect indices, and to nearly do so. */
import type { Dice } from './dice.js';
import { interlude, numberFrom, sourceOf, testOf, type Spelling } from './world.js';

/** Some of these hide the names that the tests use. */
const namesFor = (dice: Dice) => [dice.mostly('x', 'item', 'k', 'count'), dice.mostly('i', 'index', 'k')] as const;

const distinct = (dice: Dice) => {
  const [x, i] = namesFor(dice);
  return [x, x === i ? 'i' : i] as const;
};

function pairChain(dice: Dice): Spelling {
  const [xs, [x, i]] = [sourceOf(dice), distinct(dice)];
  const held = dice.mostly('x', numberFrom(dice, 'x'));
  const [pairs, element, index, pattern] = dice.pick(
    [`${xs}.map((x, i) => [${held}, i])`, 'p[0]', 'p[1]', `[${x}, ${i}]`],
    [`${xs}.map((x, i) => ({ i, x: ${held} }))`, 'p.x', 'p.i', `{ x: ${x}, i: ${i} }`],
    [`Array.from(${xs}, (x, i) => [i, ${held}] as const)`, 'p[1]', 'p[0]', `[${i}, ${x}]`],
    [`[...${xs}.entries()]`, 'p[1]', 'p[0]', `[${i}, ${x}]`],
    [`withIndex(${xs})`, 'p[0]', 'p[1]', `[${x}, ${i}]`],
    [`_.zip(${xs}, _.range(${xs}.length))`, 'p[0]!', 'p[1]!', `[${x} = 0, ${i} = 0]`],
    [`_.map(${xs}, (x, i) => ({ x: ${held}, i }))`, 'p.x', 'p.i', `{ x: ${x}, i: ${i} }`],
  );
  const filter = () =>
    dice.pick(
      `.filter((p) => ${testOf(dice, element, index)})`,
      `.filter((${pattern}) => ${testOf(dice, x, i)})`,
      `.filter((p, at) => ${testOf(dice, element, 'at')})`,
      `.filter(function (p) { const v = ${numberFrom(dice, element)}; if (v > 3) return false; return ${testOf(dice, 'v')}; })`,
    );
  const filters = filter() + (dice.oneIn(4) ? filter() : '');
  const last = `.map(${dice.mostly(`(p) => ${index}`, `(${pattern}) => ${i}`, `(p) => ${numberFrom(dice, index)}`, `(p) => ${element}`, '(_p, at) => at')})`;
  return dice.oneIn(4)
    ? [`const pairs = ${pairs}; ${interlude(dice)} const kept = pairs${filters}; ${interlude(dice)}`, `kept${last}`]
    : ['', pairs + filters + last];
}

function sentinelChain(dice: Dice): Spelling {
  const [x, i] = distinct(dice);
  const [sentinel, ...fitting] = dice.pick(
    ['-1', 'v !== -1', 'v >= 0', 'v > -1', '~v'],
    ['null', 'v !== null', 'v != null', 'Number.isInteger(v)'],
    ['undefined', 'v !== undefined', "typeof v === 'number'"],
    ['false', 'v !== false'],
  );
  const keeps = dice.oneIn(6)
    ? dice.pick('v > 0', 'v >= 0', 'v != false', 'v !== undefined', `v !== ${sentinel} && ${testOf(dice, 'v')}`)
    : dice.pick(...fitting);
  const test = testOf(dice, x, i);
  const body = dice.pick(
    `((${test}) ? ${i} : ${sentinel})`,
    `((${test}) ? ${sentinel} : ${i})`,
    `{ if (${test}) return ${i}; return ${sentinel}; }`,
    `{ const v = ${numberFrom(dice, x)}; if (v === 1) return ${sentinel}; return (${test}) ? ${i} : ${sentinel}; }`,
    `(${test}) && ${i}`,
  );
  const start = dice.mostly(`${sourceOf(dice)}.`, 'maybe?.');
  return ['', `${start}map((${x}, ${i}) => ${body}).filter((v: any) => ${keeps})`];
}

function onePass(dice: Dice): Spelling {
  const [xs, [x, i]] = [sourceOf(dice), distinct(dice)];
  const test = `(${testOf(dice, x, i)})`;
  const bySubscript = testOf(dice, `${xs}[${i}]`, i);
  const value = dice.pick(
    `${xs}.flatMap((${x}, ${i}) => (${test} ? ${dice.mostly(`[${i}]`, i, `[${i}, ${i}]`)} : []))`,
    `${xs}.reduce<number[]>((out, ${x}, ${i}) => (${test} ? [...out, ${i}] : out), ${dice.mostly('[]', 'seen')})`,
    `${xs}.reduce((out: number[], ${x}, ${i}) => { if (${test}${dice.mostly('', ' && !out.length')}) out.push(${i}); return out; }, [])`,
    `[...${xs}.keys()].filter((${i}) => ${bySubscript})`,
    `${xs}.map((_x, at) => at).filter((${i}) => ${bySubscript})`,
    `Array.from({ length: ${xs}.length }, (_x, at) => at).filter((${i}) => ${bySubscript})`,
    `Object.keys(${xs}).map(Number).filter((${i}) => ${bySubscript})`,
    `_.range(${xs}.length).filter((${i}) => ${bySubscript})`,
    `R.filter((${i}: number) => Boolean(${bySubscript}), R.range(0, ${xs}.length))`,
    `${xs}.map((x, i) => (${dice.pick('isLate(x, i)', 'isOdd(x)')} ? i : -1)).filter((v) => v >= 0).filter(${dice.pick('isOdd', 'isLate')})`,
  );
  return ['', value];
}

function loop(dice: Dice): Spelling {
  const [xs, [x, i]] = [sourceOf(dice), distinct(dice)];
  const [start, hits] = dice.mostly(
    ['const hits: number[] = [];', 'hits'],
    ['var hits: number[] = [];', 'hits'],
    ['let hits: number[]; hits = [];', 'hits'],
    ['const hits: number[] = []; const peek = () => hits.length; seen.push(peek());', 'hits'],
    ['box.xs = [];', 'box.xs'],
    ['const lists: number[][] = []; lists[k] = [];', 'lists[k]'],
  );
  const [open, element, next, close] = dice.pick(
    [`for (let ${i} = ${dice.mostly('0', '1')}; ${i} < ${xs}.length; ${i}++) {`, `${xs}[${i}]`, 'continue', '}'],
    [`for (var j = 0, n = ${xs}.length; j < n; ++j) { const ${i} = j, ${x} = ${xs}[j];`, x, 'continue', '}'],
    [`for (const [${i}, ${x}] of ${xs}.entries()) {`, x, 'continue', '}'],
    [`${xs}.forEach((${x}, ${i}) => {`, x, 'return', '});'],
    [`_.forEach(${xs}, function (${x}, ${i}) {`, x, dice.pick('return', 'return false'), '});'],
  );
  const [test, add] = [testOf(dice, element, i), `${hits}.push(${i})`];
  const body = dice.pick(
    `if (${test}) ${add};`,
    `if (${test}) ${dice.mostly(next, 'return 0')}; ${add};`,
    `if (${test}) { if (${testOf(dice, element)}) { ${add}; } }`,
    `const v = ${numberFrom(dice, element)}; if (${test}) ${next}; if (${testOf(dice, 'v')}) ${add};`,
    `if (${test}) ${add}; else if (${testOf(dice, element)}) ${dice.mostly(add, `seen.push(${i})`)};`,
    `(${test}) && ${add};`,
    `if (${test}) { ${add}; ${dice.pick(next === 'continue' ? 'break' : next, 'count++', add)}; }`,
  );
  return [`${start} ${interlude(dice)} ${open}\n${body}\n${close} ${interlude(dice)}`, hits];
}

function search(dice: Dice): Spelling {
  const wanted = dice.mostly('k', '2', 'box.n', 'ys[0]');
  const loop = dice.pick(
    `let at = xs.indexOf(${wanted}); ${interlude(dice)} while (at !== -1) { hits.push(at); at = xs.indexOf(${wanted}, at + ${dice.mostly(1, 2)}); }`,
    `for (let at = xs.indexOf(${wanted}); at >= 0; at = xs.indexOf(${wanted}, at + 1)) hits.push(${dice.mostly('at', 'note(at)')});`,
    `let at = -1; while ((at = xs.indexOf(${wanted}, at + 1)) > -1) hits.push(at);`,
  );
  return [`const hits: number[] = []; ${loop}`, 'hits'];
}

export const INDICES = [pairChain, pairChain, sentinelChain, sentinelChain, onePass, onePass, loop, loop, loop, search];
