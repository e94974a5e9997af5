/** Ways to go through a list or a count, in a loop or a callback. */
import type { Draft, Site } from '../draft.js';
import { LIMIT } from '../world.js';
import { callback, keywordFor, nameFor } from './callbacks.js';
import { numberFrom, statementIn } from './effects.js';
import { sourceFor, type Source } from './lists.js';
import { reach } from './reach.js';

export interface Round {
  /** A number from the element. */
  readonly x: string;
  readonly i?: string;
  /** The statement that goes on to the next round. */
  readonly next: string;
}

/** Guards that the list needs cannot wait for the callback, so they end the function. */
export function settled<T>(draft: Draft, reached: T): T {
  for (const guard of draft.guards.splice(0)) draft.setup.push(`if (!(${guard})) return null;`);
  return reached;
}

export const listFor = (...all: Parameters<typeof sourceFor>): Source => settled(all[0], sourceFor(...all));

export const countFor = (draft: Draft): string =>
  draft.either(
    () => settled(draft, reach(draft, 'count', LIMIT)).it,
    () => `${listFor(draft, 'indexed').it}.length`,
    () => '4',
  );

function counting(draft: Draft, i: string, end: string): string {
  const start = draft.twist('start', '0', { Plain: { one: () => '1' }, Values: { variable: () => 'k' } });
  const step = draft.pick(`${i}++`, `++${i}`, `${i} += 1`);
  return draft.twist('counter', `for (let ${i} = ${start}; ${i} < ${end}; ${step})`, {
    Plain: { 'cached end': () => `for (let ${i} = ${start}, end = ${end}; ${i} < end; ${step})` },
    Values: { 'every other': () => `for (let ${i} = ${start}; ${i} < ${end}; ${i} += 2)` },
    Bindings: {
      var: () => `for (var ${i} = ${start}; ${i} < ${end}; ${step})`,
      'read later'() {
        draft.afterwards.push(`seen.push(${i});`);
        return draft.pick(`for (var ${i} = ${start};`, `let ${i};\nfor (${i} = ${start};`) + ` ${i} < ${end}; ${step})`;
      },
    },
  });
}

/** A loop statement around this body. */
export function loopOver(draft: Draft, needsIndex: boolean, body: (round: Round) => string): string {
  const [x, i] = [nameFor(draft, 'x'), nameFor(draft, 'i')];
  const block = (number: string, index?: string, first = '') =>
    `{\n${first}${body({ x: number, i: index, next: 'continue' })}}`;
  const each = (open: (list: Source) => string, use: 'forEach' | 'array') => () => {
    const list = listFor(draft, use);
    const statements = body({
      x: list.number(x),
      i,
      next: use === 'array' ? draft.pick('return', 'return false') : 'return',
    });
    return `${open(list)}${callback(draft, {
      parameters: [
        [x, list.element],
        [i, 'number'],
      ],
      statements,
      takesThis: use === 'forEach',
    })});`;
  };
  return draft.either(
    () => {
      const list = listFor(draft, 'indexed');
      const head = counting(draft, i, `${list.it}.length`);
      return `${head} ${block(list.number(list.element.includes('|') ? `(${list.it}[${i}] as any)` : `${list.it}[${i}]`), i)}`;
    },
    () => {
      const list = listFor(draft, 'indexed');
      const head = counting(draft, i, `${list.it}.length`);
      return `${head} ${block(list.number(x), i, `${keywordFor(draft, 'const')} ${x} = ${list.it}[${i}];\n`)}`;
    },
    () => `${counting(draft, i, countFor(draft))} ${block(i, i)}`,
    needsIndex &&
      (() => {
        const list = listFor(draft, 'numeric');
        return `for (${keywordFor(draft, 'const')} [${i}, ${x}] of ${list.it}.entries()) ${block(list.number(x), i)}`;
      }),
    ...[1, 2].map(
      () =>
        !needsIndex &&
        (() => {
          const list = listFor(draft, 'iterated');
          return `for (${keywordFor(draft, 'const')} ${x} of ${list.it}) ${block(list.number(x))}`;
        }),
    ),
    each((list) => `${list.dot}forEach(`, 'forEach'),
    draft.recipe.hasLibraries && each((list) => `_.forEach(${list.it}, `, 'array'),
  );
}

export interface Yielded {
  readonly statements?: string;
  readonly value: string;
  readonly type: string;
}

/** What becomes of a round's value: it may be cast, paired, kept for later, or followed by more work. */
function yielded(draft: Draft, { x, i }: Round, compute: (x: string) => Yielded): Yielded {
  const before = statementIn(draft, 'before', x);
  const { statements = '', value, type } = compute(x);
  const usual = { statements: before + statements + (statements && statementIn(draft, 'after', x)), value, type };
  const as = (changed: string, changedType = type) => ({ ...usual, value: changed, type: changedType });
  return draft.twist<Yielded>(
    'yield',
    usual,
    {
      Plain: {
        object: () => as(`{ at: ${i ?? x}, got: ${value} }`, `{ at: number; got: ${type} }`),
        conditional: () => as(`${x} > 1 ? ${value} : null`, `${type} | null`),
      },
      Timing: {
        logged: () => as(`note(${value})`),
        'after a count': () => as(`[count++, ${value}]`, 'unknown[]'),
        'in a try': () => ({
          ...as('got'),
          statements: `${usual.statements}let got: ${type} | null = null;\ntry { got = ${value}; } catch { count++; }\n`,
          type: `${type} | null`,
        }),
      },
      Bindings: {
        closure: () => as(`() => (${value})`, `(() => ${type})`),
        'closure over a var': () => ({
          ...as(`() => (${value})`, `(() => ${type})`),
          statements: usual.statements.replace(/^const /gm, 'var '),
        }),
        'closure over the entry': () => as(`() => [${x}, ${value}]`, '(() => unknown[])'),
      },
      Types: {
        cast: () => as(`(${value}) as ${type} | string`, `${type} | string`),
        any: () => as(`(${value}) as any`, 'any'),
      },
    },
    3,
  );
}

/** A list with a value for each entry of a domain. */
export function sweep(draft: Draft, compute: (x: string) => Yielded): Site {
  const [d, i] = [nameFor(draft, 'd'), 'i'];
  const mapped = (open: string, parameters: [string, string][], x: string, isMap = false): Site => {
    const { statements, value, type } = yielded(draft, { x, next: 'return' }, compute);
    const each = callback(draft, { parameters, statements, value, returns: type, takesThis: !open.startsWith('_') });
    const usual = { value: `${open}${each})`, type: `(${type})[]` };
    return draft.twist<Site>('mapping', usual, {
      Plain: {
        flatMap:
          isMap &&
          (() => ({ value: usual.value.replace(open, open.replace(/map\($/, 'flatMap(')), type: 'unknown[]' })),
      },
      Bindings: {
        async: () => ({
          value: `Promise.allSettled(${open}async ${each}) ?? [])`.replace(/(async [^\n]*?\)): [^\n]*? =>/, '$1 =>'),
          type: 'Promise<unknown>',
        }),
      },
      Types: {
        'type argument':
          isMap && (() => ({ value: `${open.slice(0, -1)}<${type} | string>(${each})`, type: `(${type} | string)[]` })),
      },
    });
  };
  const over =
    (open: (list: Source) => string, use: 'array' | 'iterated', isMap = false) =>
    () => {
      const list = listFor(draft, use);
      return mapped(open(list), [[d, list.element]], list.number(d), isMap);
    };
  const pushed = (): Site => {
    let type = '';
    const loop = loopOver(draft, false, (round) => {
      const result = yielded(draft, round, compute);
      type = `(${result.type})[]`;
      return `${result.statements}out.push(${result.value});\n`;
    });
    return { collector: { name: 'out', type, empty: '[]' }, loop, value: 'out', type };
  };
  const map = over((list) => `${list.dot}map(`, 'array', true);
  return draft.either(
    ...[map, map, map, map, pushed, pushed, pushed],
    over((list) => `Array.from(${list.it}, `, 'iterated'),
    () =>
      mapped(
        `Array.from({ length: ${countFor(draft)} }, `,
        [
          ['_d', 'unknown'],
          [i, 'number'],
        ],
        i,
      ),
    draft.recipe.hasLibraries && over((list) => `_.map(${list.it}, `, 'array'),
  );
}

export const keyFrom = (draft: Draft, x: string): string => numberFrom(draft, 'key', x);
