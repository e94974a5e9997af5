/** Fixes a copy of each pinned package, and reports its findings and the errors that the fixes added. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { PACKAGES, unpacked } from './packages.js';

interface Reported {
  readonly file: string;
  readonly rule: string;
  readonly fix?: { readonly safe: boolean };
}

function unchain(cwd: string, ...args: string[]): string {
  const command = [resolve('dist/unchain.js'), ...args, '--min-severity', 'hint'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0 && status !== 1) throw new Error(`unchain ${args.join(' ')} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** The errors of every file that these lead to, under strict options. A position is left out, since a fix moves it. */
function errorsIn(root: string, files: readonly string[]) {
  const helpers = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => /\bunchain\./.test(name));
  const program = ts.createProgram(
    [...files, ...helpers].map((name) => join(root, name)),
    {
      strict: true,
      noUnusedLocals: true,
      allowJs: true,
      types: [],
      jsx: ts.JsxEmit.Preserve,
      module: ts.ModuleKind.Preserve,
    },
  );
  const own = program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(root));
  const named = ({ file, code }: ts.Diagnostic) => `${file?.fileName.slice(root.length + 1)}: TS${code}`;
  return {
    syntax: own.flatMap((file) => program.getSyntacticDiagnostics(file)).map(named),
    type: own.flatMap((file) => program.getSemanticDiagnostics(file)).map(named),
  };
}

function added(before: readonly string[], after: readonly string[]): string[] {
  const known = [...before];
  return after.filter((error) => !known.includes(error) || !known.splice(known.indexOf(error), 1));
}

function survey(specifier: string, source: string) {
  const [original, copy] = [unpacked(specifier), mkdtempSync(join(tmpdir(), 'unchain-ecosystem-'))];
  for (const name of [source, 'package.json', 'tsconfig.json'].filter((each) => existsSync(join(original, each))))
    cpSync(join(original, name), join(copy, name), { recursive: true });
  const findings: Reported[] = JSON.parse(unchain(copy, 'check', source, '--format', 'json')).findings;
  const files = [...new Set(findings.map(({ file }) => file))];
  const before = errorsIn(copy, files);
  if (files.length > 0) unchain(copy, 'fix', ...files, '--unsafe');
  const after = errorsIn(copy, files);
  rmSync(copy, { recursive: true });
  return { findings, syntax: added(before.syntax, after.syntax), type: added(before.type, after.type) };
}

const byRule: Record<string, { safe: number; unsafe: number; 'no fix': number }> = {};
for (const [specifier, source] of Object.entries(PACKAGES)) {
  if (!specifier.includes(process.argv[2] ?? '')) continue;
  const { findings, syntax, type } = survey(specifier, source);
  console.log(
    `${specifier}: ${findings.length} findings, ${syntax.length} new syntax errors, ${type.length} new type errors`,
  );
  for (const error of [...syntax, ...type]) console.log(`  ${error}`);
  for (const { rule, fix } of findings)
    (byRule[rule] ??= { safe: 0, unsafe: 0, 'no fix': 0 })[!fix ? 'no fix' : fix.safe ? 'safe' : 'unsafe']++;
  if (syntax.length + type.length > 0) process.exitCode = 1;
}
console.table(byRule);
