/** What the functions of well-known packages do besides returning a value. Anything not named here is unknown. */
import ts from 'typescript';
import { importOf, toolkitFunctionOf } from '../syntax/modules.js';
import { bare, isAccess, keyOfAccess, methodCallOf } from '../syntax/nodes.js';
import { words, type Conduct } from './built-ins.js';
import type { Types } from './types.js';

/** The functions of lodash, ramda and their kin that change nothing, and call nothing but the functions handed to them. */
const IN_TOOLKITS = words(`
  isEqual isEmpty isNil isNotNil isNull isUndefined isNumber isInteger isFinite isNaN isString isBoolean isArray
  isObject isPlainObject isFunction isDate equals get has prop path propEq includes startsWith endsWith inRange size
  head first last keys values range zip map filter reject find findIndex findLast some every sum sumBy min max minBy
  maxBy mean meanBy round clamp trim toLower toUpper toString toNumber capitalize camelCase kebabCase snakeCase
  startCase upperFirst truncate pick omit uniq uniqBy compact identity flatten flatMap sortBy orderBy groupBy keyBy
  countBy partition difference intersection union without chunk clone cloneDeep mapValues isDeepEqual isDefined
`);

/** The library, wherever it comes from, and Node's paths. */
const BY_IMPORT =
  /^(unchain-core|.*\bunchain\.(helpers|esm|common)[-\w.]*) \w+$|^(node:)?path (join|basename|dirname|extname|normalize)$/;

/** The conduct of a function that the file's own imports show. */
export function conductOfImport(callee: ts.Expression): Conduct | undefined {
  const imported = importOf(callee);
  const name = /^(remeda|es-toolkit(\/compat)?)$/.test(imported?.module ?? '')
    ? imported?.name
    : toolkitFunctionOf(callee)?.name;
  if (IN_TOOLKITS.has(name ?? '')) return { kind: 'total', takes: 'searches' };
  return imported && BY_IMPORT.test(`${imported.module} ${imported.name ?? ''}`)
    ? { kind: 'partial', takes: 'searches' }
    : undefined;
}

/** By package, and then by the names around a function's declaration. The first row that matches counts. */
const BY_DECLARATION: readonly (readonly [Conduct['kind'] | undefined, RegExp])[] = [
  ['noticeable', /^(nanoid|uuid|ulid|@paralleldrive\/cuid2) /],
  ['partial', /^(clsx|classnames|tailwind-merge|class-variance-authority|ts-pattern) /],
  [
    undefined,
    /^date-fns setDefaultOptions$|^dayjs dayjs\.(extend|locale|updateLocale)|\bDecimal\.(set|config|random)$/,
  ],
  ['noticeable', /^date-fns \w*(Now\w*|Today|Tomorrow|Yesterday|Past|Future|This\w+)$|^dayjs .*Now$/],
  ['partial', /^date-fns |^dayjs dayjs(\.Dayjs\b|$)/],
  ['partial', /^(decimal\.js(-light)?|@prisma\/client(-runtime-utils)?) Decimal\b/],
  ['partial', /^i18next TFunction\w*$|^@lingui\/\w+ (I18n\.)?(_?t|_|msg|defineMessage)$/],
  ['partial', /^zod .*\.(parse|safeParse)$/],
];

/** The same for a function of an installed package, through whatever names and files it has come. */
export function conductOfInstalled(
  callee: ts.Expression,
  call: ts.Node | undefined,
  types: Types,
): Conduct | undefined {
  const name = installedNameOf(callee, call, types);
  const [kind] = BY_DECLARATION.find(([, names]) => name !== undefined && names.test(name)) ?? [];
  const readsClock = name === 'dayjs dayjs' && call && ts.isCallExpression(call) && call.arguments.length === 0;
  return kind && { kind: readsClock ? 'noticeable' : kind, takes: 'searches' };
}

/** `zod ZodType.parse`: the package that declares the function, and the names around the declaration. */
function installedNameOf(callee: ts.Expression, call: ts.Node | undefined, types: Types): string | undefined {
  const type = types.checker.getNonNullableType(types.typeOf(callee));
  const [signature] = call && ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
  const declaration = signature?.declaration;
  const owner = declaration && packageOf(declaration);
  if (!declaration || owner === undefined) return undefined;
  const names: string[] = [];
  for (let node: ts.Node = declaration; !ts.isSourceFile(node); node = node.parent) {
    // The type of a parameter describes a function of the user's.
    if (ts.isParameter(node)) return undefined;
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.unshift(name.text);
  }
  return `${owner} ${names.join('.')}`;
}

const packageOf = (node: ts.Node): string | undefined =>
  /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)\//.exec(node.getSourceFile().fileName)?.[1];

/**
 * A zod schema runs the functions that it was built with. Gives those, or nothing unless all of its construction is in
 * sight: constants, literals and zod's own functions.
 */
export function functionsInSchema(callee: ts.Expression, types: Types): ts.Expression[] | undefined {
  const access = bare(callee);
  if (!isAccess(access) || !/^(safeParse|parse)$/.test(keyOfAccess(access) ?? '')) return [];
  const functions: ts.Expression[] = [];
  const parts = new Set<ts.Node>([access.expression]);
  const isInSight = (part: ts.Node): boolean => {
    const node = ts.isExpression(part) ? bare(part) : part;
    const add = (...more: readonly (ts.Node | undefined)[]): true => (
      more.forEach((each) => each && parts.add(each)),
      true
    );
    if (ts.isArrayLiteralExpression(node)) return add(...node.elements);
    if (ts.isObjectLiteralExpression(node)) return add(...node.properties);
    if (ts.isPropertyAssignment(node)) return add(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return add(node.name);
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return add(node.expression);
    if (!ts.isExpression(node)) return false;
    if (ts.isCallExpression(node)) {
      const name = installedNameOf(node.expression, node, types) ?? '';
      if (name.startsWith('zod ') && !/lazy/i.test(name)) return add(methodCallOf(node)?.receiver, ...node.arguments);
    }
    const declarations = ts.isIdentifier(node) ? types.declarationsOf(node) : [];
    const [declared] = declarations.filter(
      (each) => !ts.isTypeAliasDeclaration(each) && !ts.isInterfaceDeclaration(each),
    );
    if ((declared && packageOf(declared) === 'zod') || types.holdsOnlyData(node)) return true;
    if (types.shapesOf(node).includes('function')) return functions.push(node) > 0;
    if (isAccess(node)) return add(node.expression);
    const isConstant = declared && ts.isVariableDeclaration(declared) && declared.parent.flags & ts.NodeFlags.Const;
    return isConstant && declared.initializer ? add(declared.initializer) : false;
  };
  for (const part of parts) if (!isInSight(part)) return undefined;
  return functions;
}

/** Whether the object's `toString` is a known package's: a Decimal or a dayjs date. */
export function isInstalledValue(value: ts.Expression, types: Types): boolean {
  const declarations = types.declarationsOfProperty(value, 'toString');
  return (
    declarations.length > 0 &&
    declarations.every((each) => /^(decimal\.js|@prisma\/client|dayjs)/.test(packageOf(each) ?? ''))
  );
}
