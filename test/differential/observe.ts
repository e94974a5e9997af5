/** Runs a file's programs, and writes down all that a caller could see. */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { transformSync } from 'esbuild';
import type { Sources } from '../support/memory.js';
import { World, type Parameter } from './world.js';

type Exports = Record<string, (...args: unknown[]) => unknown>;

const requireInstalled = createRequire(resolve('package.json'));
const stemOf = (path: string) => path.replace(/^\.\//, '').replace(/\.[cm]?[jt]s$/, '');
const helpers = new Map<string, Exports>();

function load(name: string, sources: Sources, log: (value: unknown) => void): Exports {
  const require = (specifier: string) => {
    const own = Object.keys(sources).find((each) => specifier.startsWith('.') && stemOf(each) === stemOf(specifier));
    if (own === undefined) return requireInstalled(specifier);
    if (!helpers.has(sources[own]!)) helpers.set(sources[own]!, load(own, sources, log));
    return helpers.get(sources[own]!);
  };
  const { code } = transformSync(sources[name]!, { loader: 'ts', format: 'cjs', target: 'node20' });
  const module = { exports: {} };
  new Function('require', 'module', 'exports', 'console', `'use strict';${code}`)(require, module, module.exports, {
    log,
  });
  return module.exports;
}

/**
 * Tells apart holes, -0, kinds of container, the order of keys, and objects that are shared or only alike. A function
 * that takes nothing is called, since that is the only way to see what it closed over.
 */
class Picture {
  readonly promises: Promise<unknown>[] = [];
  private readonly seen = new Map<unknown, number>();

  of(value: unknown, calls = true): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
    if (this.seen.has(value)) return `#${this.seen.get(value)}`;
    this.seen.set(value, this.seen.size);
    if (typeof value === 'function')
      return calls && value.length === 0 ? this.ofCall(value as () => unknown) : 'function';
    if (value instanceof TypeError) return 'TypeError';
    if (value instanceof Error) return `${value.constructor.name}(${value.message})`;
    if (value instanceof Date) return `Date(${value.getTime()})`;
    if (value instanceof Promise) return `Promise ${this.promises.push(value)}`;
    const entries =
      value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value as object);
    const kind = Object.getPrototypeOf(value)?.constructor?.name + (Array.isArray(value) ? `(${value.length})` : '');
    const member = ([key, item]: unknown[]) => `${key}: ${this.of(item, calls && key !== 'rank' && key !== 'valueOf')}`;
    return `${kind} {${entries.map(member).join(', ')}}`;
  }

  private ofCall(call: () => unknown): string {
    try {
      return `() => ${this.of(call())}`;
    } catch (error) {
      return `() => throw ${this.of(error)}`;
    }
  }
}

export interface Outcome {
  readonly ending: 'returns' | 'throws' | 'resolves to' | 'rejects with';
  /** The result or the error, and what its promises come to. */
  readonly value: string;
  readonly effects: string;
  readonly args: string;
}

export const worded = ({ ending, value, effects, args }: Outcome): string =>
  `${ending} ${value}${effects && `, after ${effects}`}, leaving ${args}`;

export type Observer = (
  name: string,
  parameters: readonly Parameter[],
  seed: number,
  isTame: boolean,
) => Promise<Outcome>;

export function observerOf(file: string, sources: Sources): Observer {
  let effects: string[] = [];
  let closures: unknown[] = [];
  // A closure that is logged is called at the end, as one that some other code had kept.
  const log = (value: unknown) => {
    if (typeof value === 'function') closures.push(value);
    effects.push(new Picture().of(value, false));
  };
  const programs = load(file, sources, log);
  return async (name, parameters, seed, isTame) => {
    [effects, closures] = [[], []];
    const world = new World(seed, isTame, log);
    const args = parameters.map((parameter) => world.valueFor(parameter));
    let ending: Outcome['ending'] = 'throws';
    let result: unknown;
    try {
      result = programs[name]!(...args);
      ending = 'returns';
      if (result instanceof Promise) {
        ending = 'rejects with';
        result = await result;
        ending = 'resolves to';
      }
    } catch (error) {
      result = error;
    }
    const picture = new Picture();
    const left = picture.of(args, false);
    let value = picture.of(result) + (closures.length > 0 ? ` and ${picture.of(closures.slice())}` : '');
    for (const promise of picture.promises) value += `, then ${picture.of(await promise.catch((error) => [error]))}`;
    return { ending, value, effects: effects.join('; '), args: left };
  };
}
