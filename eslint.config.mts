import js from '@eslint/js';
import type { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const VSCODE = '^vscode$';
const PROTOCOL = '^vscode-language';
const DISK = '^(node:)?fs';
const folders = (...names: string[]): string => `/(${names.join('|')})/`;

/** Imports point one way: fronts → workspace, preview → languages → engine → shared. Threads stand apart. */
const forbid = (files: string, ...patterns: string[]): Linter.Config => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: patterns.map((regex) => ({ regex, message: 'See docs/architecture.md.' })) },
    ],
  },
});

const OUTSIDE_LANGUAGES = [VSCODE, PROTOCOL, DISK, folders('workspace', 'preview', 'threads', 'lsp', 'cli')];

/** A step of a fix may import the steps before it. ESLint replaces a rule's options, so the wider ban is repeated. */
const inOrder = (language: string, ...steps: string[]): Linter.Config[] =>
  steps
    .slice(0, -1)
    .map((step, position) =>
      forbid(`server/languages/${language}/${step}/**`, ...OUTSIDE_LANGUAGES, folders(...steps.slice(position + 1))),
    );

const RAW_THREADS = [
  ':matches(ImportDeclaration, ImportExpression)[source.value=/^(node:)?worker_threads$/]',
  'NewExpression[callee.name="Worker"]',
  'Identifier[name="parentPort"]',
].map((selector) => ({ selector, message: 'Use server/threads.' }));

const GRANTING_SAFETY = {
  selector: 'ObjectExpression > Property[key.name="safe"]',
  message: 'Only proof/prove.ts says whether a fix is safe.',
};

export default defineConfig(
  { ignores: ['**/dist', '.vscode-test'] },
  js.configs.recommended,
  {
    files: ['{client,server,shared,scripts}/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ['./tsconfig.json', './client/page/tsconfig.json'] } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['{test,examples}/**/*.{ts,js}', '*.mts'],
    extends: [typescript.configs.recommended],
    rules: { 'no-undef': 'off' },
  },
  {
    // The library checks its arguments at run time, for callers whose types say nothing.
    files: ['shared/src/**'],
    rules: { '@typescript-eslint/no-unnecessary-condition': 'off' },
  },
  {
    files: ['{client,server}/**'],
    ignores: ['server/threads/**'],
    rules: { 'no-restricted-syntax': ['error', ...RAW_THREADS] },
  },
  {
    files: ['server/languages/{javascript,components}/**'],
    ignores: ['server/languages/javascript/proof/prove.ts'],
    rules: { 'no-restricted-syntax': ['error', ...RAW_THREADS, GRANTING_SAFETY] },
  },
  forbid('server/threads/**', '^(?!node:|\\./\\w)'),
  forbid('shared/**', '^[^.]', '^\\.\\./'),
  forbid('shared/src/fp/**', '^[^.]', '^\\.\\./\\.\\./'),
  forbid(
    'server/engine/**',
    VSCODE,
    PROTOCOL,
    DISK,
    '^typescript$',
    folders('languages', 'workspace', 'preview', 'threads', 'lsp', 'cli'),
  ),
  forbid('server/languages/**', ...OUTSIDE_LANGUAGES),
  inOrder('javascript', 'syntax', 'project', 'facts', 'forms', 'proof', 'rules', 'render', 'supply'),
  inOrder('scala', 'syntax', 'facts', 'forms', 'rules', 'render', 'supply'),
  forbid('server/{workspace,preview}/**', VSCODE, PROTOCOL, folders('lsp', 'cli')),
  forbid('server/{lsp,cli}/**', VSCODE, folders('client')),
  forbid('client/**', folders('server')),
);
