/** The transforms of objects, Maps and matrices. A matrix's size is its number of cells. */
import { listOf, scattered, SIZES, type Contest, type Shape, type Site } from './contest.js';

const keyedSites = (container: (entries: [string, number][]) => object): Site[] =>
  ['key.toLowerCase()', "'data-' + key", 'key.slice(1)'].map((rename, site) => ({
    holes: { rename },
    input: ({ size }) => ({ source: container(listOf(size, (i) => [`Key${site}-${i}`, scattered(i)])) }),
  }));

export const mapKeys: Contest = {
  shapes: SIZES,
  sites: keyedSites(Object.fromEntries),
  spellings: {
    mapKeys: 'u.mapKeys(source, (key) => $rename)',
    '`Object.fromEntries`': 'Object.fromEntries(Object.entries(source).map(([key, value]) => [$rename, value]))',
    '`reduce`, spread': {
      quadratic: 'Object.keys(source).reduce((out, key) => ({ ...out, [$rename]: source[key] }), {})',
    },
    '`reduce`, assign': 'Object.keys(source).reduce((out, key) => { out[$rename] = source[key]; return out; }, {})',
    'loop over entries':
      'const out = {}; for (const [key, value] of Object.entries(source)) out[$rename] = value; return out;',
    '`for`…`in` loop': 'const out = {}; for (const key in source) out[$rename] = source[key]; return out;',
    lodash: 'lodash.mapKeys(source, (_, key) => $rename)',
    'es-toolkit': 'toolkit.mapKeys(source, (_, key) => $rename)',
  },
};

export const mapKeysOfMap: Contest = {
  shapes: SIZES,
  sites: keyedSites((entries) => new Map(entries)),
  spellings: {
    mapKeys: 'u.mapKeys(source, (key) => $rename)',
    '`new Map`': 'new Map([...source].map(([key, value]) => [$rename, value]))',
    loop: 'const out = new Map(); for (const [key, value] of source) out.set($rename, value); return out;',
    'es-toolkit': 'toolkitMap.mapKeys(source, (_, key) => $rename)',
  },
};

/** The squarest matrix with that many cells: 2 × 5, 25 × 40, 1,000 × 1,000. */
function sidesOf({ size }: Shape): { rows: number; columns: number } {
  let rows = Math.floor(Math.sqrt(size));
  while (size % rows !== 0) rows--;
  return { rows, columns: size / rows };
}

const cellSites = (...cells: string[]): Site[] => cells.map((cell) => ({ holes: { cell }, input: sidesOf }));

const NESTED_LOOPS = `const matrix = [];
  for (let r = 0; r < rows; r++) { const row = []; for (let c = 0; c < columns; c++) row.push($cell); matrix.push(row); }
  return matrix;`;
const NESTED_FROM = 'Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => $cell))';

export const makeMatrix: Contest = {
  shapes: SIZES,
  sites: cellSites('0', '0.5', "'.'", 'null'),
  spellings: {
    makeMatrix: 'u.makeMatrix(rows, columns, $cell)',
    'nested `Array.from`': NESTED_FROM,
    '`Array.from`, `fill`': 'Array.from({ length: rows }, () => new Array(columns).fill($cell))',
    '`fill`, `map`, `fill`': 'Array(rows).fill(null).map(() => Array(columns).fill($cell))',
    loop: NESTED_LOOPS,
    'lodash `times`': 'lodash.times(rows, () => lodash.fill(Array(columns), $cell))',
  },
};

export const makeMatrixByPosition: Contest = {
  shapes: SIZES,
  sites: cellSites('r === c ? 1 : 0', 'r * columns + c', '(r + 1) / (c + 2)', "(r + c) % 2 ? '#' : '.'"),
  spellings: {
    makeMatrix: 'u.makeMatrix(rows, columns, (r, c) => $cell)',
    'nested `Array.from`': NESTED_FROM,
    loop: NESTED_LOOPS,
    'lodash `times`': 'lodash.times(rows, (r) => lodash.times(columns, (c) => $cell))',
  },
};

export const transpose: Contest = {
  shapes: SIZES,
  sites: [scattered, (i: number) => scattered(i) + 0.5, (i: number) => 'abc'[i % 3]].map((cellAt) => ({
    input: (shape) => {
      const { rows, columns } = sidesOf(shape);
      return { matrix: listOf(rows, (r) => listOf<unknown>(columns, (c) => cellAt(r * columns + c))) };
    },
  })),
  spellings: {
    transpose: 'u.transpose(matrix)',
    'nested `map`': 'matrix[0].map((_, c) => matrix.map((row) => row[c]))',
    '`Array.from`, `map`': 'Array.from({ length: matrix[0].length }, (_, c) => matrix.map((row) => row[c]))',
    loop: `const columns = [];
      for (let c = 0; c < matrix[0].length; c++) { const column = []; for (const row of matrix) column.push(row[c]); columns.push(column); }
      return columns;`,
    'lodash `unzip`': 'lodash.unzip(matrix)',
    'es-toolkit `unzip`': 'toolkit.unzip(matrix)',
  },
};
