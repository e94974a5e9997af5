import type ts from 'typescript';
import { applyEdits, type Edit } from '../../engine/edits.js';
import type { Fix, Need } from '../../engine/finding.js';
import { Unworkable, type Document, type Files, type HelperRequest, type Rewritten } from '../../engine/language.js';
import { treeOf } from './project/trees.js';
import { addImport } from './supply/imports.js';
import { inline, neighboursOf } from './supply/inline.js';
import { removeLeftovers } from './supply/leftovers.js';
import { routeFor } from './supply/route.js';
import { syntaxErrorsOf } from './syntax/parse.js';
import { resolve } from './syntax/scopes.js';

export function apply(document: Document, fixes: readonly Fix[], files: Files): Rewritten {
  const original = treeOf(document);
  const edited = (file: ts.SourceFile, edits: readonly Edit[]): ts.SourceFile =>
    treeOf({ ...document, text: applyEdits(file.text, edits) });

  let file = original;
  for (let edits = fixes.flatMap((fix) => fix.edits); edits.length > 0;) {
    const before = file;
    file = edited(before, edits);
    edits = removeLeftovers(before, edits, file);
  }

  // The original picks the route, since removing its last `require` must not turn a module into a script.
  const routed = missingIn(
    original,
    fixes.flatMap((fix) => fix.needs),
  ).map((need) => ({ need, route: routeFor(need.name, original, document.path, files) }));
  const helpers: HelperRequest[] = [];
  for (const key of new Set(routed.map(({ route }) => JSON.stringify(route)))) {
    const group = routed.filter(({ route }) => JSON.stringify(route) === key);
    const [needs, route] = [group.map(({ need }) => need), group[0]?.route];
    file = edited(
      file,
      route?.by === 'import'
        ? [addImport(needs, route.specifier, route.syntax, file)]
        : inline(needs, file, neighboursOf(file, document.path, files)),
    );
    if (route?.by === 'import' && route.helper)
      helpers.push({ path: route.helper, functions: needs.map(({ name }) => name) });
  }
  if (syntaxErrorsOf(file).length > syntaxErrorsOf(original).length)
    throw new Unworkable('the rewrite would not parse, which is a bug in Unchain');
  return { text: file.text, helpers };
}

/** The needs that the file does not meet yet, each once. */
function missingIn(file: ts.SourceFile, needs: readonly Need[]): Need[] {
  return [...new Map(needs.map((need) => [need.alias, need])).values()].filter(({ alias }) => !resolve(alias, file));
}
