import ts from 'typescript';
import { applyEdits, type Edit } from '../../engine/edits.js';
import type { Fix } from '../../engine/finding.js';
import { disjoint } from '../../engine/fix-all.js';
import type { Document, Files } from '../../engine/language.js';
import { shiftBy } from '../../engine/tracking.js';
import { missingIn } from './apply.js';
import { regionAt, regionsReachedFrom } from './facts/reach.js';
import type { Types } from './facts/types.js';
import { CORE_FOLDER } from './project/host.js';
import { programFor } from './project/program.js';
import { configFor } from './project/tsconfig.js';
import { merged } from './render/removal.js';
import { importsOffsetIn } from './supply/imports.js';
import { findAll } from './syntax/nodes.js';
import { isJavaScript, parse } from './syntax/parse.js';

export function isTypeChecked(file: ts.SourceFile, { path }: Document, files: Files): boolean {
  if (!isJavaScript(file) || file.text.includes('@ts-check')) return true;
  return path !== undefined && configFor(path, files)?.options.checkJs === true;
}

export interface Original {
  readonly document: Document;
  readonly file: ts.SourceFile;
  readonly types: Types;
  readonly files: Files;
}

/** The fixes that would add a type error or lose a type. They are compiled together, and apart only to find a culprit. */
export function failingToCompile(fixes: readonly Fix[], original: Original): Fix[] {
  if (fixes.length === 0) return [];
  const together = disjoint(fixes);
  const culprits = (batch: readonly Fix[]): Fix[] => {
    const faults = batch.length === 0 ? [] : faultsOf(batch, original);
    if (faults.length === 0) return [];
    const blamed = batch.filter(({ extent }) => faults.some((offset) => offset >= extent.start && offset < extent.end));
    if (blamed.length > 0) return [...blamed, ...culprits(without(batch, blamed))];
    const half = batch.length >> 1;
    return half === 0 ? [...batch] : [...culprits(batch.slice(0, half)), ...culprits(batch.slice(half))];
  };
  return [...culprits(together), ...failingToCompile(without(fixes, together), original)];
}

function without(fixes: readonly Fix[], unwanted: readonly Fix[]): Fix[] {
  const gone = new Set(unwanted);
  return fixes.filter((fix) => !gone.has(fix));
}

/** Where the fixes make things worse, as offsets in the original. */
function faultsOf(fixes: readonly Fix[], { document, file, types, files }: Original): number[] {
  const needs = fixes.flatMap((fix) => fix.needs);
  const names = missingIn(file, needs).map(({ name, alias }) => `${name} as ${alias}`);
  const offset = importsOffsetIn(file);
  const core = {
    start: offset,
    end: offset,
    text: `\n;import { ${names.join(', ')} } from '${CORE_FOLDER}/index.js';\n`,
  };
  const edits = merged([core, ...fixes.flatMap((fix) => fix.edits)]);
  const rewritten = parse({ ...document, text: applyEdits(file.text, edits) });
  const aliases = new Set(needs.map(({ alias }) => alias));
  const shifted = shiftBy(edits);
  const starts = fixes.flatMap((fix) => fix.edits.map(({ start }) => start));
  const regions = regionsReachedFrom(starts, file);
  const moved = regions?.map((region) => regionAt(shifted(region.getStart()), rewritten));
  const now = complaintsIn(rewritten, moved, programFor(rewritten, document.path, files), aliases);
  const known = now.length > 0 ? complaintsIn(file, regions, types.program, aliases) : [];
  const count = (complaints: readonly Complaint[], kind: Complaint['kind']): number =>
    complaints.filter((each) => each.kind === kind).length;
  const worse = [...new Set(now.map(({ kind }) => kind))].filter((kind) => count(now, kind) > count(known, kind));
  return now.filter(({ kind }) => worse.includes(kind)).map(({ start }) => offsetBefore(edits, start));
}

interface Complaint {
  /** The compiler's code for the error. */
  readonly kind: number | 'vague';
  readonly start: number;
}

/** The third parameter is how an editor has the visible part of a file checked first. */
type Diagnose = (file: ts.SourceFile, token: undefined, regions?: readonly ts.Node[]) => readonly ts.Diagnostic[];

function complaintsIn(
  file: ts.SourceFile,
  regions: readonly ts.Node[] | undefined,
  program: ts.Program,
  aliases: ReadonlySet<string>,
): Complaint[] {
  const checker = program.getTypeChecker();
  const diagnose: Diagnose = program.getSemanticDiagnostics.bind(program);
  const typeOf = (node: ts.Node): string => checker.typeToString(checker.getTypeAtLocation(node));
  // Where the library is given `any`, it infers `unknown`, which would break callers in other files.
  const vague = findAll(file, ts.isCallExpression)
    .filter(({ expression }) => ts.isIdentifier(expression) && aliases.has(expression.text))
    .filter(
      (call) =>
        /^unknown(\[\])+$/.test(typeOf(call)) ||
        (typeOf(call).endsWith('unknown>') && call.arguments.some((each) => typeOf(each) === 'any')),
    );
  return [
    ...diagnose(file, undefined, regions).map(({ code, start = 0 }) => ({
      kind: code,
      start,
    })),
    ...vague.map((call) => ({ kind: 'vague' as const, start: call.getStart() })),
  ];
}

/** Where a place in the edited text was before. All of an edit's text comes from the end of what it replaced. */
function offsetBefore(edits: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return end - 1;
    growth += text.length - (end - start);
  }
  return offset - growth;
}
