/** An imported list is shared: any other module that the program loads may have changed it. */
import { basename } from 'node:path';
import ts from 'typescript';
import { findAll, isWritten } from '../../../languages/javascript/syntax/nodes.js';
import { globalNameOf, topLevelBindingsOf } from '../../../languages/javascript/syntax/scopes.js';
import { changesThrough, changesTo } from '../../../languages/javascript/facts/escape/changes.js';
import { importBehind, type Import, type Module, type Modules } from './modules.js';

const MAX_MODULES_READ = 20;

/** The name of a file that may change the import: the exporter through `exports`, or one that the importer loads. */
export function otherWriterOf(
  { specifier, name }: Import,
  importer: ts.SourceFile,
  modules: Modules,
): string | undefined {
  const exporter = modules.resolve(specifier, importer);
  if (exporter.kind === 'source' && changesOwnExport(exporter.file, name)) return basename(exporter.file.fileName);
  const loaded = new Set([importer]);
  for (const file of loaded) {
    if (file !== importer && changesImport(file, exporter, name, modules)) return basename(file.fileName);
    for (const { fileName } of importsIn(file)) {
      const module =
        loaded.size < MAX_MODULES_READ && fileName.startsWith('.') ? modules.resolve(fileName, file) : undefined;
      if (module?.kind === 'source') loaded.add(module.file);
    }
  }
  return undefined;
}

const scanned = new WeakMap<ts.SourceFile, readonly ts.FileReference[]>();

function importsIn(file: ts.SourceFile): readonly ts.FileReference[] {
  const imports = scanned.get(file) ?? ts.preProcessFile(file.text, true, true).importedFiles;
  scanned.set(file, imports);
  return imports;
}

function changesImport(file: ts.SourceFile, exporter: Module, name: string | undefined, modules: Modules): boolean {
  if (name !== undefined && name !== 'default' && !file.text.includes(name)) return false;
  return topLevelBindingsOf(file).some((binding) => {
    const other = importBehind(binding);
    if (
      !other ||
      (other.name !== name && other.name !== undefined) ||
      modules.resolve(other.specifier, file) !== exporter
    )
      return false;
    return changesTo(binding, other.name === undefined).length > 0;
  });
}

function changesOwnExport(file: ts.SourceFile, name: string | undefined): boolean {
  if (!file.text.includes('exports.')) return false;
  const uses = findAll(file, ts.isPropertyAccessExpression).filter(
    (access) =>
      (name ?? access.name.text) === access.name.text &&
      /^(module\.)?exports$/.test(globalNameOf(access.expression) ?? ''),
  );
  const isSetAtLoad = (use: ts.Node): boolean =>
    use.parent.getChildAt(1).kind === ts.SyntaxKind.EqualsToken &&
    ts.findAncestor(use, ts.isStatement)?.parent === file;
  return uses.some((use) => isWritten(use) && !isSetAtLoad(use)) || changesThrough(uses).length > 0;
}
