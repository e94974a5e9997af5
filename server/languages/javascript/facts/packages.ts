/** What the functions of well-known packages do besides returning a value. Anything not named here is unknown. */
import type ts from 'typescript';
import { importOf, toolkitFunctionOf } from '../syntax/modules.js';
import { words, type Conduct } from './built-ins.js';

/** The lodash and ramda functions that change nothing, and call nothing but the functions handed to them. */
const IN_TOOLKITS = words(`
  isEqual isEmpty isNil isNotNil isNull isUndefined isNumber isInteger isFinite isNaN isString isBoolean isArray
  isObject isPlainObject isFunction isDate equals get has prop path propEq includes startsWith endsWith inRange size
  head first last keys values range zip map filter reject find findIndex findLast some every sum sumBy min max minBy
  maxBy mean meanBy round clamp trim toLower toUpper toString toNumber capitalize camelCase kebabCase snakeCase
  startCase upperFirst truncate pick omit uniq uniqBy compact identity flatten flatMap sortBy orderBy groupBy keyBy
  countBy partition difference intersection union without chunk clone cloneDeep mapValues
`);

/** By module and export. Each reads its arguments, and some also read the clock or draw random numbers. */
const EXPORTS: readonly (readonly [Conduct['kind'], RegExp])[] = [
  ['partial', /^(unchain-core|.*\bunchain\.(helpers|esm|common)[-\w.]*) \w+$/],
  ['partial', /^(clsx|classnames) (default|clsx)$|^tailwind-merge tw(Merge|Join)$/],
  ['partial', /^(node:)?path(\/posix)? (join|basename|dirname|extname|normalize|relative|resolve|parse)$/],
  ['noticeable', /^date-fns(\/(?!setDefaultOptions)\w+)? (?!setDefaultOptions)\w+$/],
  ['noticeable', /^uuid v[47]$|^nanoid nanoid$|^(node:)?crypto randomUUID$/],
];

export function conductOfImport(callee: ts.Expression): Conduct | undefined {
  if (IN_TOOLKITS.has(toolkitFunctionOf(callee)?.name ?? '')) return { kind: 'total', takes: 'searches' };
  const imported = importOf(callee);
  const name = imported && `${imported.module} ${imported.name ?? 'default'}`;
  const [kind] = EXPORTS.find(([, names]) => name !== undefined && names.test(name)) ?? [];
  return kind && { kind, takes: 'searches' };
}
