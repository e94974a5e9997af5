import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import ignore from 'ignore';
import ts from 'typescript';
import { configOf } from '../../../engine/config.js';
import type { Files } from '../../../engine/language.js';
import { LIBRARY_PACKAGE } from '../project/library.js';
import { manifestFor, type Manifest } from '../project/manifest.js';
import { configFor, foldersAbove, withForwardSlashes, type ProjectConfig } from '../project/tsconfig.js';
import { moduleSyntaxOf } from '../syntax/modules.js';
import { isJavaScript } from '../syntax/parse.js';
import { isNameInUse } from '../syntax/scopes.js';
import { functionsAt, HELPER_STEMS } from './helper-file.js';
import type { ModuleSyntax } from './imports.js';

/** How a file gets a function that it does not import yet. */
export type Route =
  | { readonly by: 'inline' }
  | { readonly by: 'import'; readonly specifier: string; readonly syntax: ModuleSyntax; readonly helper?: string };

export function routeFor(name: string, file: ts.SourceFile, path: string | undefined, files: Files): Route {
  const manifest = path === undefined ? undefined : manifestFor(path, files);
  const syntax = manifest && importSyntaxOf(file, manifest);
  if (path === undefined || !manifest || !syntax) return { by: 'inline' };
  if (manifest.dependencies.includes(LIBRARY_PACKAGE) && isExportedByInstalled(name, path, files)) {
    return { by: 'import', specifier: LIBRARY_PACKAGE, syntax };
  }
  const config = configFor(path, files);
  const helper = helperPathFor(file, path, { manifest, config, syntax }, files);
  return helper === undefined
    ? { by: 'inline' }
    : { by: 'import', specifier: specifierFor(helper, file, path, manifest, config), syntax, helper };
}

/** A classic script cannot import, and TypeScript written as CommonJS has no typed `require`. */
function importSyntaxOf(file: ts.SourceFile, { type }: Manifest): ModuleSyntax | undefined {
  const isForAPage = isNameInUse('window', file) || isNameInUse('document', file) || isNameInUse('importScripts', file);
  const shown = moduleSyntaxOf(file) ?? (type === 'module' && !isForAPage ? 'esm' : undefined);
  return shown === 'commonjs' && !isJavaScript(file) ? undefined : shown;
}

/** Reads the installed package's entry, without running it. */
function isExportedByInstalled(name: string, path: string, files: Files): boolean {
  const home = foldersAbove(path)
    .map((folder) => join(folder, 'node_modules', LIBRARY_PACKAGE))
    .find((each) => files.kindOf(each) === 'folder');
  const entry = home && manifestFor(join(home, 'package.json'), files)?.entry;
  const code = (entry && files.read(join(home, entry))?.replace(/\/\*[^]*?\*\/|\/\/.*/g, '')) ?? '';
  const forms = [
    `exports\\.${name}\\s*=`,
    `exports, ["']${name}["']`,
    `export\\s+(function|const)\\s+${name}\\b`,
    `(export|exports\\s*=)\\s*\\{[^}]*\\b${name}\\s*[,}]`,
  ];
  return new RegExp(forms.join('|')).test(code);
}

interface Setting {
  readonly manifest: Manifest;
  readonly config: ProjectConfig | undefined;
  readonly syntax: ModuleSyntax;
}

function helperPathFor(
  file: ts.SourceFile,
  path: string,
  { manifest, config, syntax }: Setting,
  files: Files,
): string | undefined {
  const own = extname(path).toLowerCase();
  const flavour = isJavaScript(file) ? syntax : 'typescript';
  // The plain extension suits most tools, and serves wherever it means the same module system as the importer's.
  const isForeign =
    own.startsWith(manifest.type === 'module' ? '.c' : '.m') ||
    own === '.cts' ||
    (syntax === 'commonjs' && manifest.type === 'module');
  const extension =
    flavour === 'typescript' ? (isForeign ? own : '.ts') : isForeign ? (syntax === 'esm' ? '.mjs' : '.cjs') : '.js';
  const isPublished = publishedBy(manifest);
  const isCompiled = config?.includes(path) ? config : undefined;

  const folder = [...chosenFolderFor(path, manifest, files), ...foldersFor(path, manifest, isCompiled)].find((each) => {
    const helper = join(each, HELPER_STEMS[flavour] + extension);
    return (
      (!isPublished(path) || isPublished(helper)) &&
      (!isCompiled || isCompiled.includes(helper) || (!isCompiled.options.composite && each === dirname(path)))
    );
  });
  for (let number = 1; folder !== undefined; number++) {
    const helper = join(folder, `${HELPER_STEMS[flavour]}${number > 1 ? `-${number}` : ''}${extension}`);
    if (functionsAt(helper, files)) return helper;
  }
  return undefined;
}

/** The folder that `unchain.json` asks for. Under a config that several packages share, each has its own. */
function chosenFolderFor(path: string, manifest: Manifest, files: Files): string[] {
  const config = configOf(path, files);
  if (config?.helperFolder === undefined) return [];
  const home = dirname(config.path);
  const folder = resolve(home.length > manifest.folder.length ? home : manifest.folder, config.helperFolder);
  return manifestFor(join(folder, 'helper'), files)?.folder === manifest.folder ? [folder] : [];
}

/** The folders that could hold the helper, the highest first. None is above the sources, which would shift a build's output. */
function foldersFor(path: string, manifest: Manifest, config: ProjectConfig | undefined): string[] {
  const inPackage = foldersAbove(path)
    .filter((folder) => folder.length >= manifest.folder.length)
    .reverse();
  const sources = (config?.fileNames() ?? []).filter((name) => !name.endsWith('.d.ts'));
  const holdsAllSources = (folder: string): boolean =>
    sources.length > 0 && sources.every((name) => name.startsWith(`${withForwardSlashes(folder)}/`));
  const highest = Math.max(
    0,
    inPackage.findLastIndex(holdsAllSources),
    inPackage.findIndex((folder, depth) => depth > 0 && /^(src|source|lib|app)$/.test(basename(folder))),
  );
  return inPackage.slice(highest);
}

/** A file that `npm pack` ships must not import one that it leaves out. */
function publishedBy({ folder, files }: Manifest): (path: string) => boolean {
  const listed = files && ignore().add(files.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/')));
  return (path) => !listed || listed.ignores(withForwardSlashes(relative(folder, path)));
}

function specifierFor(
  helper: string,
  file: ts.SourceFile,
  path: string,
  manifest: Manifest,
  config: ProjectConfig | undefined,
): string {
  const target = withForwardSlashes(relative(dirname(resolve(path)), helper)).replace(/^(?!\.\.\/)/, './');
  if (isJavaScript(file)) return target;
  const habits = file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : ''))
    .filter((each) => each.startsWith('.'));
  const { module, moduleResolution, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    config?.options ?? {};
  const shows = (extension: RegExp): boolean => habits.some((each) => extension.test(each));
  const isComponent = /\.(vue|svelte)$/i.test(path);
  const isForNode = config
    ? (module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) ||
      moduleResolution === ts.ModuleResolutionKind.NodeNext
    : !isComponent;
  const isBundled =
    isComponent || moduleResolution === ts.ModuleResolutionKind.Bundler || module === ts.ModuleKind.Preserve;
  const needsExtension = !target.endsWith('.ts') || (manifest.type === 'module' && (isForNode || !isBundled));

  if (
    shows(/\.[cm]?tsx?$/) ||
    (!shows(/\.[cm]?js$/) && needsExtension && (allowImportingTsExtensions ?? rewriteRelativeImportExtensions))
  )
    return target;
  const omits = target.endsWith('.ts') && !shows(/\.[cm]?jsx?$/) && (shows(/\/[^./]+$/) || !needsExtension);
  return omits ? target.replace(/\.ts$/, '') : target.replace(/ts$/, 'js');
}
