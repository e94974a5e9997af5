/** What Vue's compiler forbids in `<script setup>`, though it is sound JavaScript. */
import ts from 'typescript';
import { overlaps } from '../../engine/edits.js';
import type { Fix, Need } from '../../engine/finding.js';
import type { Document, Files } from '../../engine/language.js';
import { routeFor } from '../javascript/supply/route.js';
import { findAll, spanOf } from '../javascript/syntax/nodes.js';
import { parse } from '../javascript/syntax/parse.js';
import { resolve } from '../javascript/syntax/scopes.js';

/** The compiler moves their arguments, and the defaults of destructured props, out of the block. */
const HOISTED = /^(define(Props|Emits|Model|Options)|withDefaults)$/;

/** A test of whether a fix to this script keeps hoisted code from calling a function that is inlined in the block. */
export function keepsMacrosHoistable(script: Document, files: Files): (fix: Fix) => boolean {
  const file = parse(script, 'without JSDoc');
  const hoisted = findAll(file, ts.isCallExpression)
    .filter(({ expression }) => ts.isIdentifier(expression) && HOISTED.test(expression.text))
    .map((call) => spanOf(ts.findAncestor(call, ts.isVariableDeclaration) ?? call));
  const isImported = ({ name, alias }: Need): boolean => {
    const [declared] = resolve(alias, file)?.declarations ?? [];
    return declared ? ts.isImportSpecifier(declared.parent) : routeFor(name, file, script.path, files).by === 'import';
  };
  return ({ extent, needs }) => !hoisted.some((region) => overlaps(extent, region)) || needs.every(isImported);
}
