/** The transforms that walk one list. */
import { listOf, scattered, SIZES, type Contest, type Site } from './contest.js';

const site = (holes: Record<string, string>, at: (i: number, size: number) => unknown): Site => ({
  holes,
  input: ({ size }) => ({ xs: listOf(size, (i) => at(i, size)), size }),
});

const WORDS = ['', 'one', 'two', 'three', 'seven'];

export const indicesWhere: Contest = {
  shapes: SIZES,
  sites: [
    site({ test: 'x % 2 === 1' }, scattered),
    site({ test: 'x > 22.5' }, (i) => scattered(i) / 4),
    site({ test: 'x.length > 3' }, (i) => WORDS[scattered(i) % 5]),
    site({ test: 'x.active' }, (i) => ({ active: scattered(i) < 30 })),
  ],
  spellings: {
    indicesWhere: 'u.indicesWhere(xs, (x) => $test)',
    'pair chain': 'xs.map((x, i) => [x, i]).filter(([x]) => $test).map(([, i]) => i)',
    'object chain': 'xs.map((x, i) => ({ x, i })).filter(({ x }) => $test).map(({ i }) => i)',
    'lodash `zip` chain': 'lodash.zip(xs, lodash.range(xs.length)).filter(([x]) => $test).map(([, i]) => i)',
    sentinel: 'xs.map((x, i) => ($test ? i : -1)).filter((i) => i !== -1)',
    '`flatMap`': 'xs.flatMap((x, i) => ($test ? [i] : []))',
    '`entries`, `filter`': 'Array.from(xs.entries()).filter(([, x]) => $test).map(([i]) => i)',
    '`keys`, `filter`': '[...xs.keys()].filter((i) => { const x = xs[i]; return $test; })',
    '`map` to indices, `filter`': 'xs.map((_, i) => i).filter((i) => { const x = xs[i]; return $test; })',
    '`Array.from`, `filter`':
      'Array.from({ length: xs.length }, (_, i) => i).filter((i) => { const x = xs[i]; return $test; })',
    '`Object.keys`, `filter`': 'Object.keys(xs).map(Number).filter((i) => { const x = xs[i]; return $test; })',
    '`reduce`, spread': { quadratic: 'xs.reduce((found, x, i) => ($test ? [...found, i] : found), [])' },
    '`reduce`, `push`': 'xs.reduce((found, x, i) => { if ($test) found.push(i); return found; }, [])',
    '`forEach`, `push`': 'const found = []; xs.forEach((x, i) => { if ($test) found.push(i); }); return found;',
    loop: `const found = [];
      for (let i = 0; i < xs.length; i++) { const x = xs[i]; if ($test) found.push(i); }
      return found;`,
  },
};

export const indicesOfValue: Contest = {
  shapes: SIZES,
  sites: [
    site({ wanted: '7' }, scattered),
    site({ wanted: '0.25' }, (i) => scattered(i) / 4),
    site({ wanted: "'two'" }, (i) => WORDS[scattered(i) % 5]),
  ],
  spellings: {
    indicesWhere: 'u.indicesWhere(xs, (x) => x === $wanted)',
    '`indexOf` loop': `const found = [];
      for (let i = xs.indexOf($wanted); i !== -1; i = xs.indexOf($wanted, i + 1)) found.push(i);
      return found;`,
  },
};

export const scan: Contest = {
  shapes: SIZES,
  sites: [
    site({ step: 'total + x' }, scattered),
    site({ step: 'total * 0.5 + x' }, (i) => scattered(i) / 4),
    site({ step: 'Math.max(total, x.length)' }, (i) => WORDS[scattered(i) % 5]),
    site({ step: 'total + x.n' }, (i) => ({ n: scattered(i) })),
  ],
  spellings: {
    scan: 'u.scan(xs, (total, x) => $step, 0)',
    '`slice`, `reduce`': { quadratic: 'xs.map((_, i) => xs.slice(0, i + 1).reduce((total, x) => $step, 0))' },
    'outer variable': 'let total = 0; return xs.map((x) => (total = $step));',
    loop: 'const totals = []; let total = 0; for (const x of xs) totals.push((total = $step)); return totals;',
  },
};

export const dropRightWhile: Contest = {
  shapes: SIZES,
  sites: [
    site({ test: 'x === 0' }, (i, size) => (i < size * 0.5 ? 1 : 0)),
    site({ test: 'x < 1' }, (i, size) => (i < size * 0.9 ? 1.5 : 0.5)),
    site({ test: "x === ''" }, (i, size) => (i < size - 1 ? 'line' : '')),
    site({ test: 'x.done' }, (i, size) => ({ done: i > size * 0.2 })),
  ],
  spellings: {
    dropRightWhile: 'u.dropRightWhile(xs, (x) => $test)',
    '`findLastIndex`, `slice`': 'xs.slice(0, xs.findLastIndex((x) => !$test) + 1)',
    loop: 'let end = xs.length; for (; end > 0; end--) { const x = xs[end - 1]; if (!$test) break; } return xs.slice(0, end);',
    lodash: 'lodash.dropRightWhile(xs, (x) => $test)',
    'es-toolkit': 'toolkit.dropRightWhile(xs, (x) => $test)',
  },
};

export const dropRightWhileCurried: Contest = {
  ...dropRightWhile,
  spellings: {
    'fp.dropRightWhile': 'fp.dropRightWhile((x) => $test)(xs)',
    'data first': 'u.dropRightWhile(xs, (x) => $test)',
    'lodash/fp': 'lodashFp.dropRightWhile((x) => $test)(xs)',
    'es-toolkit/fp': 'toolkitFp.dropRightWhile((x) => $test)(xs)',
  },
};

export const range: Contest = {
  shapes: SIZES,
  sites: [
    [0, 1],
    [1, 1],
    [-5, 3],
  ].map(([start = 0, step = 1]) => ({
    input: ({ size }) => ({ start, end: start + size * step, step }),
  })),
  spellings: {
    range: 'u.range(start, end, step)',
    '`Array.from`': 'Array.from({ length: (end - start) / step }, (_, i) => start + i * step)',
    loop: 'const numbers = []; for (let n = start; n < end; n += step) numbers.push(n); return numbers;',
    lodash: 'lodash.range(start, end, step)',
    'es-toolkit': 'toolkit.range(start, end, step)',
  },
};
