/**
 * The declarations of ECMAScript and the DOM. Reading them all would take longer than most checks do, so the checker is
 * given a symbol for each global name, whose declarations are parsed when it first looks inside.
 */
import ts from 'typescript';
import libraries from 'embedded:typescript-libraries';
import { parseForChecker } from '../syntax/parse.js';
import { bindSourceFile, objectAllocator, type InternalFile, type InternalSymbol } from './internals.js';

const FOLDER = '/unchain/typescript';

/** Whether the node is declared by the language itself, rather than by the DOM, a package or the user. */
export const isBuiltIn = (node: ts.Node): boolean => node.getSourceFile().fileName.startsWith(`${FOLDER}/lib.es`);

/** Whether it is declared by the language or by the DOM. */
export const isStandard = (node: ts.Node): boolean => node.getSourceFile().fileName.startsWith(`${FOLDER}/`);

let files: ReadonlyMap<string, ts.SourceFile> | undefined;

/** The files that each program needs among its roots, by name. */
export function standardFiles(): ReadonlyMap<string, ts.SourceFile> {
  if (files) return files;
  const globals = bound(`${FOLDER}/globals.d.ts`, '');
  for (const each of libraries.globals) {
    const symbol = lazySymbolFor(each);
    globals.locals?.set(symbol.escapedName, symbol);
  }
  const modules = Object.entries(libraries.modules).map(([name, text]) => parseForChecker(`${FOLDER}/${name}`, text));
  return (files = new Map([globals, ...modules].map((file) => [file.fileName, file])));
}

/** To suggest a spelling for an unknown name, a checker would look inside every global. Nobody reads its suggestions. */
export function stopSuggestingGlobals(checker: ts.TypeChecker): void {
  const globals = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Module, false)?.exports;
  if (globals) globals.values = () => [].values();
}

function bound(name: string, text: string): InternalFile {
  const file = parseForChecker(name, text);
  bindSourceFile(file, { target: ts.ScriptTarget.ESNext });
  return file;
}

type Global = (typeof libraries.globals)[number];
type LazySymbol = ts.Symbol & { readonly global: Global };

const CONTENTS = ['declarations', 'valueDeclaration', 'members', 'exports'] as const;

const LAZY_SYMBOL = Object.create(objectAllocator.getSymbolConstructor().prototype) as object;
for (const key of CONTENTS) {
  Object.defineProperty(LAZY_SYMBOL, key, {
    get(this: LazySymbol) {
      fillIn(this);
      return this[key];
    },
  });
}

const lazySymbolFor = (global: Global): LazySymbol =>
  Object.assign(Object.create(LAZY_SYMBOL) as ts.Symbol, {
    flags: global.flags,
    escapedName: ts.escapeLeadingUnderscores(global.name),
    global,
  });

/** The symbol takes over from the one that the binder makes, since checkers hold it already. */
function fillIn(symbol: LazySymbol): void {
  const { origin, text } = symbol.global;
  const made = bound(`${FOLDER}/${origin}`, text).locals?.get(symbol.escapedName);
  for (const key of CONTENTS) Object.defineProperty(symbol, key, { value: made?.[key], writable: true });
  for (const declaration of symbol.declarations ?? []) Object.assign(declaration, { symbol });
  for (const table of [symbol.members, symbol.exports])
    table?.forEach((member: InternalSymbol) => (member.parent = symbol));
}
