/**
 * A block as a module of its own. The rules know nothing of templates, so an epilogue does in plain code all that the
 * rest of the component might do: it keeps, and may assign, each name that is mentioned there.
 *
 *   let xs = [1];            the block
 *   export {}                the epilogue, for `<List bind:xs />`
 *   class $Component { render() { throw [xs = xs] } }
 */
import ts from 'typescript';
import { Unworkable, type Document } from '../../engine/language.js';
import { isLibraryFunction } from '../javascript/project/library.js';
import { isJavaScript, parse } from '../javascript/syntax/parse.js';
import { topLevelBindingsOf, type Binding } from '../javascript/syntax/scopes.js';
import { codeOf, type Block, type Component } from './blocks.js';
import { MACROS } from './macros.js';
import { declaredReactively, isProp } from './svelte.js';

export interface Script {
  readonly document: Document;
  /** The block's code, from a rewritten text of the document. */
  withoutEpilogue(rewritten: string): string;
}

export function scriptOf(block: Block, component: Component): Script {
  const code = codeOf(block, component);
  const epilogue = epilogueFor(block, component);
  return {
    document: { ...code, text: code.text + epilogue },
    withoutEpilogue(rewritten) {
      const start = rewritten.lastIndexOf(epilogue);
      if (start < 0) throw new Unworkable('a fix reached out of its script block, which is a bug in Unchain');
      // Inlined functions are added at the very end.
      return rewritten.slice(0, start) + rewritten.slice(start + epilogue.length);
    },
  };
}

function epilogueFor(block: Block, component: Component): string {
  const { document, framework, blocks, hidesTemplate } = component;
  const treeOf = (each: Block): ts.SourceFile => parse(codeOf(each, component), 'without JSDoc');
  const file = treeOf(block);
  const own = new Map(topLevelBindingsOf(file).map((binding) => [binding.name, binding]));
  const others = blocks.filter((each) => each !== block).map(treeOf);

  const imports = (block.isPerInstance ? others : []).flatMap((other) => importsOf(other, own));
  const foreign = new Set([
    ...others.flatMap(topLevelBindingsOf).flatMap((binding) => (imports.some(declares(binding)) ? [] : binding.name)),
    ...(framework === 'svelte' ? declaredReactively(file) : []),
  ]);
  const declared = [...foreign].filter((name) => !own.has(name));

  const mentioned = namesIn(`${document.text.slice(0, block.start)} ${document.text.slice(block.end)}`);
  if (framework === 'svelte') for (const [store] of file.text.matchAll(STORE)) mentioned.add(store);
  const isShared = (binding: Binding): boolean =>
    hidesTemplate || mentioned.has(binding.name) || (framework === 'svelte' && binding.declarations.some(isProp));
  const uses = [
    ...[...own.values()]
      .filter(isShared)
      .map((binding) => (isVariable(binding) ? assigning(binding.name) : binding.name)),
    ...declared.map(assigning),
    // An import of that name would hide the prop or global that the template means.
    ...[...mentioned].filter((name) => !own.has(name) && isLibraryFunction(name)),
  ];
  const macros = MACROS[framework].filter(
    ({ name, use }) => use.test(file.text) && !own.has(name) && !foreign.has(name),
  );
  const declaring = (name: string, type = 'any'): string =>
    isJavaScript(file) ? `/** @type {${type}} */ let ${name}` : `declare let ${name}: ${type}`;
  // The file's habits are counted from its statements, so these keep to its semicolons and to short lines.
  const semicolon = /;[ \t]*\r?$/m.test(file.text) ? ';' : '';
  const lines = [
    '',
    'export {}',
    ...imports.map((each) => each.getText()),
    ...declared.map((name) => declaring(name) + semicolon),
    ...macros.map(({ name, type }) => declaring(name, type) + semicolon),
    'class $Component { render() { throw [',
    ...uses.map((use) => `${use},`),
    '] } }',
    '',
  ];
  return lines.join(document.text.includes('\r\n') ? '\r\n' : '\n');
}

const assigning = (name: string): string => `${name} = ${name}`;

const declares =
  ({ declarations }: Binding) =>
  (statement: ts.Node): boolean =>
    declarations.some((name) => ts.findAncestor(name, ts.isImportDeclaration) === statement);

/** The other block's imports, but for those that this one hides. */
function importsOf(other: ts.SourceFile, own: ReadonlyMap<string, Binding>): ts.ImportDeclaration[] {
  const hidden = topLevelBindingsOf(other).filter(({ name }) => own.has(name));
  return other.statements
    .filter(ts.isImportDeclaration)
    .filter((statement) => !hidden.some((binding) => declares(binding)(statement)));
}

/** Assigning to a `const` throws, and no framework lets a template assign to a function or an import. */
const isVariable = ({ declarations }: Binding): boolean =>
  declarations.some(
    ({ parent }) =>
      (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) &&
      !(ts.getCombinedNodeFlags(parent) & ts.NodeFlags.Const),
  );

/** Svelte's `$count` reads the store `count`. */
const STORE = /(?<=\$)[\p{ID_Continue}$]+/gu;

/** Every word counts, in any language. `<my-list>` may mean `myList` or `MyList`, and `v-focus` means `vFocus`. */
function namesIn(text: string): Set<string> {
  const words = [...new Set(text.match(/[\p{ID_Continue}$-]+/gu))];
  return new Set(
    words.flatMap((word) => {
      const camel = word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      const parts = word.split('-').flatMap((part) => [part, part.replace(/^\$/, '')]);
      return [...parts, camel, camel.charAt(0).toUpperCase() + camel.slice(1)];
    }),
  );
}
