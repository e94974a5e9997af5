import ts from 'typescript';
import type { ProjectConfig } from './tsconfig.js';

/** Laxer than any project about finding modules, and strict about types whatever the project says. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Legacy,
  noLib: true,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
};

const FROM_PROJECT = [
  'baseUrl',
  'paths',
  'pathsBasePath',
  'rootDirs',
  'types',
  'typeRoots',
  'customConditions',
  'configFilePath',
  'checkJs',
  'noUncheckedIndexedAccess',
  'exactOptionalPropertyTypes',
  'jsxFactory',
  'jsxImportSource',
];

export function optionsFor(config: ProjectConfig | undefined): ts.CompilerOptions {
  const inherited = Object.entries(config?.options ?? {}).filter(([name]) => FROM_PROJECT.includes(name));
  return { ...OPTIONS, ...(Object.fromEntries(inherited) as ts.CompilerOptions) };
}
