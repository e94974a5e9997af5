/**
 * A file in cases/ holds the cases of the rule that it is named after:
 *
 *     === what it shows: VERDICT
 *     statements, of which the last gives the value
 *     ---
 *     the lines that the fix writes
 *
 * VERDICT is `safe SEVERITY`, `unsafe SEVERITY PART OF THE REASON`, `refused OBSTACLE` or `silent`. A name that starts
 * with `(text)` marks a case that cannot be compiled by itself, and `(Scala 2)` or `(Scala 3)` one that only that can.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Case {
  rule: string;
  name: string;
  verdict: string;
  source: string;
  written: string;
  /** The major versions of Scala that compile it. */
  compilers: number[];
}

const indented = (code: string) => code.replace(/^(?=.)/gm, '    ');

export const sourceOf = (code: string) =>
  `package cases\n\nimport scala.collection.{immutable, mutable}\n\nobject Case {\n  def run() = {\n${indented(code.trimEnd())}\n  }\n}\n`;

const FOLDER = join(__dirname, 'cases');

export const CASES: Case[] = readdirSync(FOLDER).flatMap((file) =>
  readFileSync(join(FOLDER, file), 'utf8')
    .split(/^=== /m)
    .slice(1)
    .map((block) => {
      const [, name, verdict, rest] = /^(.*?): (.*)\n([^]*)/.exec(block)!;
      const [code, written = ''] = rest.split(/^---\n/m);
      return {
        rule: basename(file, '.txt'),
        name,
        verdict,
        source: sourceOf(code),
        written: indented(written.trimEnd()),
        compilers: [2, 3].filter((major) => !name.startsWith('(') || name.startsWith(`(Scala ${major})`)),
      };
    }),
);

/** Each pair of `scala` blocks in the manual under "Before" and "After". */
export const EXAMPLES = Array.from(
  readFileSync(join(__dirname, '../../docs/scala.md'), 'utf8').matchAll(
    /```scala\n\/\/ Before\n([^]*?)\n\/\/ After\n([^]*?)```/g,
  ),
  ([, before, after]) => {
    const [, code, value] = /^([^]*?)\n\/\/ gives (.*)\n$/.exec(after)!;
    return { name: code.split('\n').at(-1)!, source: sourceOf(before), after: sourceOf(code), value };
  },
);
