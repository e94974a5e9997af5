import ts from 'typescript';
import { applyEdits } from '../../engine/edits.js';
import type { Fix } from '../../engine/finding.js';
import { disjoint } from '../../engine/fix-all.js';
import type { Document, Files } from '../../engine/language.js';
import { missingIn } from './apply.js';
import type { Types } from './facts/types.js';
import { CORE_FOLDER, programFor } from './project/program.js';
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

/** The fixes that would add a type error or lose a type. They are compiled together, and apart only to find the culprit. */
export function failingToCompile(fixes: readonly Fix[], original: Original): Fix[] {
  if (fixes.length === 0) return [];
  const together = disjoint(fixes);
  const rest = failingToCompile(
    fixes.filter((fix) => !together.includes(fix)),
    original,
  );
  const culprits = (batch: readonly Fix[]): Fix[] => {
    if (compiles(batch, original)) return [];
    const half = batch.length >> 1;
    return half === 0 ? [...batch] : [...culprits(batch.slice(0, half)), ...culprits(batch.slice(half))];
  };
  return [...culprits(together), ...rest];
}

function compiles(fixes: readonly Fix[], { document, file, types, files }: Original): boolean {
  const needs = fixes.flatMap((fix) => fix.needs);
  const names = missingIn(file, needs).map(({ name, alias }) => `${name} as ${alias}`);
  const offset = importsOffsetIn(file);
  const core = {
    start: offset,
    end: offset,
    text: `\n;import { ${names.join(', ')} } from '${CORE_FOLDER}/index.js';\n`,
  };
  const text = applyEdits(file.text, merged([core, ...fixes.flatMap((fix) => fix.edits)]));
  const rewritten = parse({ ...document, text });
  const program = programFor(rewritten, document.path, files);
  const errors = program.getSemanticDiagnostics(rewritten).map(({ code }) => code);
  const known = errors.length > 0 ? types.program.getSemanticDiagnostics(file).map(({ code }) => code) : [];
  const count = (codes: readonly number[], code: number): number => codes.filter((each) => each === code).length;
  if (errors.some((code) => count(errors, code) > count(known, code))) return false;

  // Where the library is given `any`, it infers `unknown`, which would break callers in other files.
  const vagueCallsIn = (tree: ts.SourceFile, checker: () => ts.TypeChecker): number =>
    findAll(tree, ts.isCallExpression)
      .filter(({ expression }) => ts.isIdentifier(expression) && needs.some(({ alias }) => alias === expression.text))
      .filter((call) => checker().typeToString(checker().getTypeAtLocation(call)) === 'unknown[]').length;
  return (
    vagueCallsIn(rewritten, () => program.getTypeChecker()) <= vagueCallsIn(file, () => types.program.getTypeChecker())
  );
}
