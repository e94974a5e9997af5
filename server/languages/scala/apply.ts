import { applyEdits, contains, type Edit } from '../../engine/edits.js';
import type { Fix } from '../../engine/finding.js';
import { Unworkable, type Document, type Files, type Rewritten } from '../../engine/language.js';
import { importOf } from './supply/imports.js';
import { inliningsFor, type Use } from './supply/inline.js';
import { routeFor } from './supply/route.js';
import { parse } from './syntax/parse.js';
import { subtreeOf, type Node } from './syntax/tree.js';

export function apply(document: Document, fixes: readonly Fix[], files: Files): Rewritten {
  const root = parsed(document, 'it does not parse');
  const nodes = subtreeOf(root);
  const inlined: Use[] = [];
  const helpers = new Map<string, string[]>();
  let newImport: { readonly edit: Edit; readonly helper: string } | undefined;

  for (const { edits, needs } of fixes) {
    const call = edits.at(-1);
    const site = nodes.find((node) => call && node.start < node.end && contains(call, node)) ?? root;
    const route = routeFor(site, document, files);
    if (route.by === 'inline') {
      inlined.push(...needs.map((need) => ({ site, need })));
      continue;
    }
    // One import serves the whole file. A second, for another package in it, would make each method ambiguous.
    if (route.by === 'new-import') newImport ??= { edit: importOf(route.object, root), helper: route.helper };
    const helper = route.by === 'new-import' ? newImport?.helper : route.helper;
    if (helper !== undefined) {
      helpers.set(helper, [...(helpers.get(helper) ?? []), ...needs.map(({ name }) => name)]);
    }
  }

  const supplies = [...(newImport ? [newImport.edit] : []), ...inliningsFor(inlined, document.path)];
  const text = applyEdits(document.text, [...supplies, ...fixes.flatMap(({ edits }) => edits)]);
  parsed({ ...document, text }, 'its fixed text would not parse');
  return { text, helpers: [...helpers].map(([path, functions]) => ({ path, functions: [...new Set(functions)] })) };
}

function parsed(document: Document, complaint: string): Node {
  const root = parse(document);
  if (!('type' in root)) throw new Unworkable(`${complaint}: ${root.message}`);
  return root;
}
