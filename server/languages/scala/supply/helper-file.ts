import { basename, dirname, relative, sep } from 'node:path';
import { isIntact, withHeader } from '../../../engine/generated.js';
import { Unworkable, type Files, type HelperRequest } from '../../../engine/language.js';
import { isMethod, METHODS } from '../rules/rewrite.js';
import { sourceRootsOf } from './layout.js';
import { blockOf, FIRST_BY_KEY, RECEIVERS } from './library.js';

/** The package that holds the helper, below the project's own. */
export const HELPER_PACKAGE = 'unchain';

/** A number follows the name where a file of the user's has it. */
export const helperObject = (number: number): string => `syntax${number > 1 ? number : ''}`;

/** Whether the file at this path is one that Unchain wrote, and that nobody has edited since. */
export const isOurs = (path: string, files: Files): boolean => isIntact(files.read(path) ?? '');

const GUIDE = `/** One value for each entry of the receiver, in the receiver's own kind of container:
  *
  *   - \`densify(keys, values, missing)\` from parallel lists, where the last of equal keys wins;
  *   - \`densifyMap(map, missing)\` from a Map;
  *   - \`densifyFn(lookup, missing)\` from a function to an Option;
  *   - \`densifyBy(rows)(keyOf)(value)\` from the first row with that key;
  *   - \`densifyWith(rows)(keyOf, entryKeyOf)(value)\` likewise, where \`value\` gets the entry too.
  *
  * \`indicesWhere(p)\` gives the indices of the elements that pass. \`mapKeys(f)\` keeps the last of colliding keys.
  */`;

/** It holds every method, so that two modules which each have one agree on a classpath. */
export function helperText({ path, functions }: HelperRequest, files: Files): string {
  const name = /^(syntax\d*)\.scala$/.exec(basename(path))?.[1];
  const root = sourceRootsOf(path, files).find((each) => path.startsWith(each + sep));
  const unknown = functions.find((each) => !isMethod(each));
  if (name === undefined || root === undefined || basename(dirname(path)) !== HELPER_PACKAGE) {
    throw new Unworkable(`${path} is not named like a helper file in a source root`);
  }
  if (unknown !== undefined) throw new Unworkable(`the Scala helper has no method named ${unknown}`);
  if (files.kindOf(path) !== undefined && !isOurs(path, files)) {
    throw new Unworkable(`${path} has been edited or is from a later version, so it is not overwritten`);
  }
  const classes = RECEIVERS.map(({ name, parameters, type, methods }) =>
    blockOf(
      `implicit final class Unchain${name}${parameters}(private val self: ${type}) extends AnyVal`,
      Object.values(methods),
    ),
  );
  const body = [
    '// Unchain wrote this file. Commit it with the code that imports it.',
    '// Once you edit it, it is yours: Unchain then leaves it alone and starts another.',
    '// format: off',
    `package ${relative(root, dirname(path)).replaceAll(sep, '.')}`,
    '',
    GUIDE,
    blockOf(`object ${name}`, [...classes, FIRST_BY_KEY]),
    '',
  ].join('\n');
  const text = withHeader(body, METHODS);
  return files.read(path)?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}
