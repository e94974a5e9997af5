/** Reads a file of cases. docs/testing.md gives the format. */
import { readFileSync } from 'node:fs';
import type { Sources } from '../support/memory.js';

export interface Case {
  readonly name: string;
  /** `info, safe`, `warning, unsafe: REASON`, `refused: OBSTACLE` or `nothing`. */
  readonly verdict: string;
  readonly sources: Sources;
  readonly after?: string;
  readonly message?: string;
  /** For a refusal, its one line. */
  readonly reason?: string;
  /** The source of one list of arguments each. */
  readonly inputs: readonly string[];
  /** For an unsafe fix, arguments on which its doubt comes true. */
  readonly differs: readonly string[];
  /** For a bug, the source of the right result for each input. */
  readonly want?: readonly string[];
}

export function casesIn(path: string): Case[] {
  const [, ...entries] = readFileSync(path, 'utf8').split(/^=== /m);
  return entries.map((entry) => {
    const [, name = '', verdict = '', body = ''] = /^(\S+) (.*)\n([^]*?)\n*$/.exec(entry) ?? [];
    const [before = '', ...parts] = `${body}\n`.split(/^--- (\S+)\n/m);
    const sections = Object.fromEntries(parts.flatMap((part, at) => (at % 2 ? [] : [[part, parts[at + 1]!]])));
    const { after, message, reason, inputs, differs, want, ...neighbours } = sections;
    const linesOf = (text?: string) => text?.trim().split('\n');
    return {
      name,
      verdict,
      sources: { ...neighbours, [name]: before },
      after,
      message: message?.trim(),
      inputs: linesOf(inputs) ?? ['[]'],
      reason: reason?.trim(),
      differs: linesOf(differs) ?? [],
      want: linesOf(want),
    };
  });
}
