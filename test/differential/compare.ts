/** Fixes generated programs, and runs each before and after. */
import ts from 'typescript';
import type { Finding, Fix } from '../../server/engine/finding.js';
import { fixed, type Sources } from '../support/memory.js';
import { load, shown } from '../support/running.js';
import { Dice } from './dice.js';
import { programFor } from './programs.js';
import { argumentsFor, PRELUDE } from './world.js';

/** Programs share a file, since starting the type checker costs more than examining one. */
export const BATCH = 50;
const INPUTS = 12;

export interface Difference {
  readonly seed: number;
  readonly before: string;
  readonly after: string;
  readonly was: string;
  readonly is: string;
}

export interface Report {
  /** The programs that a fix changed. */
  changed: number;
  /** The fixes by rule. */
  readonly fixes: Record<string, number>;
  readonly differences: Difference[];
}

export const emptyReport = (): Report => ({ changed: 0, fixes: {}, differences: [] });

/** The inputs do hold zeros, and the tests are not all booleans. */
const UNTRUE_HERE = /falsy value|not be a boolean/;

/**
 * With types, the safe fixes must hold against a hostile callee. Without them nearly every fix is unsafe, and those
 * must hold where what they suppose is true. Repairs of bugs are meant to change the result.
 */
const TRIALS = {
  typed: { name: 'programs.ts', hook: 'hostile', wants: ({ safety }: Fix) => safety.safe },
  untyped: {
    name: 'programs.js',
    hook: 'tame',
    wants: ({ safety }: Fix) => safety.safe || !UNTRUE_HERE.test(safety.reason),
  },
} as const;

export const BUGS = ['lost-index-zero', 'wrapped-sentinel', 'shared-rows'];

const withoutTypes = (text: string) =>
  ts.transpileModule(text, { compilerOptions: { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext } })
    .outputText;

const textOf = (seed: number, file: string) =>
  new RegExp(`^export function program${seed}\\([^]*?(?=^export |$(?![^]))`, 'm').exec(file)?.[0].trim() ?? '';

/** Adds to the report what becomes of the batch of programs that starts at this seed. */
export function compareBatch(first: number, kind: keyof typeof TRIALS, report: Report): void {
  const { name, hook, wants } = TRIALS[kind];
  const seeds = Array.from({ length: BATCH }, (_, at) => first + at);
  const typed = PRELUDE + seeds.map(programFor).join('');
  const before = { [name]: kind === 'typed' ? typed : withoutTypes(typed) };
  const after = fixed(name, before, ({ rule }: Finding, fix: Fix) => {
    const isWanted = wants(fix) && !BUGS.includes(rule);
    if (isWanted) report.fixes[rule] = (report.fixes[rule] ?? 0) + 1;
    return isWanted;
  }).sources;

  const runnerOf = (sources: Sources) => {
    let printed: string[] = [];
    const log = (value: unknown) => printed.push(shown(value));
    const programs = load(name, sources, log);
    return (seed: number, input: number) => {
      printed = [];
      const args = argumentsFor(new Dice(seed * INPUTS + input), hook, log);
      const result = programs[`program${seed}`]!(...args);
      return `${shown({ result, args })}, printing ${printed.join(' ')}`;
    };
  };
  const [runBefore, runAfter] = [runnerOf(before), runnerOf(after)];
  for (const seed of seeds) {
    const texts = { before: textOf(seed, before[name]!), after: textOf(seed, after[name]!) };
    if (texts.before === texts.after) continue;
    report.changed++;
    const outcomes = Array.from({ length: INPUTS }, (_, at) => ({ was: runBefore(seed, at), is: runAfter(seed, at) }));
    const differing = outcomes.find(({ was, is }) => was !== is);
    if (differing) report.differences.push({ seed, ...texts, ...differing });
  }
}
