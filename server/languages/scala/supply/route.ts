import { join } from 'node:path';
import type { Document, Files } from '../../../engine/language.js';
import { importedPathOf, importersAt, isWildcard, packageAt } from '../syntax/scopes.js';
import type { Node } from '../syntax/tree.js';
import { HELPER_PACKAGE, helperObject, isOurs } from './helper-file.js';
import { basePackageOf, sourceRootsOf } from './layout.js';

/** How the code at a site gets the helper's methods. */
export type Route =
  | { readonly by: 'inline' }
  /** `helper` is missing where the imported object is in none of this file's source roots. */
  | { readonly by: 'existing-import'; readonly object: string; readonly helper?: string }
  | { readonly by: 'new-import'; readonly object: string; readonly helper: string };

const HELPER_OBJECT = new RegExp(`(^|\\.)${HELPER_PACKAGE}\\.syntax\\d*$`);

/** A name that needs no backquotes in any version of Scala. */
const PLAIN_NAME =
  /^(?!(enum|export|given|then|type|object|class|trait|package|import|val|var|def|new|match|case|macro|implicit)$)[a-z]\w*$/;

export function routeFor(site: Node, { path }: Document, files: Files): Route {
  const roots = path === undefined || site.source.isScript ? [] : sourceRootsOf(path, files);
  const fileOf = (root: string, object: string): string => `${join(root, ...object.split('.'))}.scala`;
  const imported = importersAt(site)
    .filter(isWildcard)
    .map(importedPathOf)
    .find((each) => HELPER_OBJECT.test(each));
  if (imported !== undefined) {
    const helper = roots.map((root) => fileOf(root, imported)).find((each) => files.kindOf(each) === 'file');
    return { by: 'existing-import', object: imported, helper };
  }
  const [home] = roots;
  if (home === undefined) return { by: 'inline' };

  const own = packageAt(site);
  const usable = own.slice(
    0,
    [...own, ''].findIndex((name) => !PLAIN_NAME.test(name)),
  );
  /** The first place in a package that no file of the user's has taken. */
  const placeIn = (root: string, base: readonly string[], number = 1): Route & { by: 'new-import' } => {
    const object = [...base, HELPER_PACKAGE, helperObject(number)].join('.');
    const helper = fileOf(root, object);
    const isTaken = files.kindOf(helper) !== undefined && !isOurs(helper, files);
    return isTaken ? placeIn(root, base, number + 1) : { by: 'new-import', object, helper };
  };
  const bases = [...usable.map((_, dropped) => usable.slice(0, usable.length - dropped)), []];
  const existing = roots
    .flatMap((root) => bases.map((base) => placeIn(root, base)))
    .find(({ helper }) => isOurs(helper, files));
  return existing ?? placeIn(home, basePackageOf(home, usable, files));
}
