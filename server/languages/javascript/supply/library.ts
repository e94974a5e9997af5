import ts from 'typescript';
import sources from 'embedded:library-source';
import { isLibraryFunction } from '../project/library.js';
import { findAll } from '../syntax/nodes.js';
import { parseFile } from '../syntax/parse.js';

/** A top-level function of the library with its overloads, or a type. */
type Declaration = readonly (ts.FunctionDeclaration | ts.TypeAliasDeclaration)[];

let parsed: Map<string, Declaration> | undefined;

function declarations(): Map<string, Declaration> {
  if (parsed) return parsed;
  parsed = new Map();
  for (const [name, text] of Object.entries(sources)) {
    for (const statement of parseFile(name, text).statements) {
      if (!ts.isFunctionDeclaration(statement) && !ts.isTypeAliasDeclaration(statement)) continue;
      const declared = statement.name?.text ?? '';
      parsed.set(declared, [...(parsed.get(declared) ?? []), statement]);
    }
  }
  return parsed;
}

/** The names, and then all that they use. */
export function withDependencies(names: readonly string[]): string[] {
  const found = new Set(names);
  for (const name of found) {
    const mentioned =
      declarations()
        .get(name)
        ?.flatMap((node) => findAll(node, ts.isIdentifier)) ?? [];
    for (const { text } of mentioned) if (declarations().has(text)) found.add(text);
  }
  return [...found];
}

export type Dialect = 'typescript' | 'javascript';

/** The declaration's source. In JavaScript, a function that users call keeps its types as JSDoc. */
export function sourceOf(name: string, dialect: Dialect, exported: boolean): string {
  const nodes = declarations().get(name) ?? [];
  const prefix = exported ? 'export ' : '';
  const plain = (node: ts.Node): string => node.getText().replace(/^export /, '');
  const doc = ts
    .getJSDocCommentsAndTags(nodes[0] as ts.Node)
    .map((each) => `${each.getText()}\n`)
    .join('');
  if (dialect === 'typescript') return doc + nodes.map((node) => prefix + plain(node)).join('\n');

  const last = nodes.at(-1) as Declaration[number];
  if (ts.isTypeAliasDeclaration(last)) return jsDoc([...templatesOf(last), `@typedef {${oneLine(last.type)}} ${name}`]);
  const signatures = (nodes.length > 1 ? nodes.slice(0, -1) : nodes) as readonly ts.FunctionDeclaration[];
  const summary = doc
    .replace(/^\/\*\*\s*|\s*\*\/\n$/g, '')
    .split(/\n \* ?/)
    .filter((line) => line && !line.startsWith('@'));
  const types = signatures.map((signature) => jsDoc([...summary, ...tagsOf(signature, nodes.length > 1)]));
  const compilerOptions = {
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.ESNext,
    newLine: ts.NewLineKind.LineFeed,
  };
  const code = ts
    .transpileModule(plain(last), { compilerOptions })
    .outputText.replace(/^"use strict";\n/, '')
    .trimEnd();
  return [
    ...(isLibraryFunction(name) ? types : []),
    prefix + code.replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2)),
  ].join('\n');
}

const jsDoc = (lines: readonly string[]): string => ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');

const oneLine = (node: ts.Node | undefined): string => node?.getText().replace(/\s+/g, ' ') ?? 'unknown';

const templatesOf = ({ typeParameters }: ts.FunctionDeclaration | ts.TypeAliasDeclaration): string[] =>
  typeParameters?.map(
    ({ name, constraint }) => `@template ${constraint ? `{${oneLine(constraint)}} ` : ''}${name.text}`,
  ) ?? [];

function tagsOf(signature: ts.FunctionDeclaration, isOverload: boolean): string[] {
  const parameters = signature.parameters.map(({ name, type, questionToken, initializer }) => {
    return `@param {${oneLine(type)}} ${(questionToken ?? initializer) ? `[${name.getText()}]` : name.getText()}`;
  });
  return [
    ...templatesOf(signature),
    ...(isOverload ? ['@overload'] : []),
    ...parameters,
    `@returns {${oneLine(signature.type)}}`,
  ];
}
