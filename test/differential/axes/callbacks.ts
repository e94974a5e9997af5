/** How a callback and its variables are written. */
import type { Draft } from '../draft.js';

export interface Callback {
  /** Each parameter, with its type where the spelling knows it. */
  readonly parameters: readonly (readonly [name: string, type?: string])[];
  readonly statements?: string;
  readonly value?: string;
  readonly returns?: string;
  /** Whether the method takes a `this` for the callback as its next argument. */
  readonly takesThis?: boolean;
}

export function callback(draft: Draft, { parameters, statements = '', value, returns, takesThis }: Callback): string {
  const names = parameters.map(([name]) => name).join(', ');
  const typed = parameters.map(([name, type]) => (type ? `${name}: ${type}` : name)).join(', ');
  const block = (first = '') => `{\n${first}${statements}${value ? `return ${value};\n` : ''}}`;
  const body = statements || !value ? block() : /^[{]/.test(value) ? `(${value})` : value;
  const arePlain = /^[\w, ]+$/.test(names);
  return draft.twist('callback', `(${names}) => ${body}`, {
    Plain: { block: () => `(${names}) => ${block()}`, function: () => `function (${names}) ${block()}` },
    Bindings: {
      'calls itself': arePlain && (() => `function again(${names}) ${block(`if (count++ === 1) again(${names});\n`)}`),
      'mentions itself': () => `function again(${names}) ${block('if (again.length > 5) throw new AppError();\n')}`,
      'own arguments': () => `function (${names}) ${block('seen.push(arguments.length);\n')}`,
      'own this':
        takesThis &&
        (() =>
          `function (this: { step: number }, ${names}) ${block('count += this.step;\n')}, { step: 2 }`.replace(
            ', )',
            ')',
          )),
      'rest parameter': arePlain && (() => `(${names}, ...rest) => ${block('count += rest.length;\n')}`),
      'default parameter':
        parameters.length === 1 && takesThis && (() => `(${names}, _at, _all?: unknown, extra = count++) => ${body}`),
    },
    Types: {
      'typed parameters': () => `(${typed}) => ${body}`,
      'any parameter': arePlain && (() => `(${names.replace(/^\w+/, '$&: any')}) => ${body}`),
      'return type': !!returns && (() => `(${names}): ${returns} => ${body}`),
      'wide return type':
        !!returns && (() => `(${typed}): ${returns} | ${draft.pick('string', 'undefined')} => ${body}`),
    },
  });
}

/** A name for a variable of the site, which may hide one that the site uses or that a fix might choose. */
export const nameFor = (draft: Draft, usual: string): string =>
  draft.twist(
    'name',
    usual,
    { Plain: { taken: () => draft.pick(...(usual === 'i' ? INDEX_NAMES : ELEMENT_NAMES)) } },
    1,
  );

const INDEX_NAMES = ['index', 'position', 'range'];
const ELEMENT_NAMES = ['item', 'row', 'group', 'entry', 'value', 'scan'];

export const keywordFor = (draft: Draft, usual: 'const' | 'let'): string =>
  draft.twist('keyword', usual, { Plain: { let: () => 'let' }, Bindings: { var: () => 'var' } });
