/** Helper files and inlined functions are cut from the library's source, and must stand alone in a user's project. */
import { readFileSync } from 'node:fs';
import sources from 'embedded:library-source';
import { expect, test } from 'vitest';
import { sourceOf, withDependencies, type Dialect } from '../../server/languages/javascript/supply/library.js';
import * as library from '../../shared/src/index.js';
import { Project } from '../support/project.js';
import { documented, evaluate } from './documented.js';

const names = Object.keys(library);
const copyOf = (wanted: string[], dialect: Dialect, exported = false) =>
  withDependencies(wanted)
    .map((name) => sourceOf(name, dialect, exported && wanted.includes(name)))
    .join('\n');

test('no two files declare one name', () => {
  const declared = Object.values(sources).flatMap((text) => [
    ...new Set(text.match(/(?<=^(?:export )?(?:function|type) )\w+/gm)),
  ]);
  expect(declared.filter((name, i) => declared.indexOf(name) !== i)).toEqual([]);
});

test.each(names)('a copy of %s alone runs its examples', (name) => {
  const copy = { [name]: new Function(`${copyOf([name], 'javascript')}\nreturn ${name};`)() };
  const examples = documented.filter(([code]) => code.startsWith(`${name}(`));
  expect(examples).not.toEqual([]);
  for (const [code, result] of examples) expect(evaluate(code, copy)).toStrictEqual(evaluate(result, {}));
});

test('the TypeScript copies compile under the strictest options and the oldest library', () => {
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    target: 'es2015',
    lib: ['es2015'],
    types: [],
    noEmit: true,
  };
  new Project({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, copyOf([name], 'typescript', true)])),
  }).compile();
});

// In JSDoc, overloads share their type parameters by name, so two with different constraints need different names.
test('the JavaScript copies keep their types', () => {
  const compilerOptions = { strict: true, allowJs: true, module: 'nodenext', lib: ['es2020'], types: [], noEmit: true };
  new Project({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'copy.js': copyOf(names, 'javascript', true),
    'type-of.ts': readFileSync('test/library/type-of.ts'),
    'types.ts': readFileSync('test/library/types.ts', 'utf8').replace("'unchain-core'", "'./copy.js'"),
  }).compile();
});
