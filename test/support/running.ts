/** Runs a package that exists only in memory. */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import ts from 'typescript';
import type { Sources } from './memory.js';

const requireInstalled = createRequire(resolve('package.json'));

/** Tells apart holes, -0, kinds of container, the order of keys, and objects that are shared or only alike. */
export function shown(value: unknown): string {
  const seen = new Map<object, number>();
  const show = (each: unknown): string => {
    if (typeof each !== 'object' || each === null) return typeof each === 'function' ? 'function' : inspect(each);
    if (seen.has(each)) return `#${seen.get(each)}`;
    seen.set(each, seen.size);
    const entries = each instanceof Map || each instanceof Set ? [...each.entries()] : Object.entries(each);
    const kind = each instanceof Date ? each.toJSON() : Object.getPrototypeOf(each)?.constructor?.name;
    const length = Array.isArray(each) ? `(${each.length})` : '';
    return `${kind}${length} { ${entries.map(([key, item]) => `${show(key)}: ${show(item)}`).join(', ')} }`;
  };
  return show(value);
}

const transpiled = new Map<string, string>();

function asCommonJs(fileName: string, text: string): string {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.React };
  const code =
    transpiled.get(text) ??
    ts.transpileModule(text, { fileName: fileName.replace(/\.[cm]?js$/, '.ts'), compilerOptions }).outputText;
  if (fileName.startsWith('unchain.')) transpiled.set(text, code);
  return code;
}

/** Evaluates a module, and gives its exports. What it prints goes to `log`. */
export function load(name: string, sources: Sources, log: (...values: unknown[]) => void) {
  const stemOf = (path: string) => path.replace(/^\.\//, '').replace(/\.[cm]?[jt]sx?$/, '');
  const require = (specifier: string) => {
    const own = Object.keys(sources).find((each) => specifier.startsWith('.') && stemOf(each) === stemOf(specifier));
    return own === undefined ? requireInstalled(specifier) : load(own, sources, log);
  };
  const module = { exports: {} as Record<string, (...args: unknown[]) => unknown> };
  const body = new Function('require', 'module', 'exports', 'console', asCommonJs(name, sources[name]!));
  body(require, module, module.exports, { log });
  return module.exports;
}

/** All that a caller can see of one call: the result or the kind of error, and the arguments afterwards. */
export async function outcomeOf(run: (...args: unknown[]) => unknown, args: unknown[]): Promise<string> {
  try {
    return shown({ result: await run(...args), args });
  } catch (error) {
    return shown({ threw: error instanceof Error ? error.name : error, args });
  }
}
