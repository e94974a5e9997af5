import { deepStrictEqual } from 'node:assert';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import type { Contest, Shape } from './contest.js';

const MODULES = {
  u: '../../../shared/dist/esm/index.js',
  fp: '../../../shared/dist/esm/fp/index.js',
  lodash: 'lodash',
  lodashFp: 'lodash/fp',
  toolkit: 'es-toolkit',
  toolkitFp: 'es-toolkit/fp',
  toolkitMap: 'es-toolkit/map',
};

const MEMBER = new RegExp(`\\b(${Object.keys(MODULES).join('|')})\\.(\\w+)`, 'g');

/** The libraries, bundled as an application would have them, so that no module loader stands between their parts. */
function bundleModules(): unknown {
  const contents = Object.entries(MODULES)
    .map(([name, path]) => `export * as ${name} from '${path}';`)
    .join('');
  const stdin = { contents, resolveDir: __dirname };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: 'modules', write: false });
  return compileFunction(`${outputFiles[0]?.text} return modules;`)();
}

const modules = bundleModules();

/** One spelling at one site. It runs `times` over, and gives the last result. */
export type Run = (times: number) => unknown;

/**
 * Each spelling, written out once for each site. So a chain or a loop has its callback in place, where the engine can
 * inline it, while a library function is shared by all the sites, as in a real program.
 */
export function entrantsOf({ sites: allSites, spellings }: Contest, shape: Shape): Map<string, Run[]> {
  // With every site's million elements held for every entrant, the race would measure the garbage collector.
  const sites = shape.size > 10_000 ? allSites.slice(0, 1) : allSites;
  const inputs = sites.map(({ input }) => mapArrays(input(shape), reparsed));
  const entrants = new Map<string, Run[]>();
  for (const [name, spelling] of Object.entries(spellings)) {
    if (typeof spelling !== 'string' && shape.size * (shape.rows ?? shape.size) > 1e8) continue;
    const template = typeof spelling === 'string' ? spelling : spelling.quadratic;
    const runs = sites.map(({ holes = {} }, i) => {
      const code = template.replace(/\$(\w+)/g, (_, hole: string) => `(${holes[hole]})`);
      return compile(code, mapArrays(inputs[i] ?? {}, copied));
    });
    entrants.set(name, runs);
  }
  // Comparing the largest results would take longer than racing for them.
  if (shape.size <= 10_000) expectAgreement(entrants);
  return entrants;
}

const mapArrays = (input: object, change: (list: unknown[]) => unknown[]): object =>
  Object.fromEntries(
    Object.entries(input).map(([name, value]) => [name, Array.isArray(value) ? change(value) : value]),
  );

/** The engine stores an array as integers, doubles or references. A parsed one has the kind that suits its elements. */
const reparsed = (list: unknown[]): unknown[] =>
  typeof list[0] === 'object' && !Array.isArray(list[0]) ? list : JSON.parse(JSON.stringify(list));

/** Code that meets several kinds of array converts them in place, so each entrant needs its own. */
const copied = (list: unknown[]): unknown[] =>
  Array.isArray(list[0]) ? (list as unknown[][]).map(copied) : list.slice();

function compile(code: string, input: object): Run {
  const body = code.endsWith(';') ? code : `return ${code};`;
  const imports = [...new Set(code.match(MEMBER))].map(
    (member) => `const ${member.replace('.', '_')} = modules.${member};`,
  );
  const source = `'use strict';
    ${imports.join('')}
    const site = ({ ${Object.keys(input).join()} }) => { ${body.replace(MEMBER, '$1_$2')} };
    return (times) => { while (times-- > 0) kept.result = site(kept.input); return kept.result; };`;
  // Storing each result where it outlives the loop keeps the engine from skipping the work.
  const kept = { input, result: undefined };
  const run = compileFunction(source, ['modules', 'kept'])(modules, kept) as Run;
  return (times) => {
    const result = run(times);
    kept.result = undefined;
    return result;
  };
}

function expectAgreement(entrants: Map<string, Run[]>): void {
  const [ours = []] = entrants.values();
  ours.forEach((run, site) => {
    const expected = run(1);
    for (const [name, runs] of entrants) deepStrictEqual(runs[site]?.(1), expected, `"${name}" gives another result`);
  });
}
