import { join } from 'node:path';
import type { Document, Files } from '../../../engine/language.js';
import { importedPathOf, importersAt, isWildcard, packageAt } from '../syntax/scopes.js';
import type { Node } from '../syntax/tree.js';
import { HELPER_PACKAGE, helperObject, isOurs } from './helper-file.js';
import { basePackageOf, sourceRootsOf } from './layout.js';

/** How the code at a site gets the helper's methods. */
export type Route =
  | { readonly by: 'inline' }
  /** `helper` is missing where the imported object has been edited, or is in none of this file's source roots. */
  | { readonly by: 'existing-import'; readonly object: string; readonly helper?: string }
  | { readonly by: 'new-import'; readonly object: string; readonly helper: string };

const HELPER_OBJECT = new RegExp(`(^|\\.)${HELPER_PACKAGE}\\.syntax\\d*$`);

/** A name that needs no backquotes in any version of Scala. */
const PLAIN_NAME =
  /^(?!(enum|export|given|then|type|object|class|trait|package|import|val|var|def|new|match|case|macro|implicit)$)[a-z]\w*$/;

const fileOf = (root: string, object: string): string => `${join(root, ...object.split('.'))}.scala`;

export function routeFor(site: Node, { path }: Document, files: Files): Route {
  const roots = path === undefined || site.source.isScript ? [] : sourceRootsOf(path, files);
  const place = helperPlaceFor(site, roots, files);
  const object = importersAt(site)
    .filter(isWildcard)
    .map(importedPathOf)
    .find((each) => HELPER_OBJECT.test(each));
  if (object === undefined) return place ? { by: 'new-import', ...place } : { by: 'inline' };
  // Between two rounds of fixes, the import is there and its helper is yet to be written.
  const helper =
    object === place?.object
      ? place.helper
      : roots.map((root) => fileOf(root, object)).find((each) => isOurs(each, files));
  return { by: 'existing-import', object, helper };
}

interface Place {
  readonly object: string;
  readonly helper: string;
}

/** The nearest helper that the site's package can use, or else where one should go. */
function helperPlaceFor(site: Node, roots: readonly string[], files: Files): Place | undefined {
  const [home] = roots;
  if (home === undefined) return undefined;
  const own = packageAt(site);
  const usable = own.slice(
    0,
    [...own, ''].findIndex((name) => !PLAIN_NAME.test(name)),
  );
  /** The first place in a package that no file of the user's has taken. */
  const placeIn = (root: string, base: readonly string[], number = 1): Place => {
    const object = [...base, HELPER_PACKAGE, helperObject(number)].join('.');
    const helper = fileOf(root, object);
    const isTaken = files.kindOf(helper) !== undefined && !isOurs(helper, files);
    return isTaken ? placeIn(root, base, number + 1) : { object, helper };
  };
  const bases = [...usable.map((_, dropped) => usable.slice(0, usable.length - dropped)), []];
  const existing = roots
    .flatMap((root) => bases.map((base) => placeIn(root, base)))
    .find(({ helper }) => isOurs(helper, files));
  return existing ?? placeIn(home, basePackageOf(home, usable, files));
}
