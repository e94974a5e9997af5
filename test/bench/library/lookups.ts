/** The transforms that give one value for each key of a domain. */
import { listOf, scattered, SIZES, type Contest, type Shape, type Site } from './contest.js';

/** Ids, short names, times and ISO dates: `===` costs most on the last. */
const KEYS: ((i: number) => unknown)[] = [
  (i) => i,
  (i) => `sku${i}`,
  (i) => 1.7e12 + i * 6e4,
  (i) => new Date(1.7e12 + i * 6e4).toISOString(),
];

/** Four fifths of the keys are present, in no order. */
const mostly = (rows: number) => (i: number) => (scattered(i) < 80 ? (i * 7919) % rows : rows + i);

type Row = { n: number };

/** `find` in `map`, in a function that all the sites share, so that its comparison cannot be inlined. */
const findEach = (domain: unknown[], rows: Row[], keyOf: (row: Row) => unknown) =>
  domain.map((key) => rows.find((row) => keyOf(row) === key)?.n ?? 0);

const rowSites = (rowsPerKey: number): Site[] =>
  ['id', 'sku', 'time', 'date'].map((field, site) => ({
    holes: { key: `row.${field}` },
    input: ({ size, rows = size, rowOf = mostly(rows) }) => {
      const keyAt = (row: number) => KEYS[site]?.(Math.floor(row / rowsPerKey));
      // Parsed, like most rows, so that each site's have a layout of their own and flat strings.
      const data = {
        domain: listOf(size, (i) => keyAt(rowOf(i))),
        rows: listOf(rows, (i) => ({ [field]: keyAt(i), n: scattered(i) })),
      };
      return { ...JSON.parse(JSON.stringify(data)), findEach };
    },
  }));

const FIND = 'domain.map((key) => rows.find((row) => $key === key)?.n ?? 0)';
const DENSIFY_BY = 'u.densifyBy(domain, rows, (row) => $key, (row) => row?.n ?? 0)';

export const densifyBy: Contest = {
  shapes: SIZES,
  sites: rowSites(1),
  spellings: {
    densifyBy: DENSIFY_BY,
    '`find` in `map`': { quadratic: FIND },
    'the same, in a shared function': { quadratic: 'findEach(domain, rows, (row) => $key)' },
    'Map of rows':
      'const byKey = new Map(rows.map((row) => [$key, row])); return domain.map((key) => byKey.get(key)?.n ?? 0);',
    'loop, with a Map': `const byKey = new Map(), values = [];
      for (const row of rows) if (!byKey.has($key)) byKey.set($key, row);
      for (const key of domain) values.push(byKey.get(key)?.n ?? 0);
      return values;`,
    'lodash `keyBy`':
      'const byKey = lodash.keyBy(rows, (row) => $key); return domain.map((key) => byKey[key]?.n ?? 0);',
    'es-toolkit `keyBy`':
      'const byKey = toolkit.keyBy(rows, (row) => $key); return domain.map((key) => byKey[key]?.n ?? 0);',
  },
};

const LOPSIDED: Shape[] = [
  { label: '3 × 10,000, early hits', size: 3, rows: 10_000, rowOf: (i) => i * 2 },
  { label: '3 × 10,000', size: 3, rows: 10_000 },
  { label: '14 × 10,000, all absent', size: 14, rows: 10_000, rowOf: (i) => 10_000 + i },
  { label: '30 × 10,000', size: 30, rows: 10_000 },
  { label: '60 × 10,000', size: 60, rows: 10_000 },
  { label: '1,000 × 10,000, early hits', size: 1_000, rows: 10_000, rowOf: (i) => i % 5 },
  { label: '10,000 × 3', size: 10_000, rows: 3 },
];

export const densifyByLopsided: Contest = {
  shapes: LOPSIDED,
  sites: rowSites(1),
  spellings: { densifyBy: DENSIFY_BY, '`find` in `map`': FIND },
};

const FILTER = 'domain.map((key) => rows.filter((row) => $key === key).length)';
const DENSIFY_GROUPS = 'u.densifyGroups(domain, rows, (row) => $key, (group) => group.length)';

export const densifyGroups: Contest = {
  shapes: SIZES,
  sites: rowSites(3),
  spellings: {
    densifyGroups: DENSIFY_GROUPS,
    '`filter` in `map`': { quadratic: FILTER },
    'loop, with a Map': `const groups = new Map(), values = [];
      for (const row of rows) { const group = groups.get($key); if (group) group.push(row); else groups.set($key, [row]); }
      for (const key of domain) values.push(groups.get(key)?.length ?? 0);
      return values;`,
    'lodash `groupBy`':
      'const groups = lodash.groupBy(rows, (row) => $key); return domain.map((key) => groups[key]?.length ?? 0);',
    'es-toolkit `groupBy`':
      'const groups = toolkit.groupBy(rows, (row) => $key); return domain.map((key) => groups[key]?.length ?? 0);',
  },
};

export const densifyGroupsLopsided: Contest = {
  shapes: [3, 5, 30]
    .map((size): Shape => ({ label: `${size} × 10,000`, size, rows: 10_000 }))
    .concat({ label: '10,000 × 3', size: 10_000, rows: 3 }),
  sites: rowSites(3),
  spellings: { densifyGroups: DENSIFY_GROUPS, '`filter` in `map`': FILTER },
};

/** Every other key has a value. `source` puts the pairs in the form that a contest needs. */
const sparseSites = (source: (keys: unknown[], values: number[]) => object): Site[] =>
  KEYS.map((keyAt) => ({
    input: ({ size }) => {
      const domain: unknown[] = JSON.parse(JSON.stringify(listOf(size, keyAt)));
      const keys = domain.filter((_, i) => i % 2 === 0);
      return {
        domain,
        ...source(
          keys,
          listOf(keys.length, (i) => scattered(i) + 1),
        ),
      };
    },
  }));

const mapSites = sparseSites((keys, values) => ({ sparse: new Map(keys.map((key, i) => [key, values[i]])) }));

export const densifyFn: Contest = {
  shapes: SIZES,
  sites: mapSites,
  spellings: {
    densifyFn: 'u.densifyFn(domain, (key) => sparse.get(key), 0)',
    'through `densify`': 'u.densify(domain, (key) => sparse.get(key), 0)',
    '`map`': 'domain.map((key) => sparse.get(key) ?? 0)',
    loop: 'const values = []; for (const key of domain) values.push(sparse.get(key) ?? 0); return values;',
  },
};

export const densifyMap: Contest = {
  shapes: SIZES,
  sites: mapSites,
  spellings: {
    densifyMap: 'u.densifyMap(domain, sparse, 0)',
    'through `densify`': 'u.densify(domain, sparse, 0)',
    '`get` in `map`': 'domain.map((key) => sparse.get(key) ?? 0)',
    '`has`, `get` in `map`': 'domain.map((key) => (sparse.has(key) ? sparse.get(key) : 0))',
    loop: 'const values = []; for (const key of domain) values.push(sparse.get(key) ?? 0); return values;',
  },
};

export const densifyRecord: Contest = {
  shapes: SIZES,
  sites: sparseSites((keys, values) => ({ sparse: Object.fromEntries(keys.map((key, i) => [key, values[i]])) })),
  spellings: {
    densifyMap: 'u.densifyMap(domain, sparse, 0)',
    'index in `map`': 'domain.map((key) => sparse[key] ?? 0)',
    '`hasOwn` in `map`': 'domain.map((key) => (Object.hasOwn(sparse, key) ? sparse[key] : 0))',
    loop: 'const values = []; for (const key of domain) values.push(sparse[key] ?? 0); return values;',
  },
};

export const densifyPI: Contest = {
  shapes: SIZES,
  sites: sparseSites((keys, values) => ({ keys, values })),
  spellings: {
    densifyPI: 'u.densifyPI(domain, keys, values, 0)',
    'Map of pairs':
      'const sparse = new Map(keys.map((key, i) => [key, values[i]])); return domain.map((key) => sparse.get(key) ?? 0);',
    '`Object.fromEntries`':
      'const sparse = Object.fromEntries(keys.map((key, i) => [key, values[i]])); return domain.map((key) => sparse[key] ?? 0);',
    '`indexOf` in `map`': {
      quadratic: 'domain.map((key) => { const i = keys.indexOf(key); return i < 0 ? 0 : values[i]; })',
    },
    'loop, with a Map': `const sparse = new Map(), dense = [];
      for (let i = 0; i < keys.length; i++) sparse.set(keys[i], values[i]);
      for (const key of domain) dense.push(sparse.get(key) ?? 0);
      return dense;`,
    'lodash `zipObject`':
      'const sparse = lodash.zipObject(keys, values); return domain.map((key) => sparse[key] ?? 0);',
    'es-toolkit `zipObject`':
      'const sparse = toolkit.zipObject(keys, values); return domain.map((key) => sparse[key] ?? 0);',
  },
};

export const densifyScatter: Contest = {
  shapes: SIZES,
  sites: [2, 5].map((gap) => ({
    input: ({ size }) => ({ size, keys: listOf(size / gap, (i) => i * gap), values: listOf(size / gap, scattered) }),
  })),
  spellings: {
    densifyPI: 'u.densifyPI(u.range(0, size), keys, values, 0)',
    '`fill`, then assign':
      'const dense = new Array(size).fill(0); keys.forEach((at, i) => { dense[at] = values[i]; }); return dense;',
  },
};

export const sparsify: Contest = {
  shapes: SIZES,
  sites: KEYS.map((keyAt) => ({
    input: ({ size }) => ({ domain: listOf(size, keyAt), dense: listOf(size, (i) => scattered(i) % 2) }),
  })),
  spellings: {
    sparsify: 'u.sparsify(domain, dense, 0)',
    'two `filter`s': '{ keys: domain.filter((_, i) => dense[i] !== 0), values: dense.filter((value) => value !== 0) }',
    loop: `const keys = [], values = [];
      for (let i = 0; i < domain.length; i++) if (dense[i] !== 0) { keys.push(domain[i]); values.push(dense[i]); }
      return { keys, values };`,
  },
};
