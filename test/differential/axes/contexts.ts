/** What surrounds a site: how its collector is made, where its value goes, and how its function is run. */
import type { Draft, Site } from '../draft.js';
import { statementIn } from './effects.js';

const CAUGHT = 'catch (error) { note(error); }';

/** The statements up to where the site's value is read. */
function filling(draft: Draft, { collector, opening = '', loop = '' }: Site): string {
  if (!collector && !opening && !loop) return '';
  const between = statementIn(draft, 'between', 'k', 'return null');
  if (!collector) return `${opening}\n${between}${loop}`;
  const { name, type, empty } = collector;
  const made = (keyword: string) => `${keyword} ${name}: ${type} = ${empty};\n`;
  const work = `${opening && `${opening}\n`}${between}${loop}\n`;
  const isList = empty === '[]';
  return draft.twist(
    'collector',
    made('const') + work,
    {
      Plain: {
        variable: () => made(draft.pick('let', 'var')) + work,
        'assigned later': () => `let ${name}: ${type};\n${name} = ${empty};\n${work}`,
        'among others': () => `const first = 1, ${name}: ${type} = ${empty}, last = first;\n${work}`,
      },
      Timing: {
        'filled on a condition': () => `${made('const')}if (k > 1) {\n${work}}`,
        'filled twice': () => `${made('const')}for (const round of [1, 2]) {\n${work}}`,
      },
      Values: {
        'shared first': () => `${made('const')}const kept = [${name}];\n${work}note(kept);`,
        'not empty': isList && (() => `${made('const')}${name}.push(null as never);\n${work}`),
      },
      Bindings: {
        'filled in a try': () => `${made('const')}try {\n${work}} ${CAUGHT}`,
        'reset in a try': () => `${made('let')}try {\n${name} = ${empty};\n${work}} ${CAUGHT}`,
        'var in a try': () => `try {\n${made('var')}${work}} ${CAUGHT}\n${name} = ${name}!;`,
        'read in a finally': () => `${made('let')}try {\n${name} = ${empty};\n${work}} finally { note(${name}); }`,
        'seen by a closure': () => `${made('const')}console.log(() => ${name});\n${work}`,
      },
      Types: {
        inferred: isList && (() => `const ${name} = [];\n${work}`),
        cast: () => `const ${name} = ${empty} as ${type};\n${work}`,
        any: () => `const ${name}: ${isList ? 'any[]' : 'any'} = ${empty};\n${work}`,
        wide: isList && (() => `const ${name}: (${type}[number] | string)[] = [];\n${work}`),
      },
    },
    4,
  );
}

/** The statements that bind `result`, and do something with it. */
function binding(draft: Draft, site: Site): string {
  const type = draft.mayBeAbsent ? `${site.type} | undefined` : site.type;
  const bound = (value: string) => `const result = ${value};`;
  const { value } = site;
  const isList = site.type.endsWith('[]');
  const later = (use: string) => `${bound(value)}\n${draft.mayBeAbsent ? 'if (result) ' : ''}${use};`;
  return draft.twist(
    'result',
    bound(value),
    {
      Plain: {
        conditional: () => bound(draft.pick(`k > 1 ? ${value} : null`, `k > 1 && ${value}`)),
        template: () => bound(`\`\${${value}}\``),
        member: isList && (() => bound(`${value}${draft.mayBeAbsent ? '?' : ''}.${draft.pick('length', 'slice(1)')}`)),
        'no semicolon': () => `let result\nresult = ${value}\n;[k].length`,
        'names taken': () => `const indicesWhere = 1, densifyBy = 2, mapKeys = 3;\n${bound(`[densifyBy, ${value}]`)}`,
      },
      Timing: {
        'among effects': () => bound(`[note(count++), ${value}, note(count)]`),
        'read twice, later': () => `const later = () => (${value});\ncount++;\n${bound('[later(), later()]')}`,
        'in a loop': () => `const result: unknown[] = [];\nfor (const round of [1, 2]) result.push(${value});`,
        'default parameter': () => `const take = (got = ${value}) => got;\n${bound('k > 1 ? take() : null')}`,
      },
      Values: { changed: isList && (() => later('result.reverse().pop()')) },
      Bindings: { 'in a try': () => `let result;\ntry {\nresult = ${value};\n} ${CAUGHT}` },
      Types: {
        annotation: () => `const result: ${type} = ${value};`,
        cast: () => bound(`${value} as ${type}`),
        satisfies: () => bound(`${value} satisfies ${type}`),
        'return type': () => bound(`((): ${type} => ${value})()`),
        argument: () =>
          bound(`${draft.declared('accept', (name) => `const ${name} = (got: ${type}) => got;`)}(${value})`),
        'spread into a literal': isList && !draft.mayBeAbsent && (() => bound(`[...${value}, null]`)),
      },
    },
    3,
  );
}

/** The body of the program's function, but for how it is run. */
export function bodyAround(draft: Draft, site: Site): string {
  const core = [filling(draft, site), binding(draft, site), ...draft.afterwards].filter(Boolean).join('\n');
  const guards = draft.guards.map((guard) => `if (!(${guard})) return null;\n`).join('');
  const setup = draft.setup.map((statement) => `${statement}\n`).join('');
  const state = ['count', 'seen'].filter((name) => new RegExp(`\\b${name}\\b`).test(setup + core));
  const work = `${guards}${core}\nreturn ${state.length > 0 ? `{ result, ${state.join(', ')} }` : 'result'};`;
  const surrounded = draft.twist('around', work, {
    Plain: {
      if: () => `if (k !== 2) {\n${work}\n}\nreturn null;`,
      switch: () => `switch (k) {\ncase 0: return null;\ndefault:\n${work}\n}`,
      closure: () => `return (() => {\n${work}\n})();`,
      loop: () => `for (const pass of [1]) {\n${work}\n}\nreturn null;`,
    },
    Bindings: {
      catch: () => `try {\n${work}\n} catch (error) { return [error, ${state.join(', ')}]; }`,
      finally: () => `try {\n${work}\n} finally { note([${state.join(', ')}]); }`,
      async: () => `return (async () => {\nawait null;\n${work}\n})();`,
      generator: () => `return [...(function* () {\nyield 1;\nyield (() => {\n${work}\n})();\n})()];`,
      this: () =>
        `return new (class {\nown = k;\ngo() {\n${work.replace(/(?<=[<+] |!== )k\b/g, 'this.own')}\n}\n})().go();`,
    },
  });
  const locals = { count: 'let count = 0;\n', seen: 'const seen: number[] = [];\n' } as Record<string, string>;
  return state.map((name) => locals[name]).join('') + setup + surrounded;
}

/** The body, run directly or as text in a place that has nothing of the file. `sent` carries the arguments there. */
export function launched(draft: Draft, body: string, sent: { names: string; type: string }): string {
  const code = (name: string) => `function ${name}({ ${sent.names} }: ${sent.type}) {\n${body}\n}`;
  const arrow = `({ ${sent.names} }) => {\n${body}\n}`;
  const task = () => draft.declared('task', (name) => draft.pick(code(name), `const ${name} = ${code('')};`));
  const method = () => draft.pick('evaluate', 'evaluate', 'evaluateHandle', 'executeScript');
  const asText = (write: (name: string) => string) => () => `return remote(${write(task())}, { ${sent.names} });`;
  return draft.twist(
    'launch',
    body,
    {
      Plain: { 'by name': () => `return ${task()}({ ${sent.names} });` },
      Reach: {
        toString: asText((name) => `${name}.toString()`),
        'converted to text': asText((name) => draft.pick(`String(${name})`, `\`\${${name}}\``, `'' + ${name}`)),
        'text of an alias': asText((name) => `${draft.declared('job', (job) => `const ${job} = ${name};`)}.toString()`),
        'text by a helper': asText(
          (name) =>
            `${draft.declared('textOf', (textOf) => `const ${textOf} = (code: Function) => code.toString();`)}(${name})`,
        ),
        'text of a literal': () => `return remote((${code('')}).toString(), { ${sent.names} });`,
        'in a page': () => `return page.${method()}(${arrow}, { ${sent.names} });`,
        'in a page, by name': () => `return page.${method()}(${task()}, { ${sent.names} });`,
      },
    },
    1,
  );
}
