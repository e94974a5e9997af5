/** Reads a compiler's output. Scala 2 and Scala 3 each lay an error out in their own way. */
import { stripVTControlCharacters } from 'node:util';
import type { Failure } from '../../../../shared/preview.js';

/** The first error, without the places and names of the generated program. */
export function compileFailureIn(output: readonly string[], compiler: string): Failure {
  const text = stripVTControlCharacters(output.filter((line) => !FROM_THE_JVM.test(line)).join('\n'));
  const [, missing, type] = /not found: (?:value )?(?!type|object)(\S+)|not found: type (\S+)/i.exec(text) ?? [];
  const unknown = missing ?? type;
  if (unknown !== undefined) {
    const message = `\`${unknown}\` is not declared in this file. A preview has only this file and the standard library.`;
    return { kind: 'unavailable', message, missing };
  }
  const cause = firstErrorIn(text).replace(/(\w+\.)*Unchain(File|Scope\d+)\./g, '');
  return { kind: 'syntax', message: `${compiler} does not compile it: ${cause || 'it gave no reason'}` };
}

const FROM_THE_JVM = /^(WARNING: |Picked up \w+_OPTIONS: )/;

/** What starts a report: `A.scala:3: error: ` or `-- [E008] Type Error: A.scala:3:16 ---`. */
const HEADING = /^(.*\.scala:\d+(?:: (?:error|warning): |:\d+ ?-*$))/m;

/** The quoted code with its carets, the count of errors, and advice on flags that the user cannot pass. */
const TRIMMINGS = /^.*\n[ |]*\^+ *$|^\w+ (errors?|warnings?)( found)?$|^.*`-explain`$|^Compilation failed$/gm;

function firstErrorIn(text: string): string {
  const parts = text.split(HEADING);
  const at = parts.findIndex((part, index) => index % 2 === 1 && /error/i.test(part));
  const report = at < 0 ? text : (parts[at + 1] ?? '');
  return report
    .replace(TRIMMINGS, '')
    .replace(/^ +\| */gm, '')
    .replace(/\n\s*\n/g, '\n')
    .trim();
}
