import ts from 'typescript';
import type { Need } from '../../../engine/finding.js';
import { LIBRARY_PACKAGE } from '../project/library.js';
import { importOf } from '../syntax/modules.js';
import { remembered } from '../syntax/remembered.js';
import { isNameInUse, resolve, topLevelBindingsOf } from '../syntax/scopes.js';
import { flavourOf } from './helper-file.js';
import { inlinedNameOf, prefixed } from './inline.js';

/** The name by which code at `place` can call a library function: the one that it has there, or a free one. */
export function need(name: string, place: ts.Node): Need {
  const file = place.getSourceFile();
  const present = presentNameOf(name, place);
  if (present !== undefined) return { name, alias: present };
  let alias = isNameInUse(name, file) ? prefixed(name) : name;
  for (let number = 2; isNameInUse(alias, file); number++) alias = `${prefixed(name)}${number}`;
  return { name, alias };
}

function presentNameOf(name: string, place: ts.Node): string | undefined {
  const file = place.getSourceFile();
  const inlined = inlinedNameOf(name, file);
  if (inlined !== undefined && resolve(inlined, place)?.scope === file) return inlined;
  for (const { binding, declared, imported } of suppliedTo(file)) {
    if (resolve(binding.name, place) !== binding) continue;
    // A `require` further down has not run yet.
    if (!ts.findAncestor(declared, ts.isImportDeclaration) && declared.pos > place.pos) continue;
    if (imported.name === name) return binding.name;
  }
  return undefined;
}

const suppliedTo = remembered((file: ts.SourceFile) =>
  topLevelBindingsOf(file).flatMap((binding) => {
    const [declared] = binding.declarations;
    const imported = declared && importOf(declared);
    return imported && isSupplier(imported.module) ? [{ binding, declared, imported }] : [];
  }),
);

const isSupplier = (module: string): boolean =>
  module === LIBRARY_PACKAGE || (module.startsWith('.') && flavourOf(module) !== undefined);
