import type { Span } from '../../engine/edits.js';
import type { Document } from '../../engine/language.js';
import { markupOf, type Element, type Framework } from './markup.js';

/** The code of one `<script>`. */
export interface Block extends Span {
  readonly extension: string;
  /** It runs once for each instance, and sees the names of the other block, which runs once. */
  readonly isPerInstance: boolean;
}

export interface Component {
  readonly document: Document;
  readonly framework: Framework;
  /** The block that runs once comes first. */
  readonly blocks: readonly Block[];
  readonly comments: readonly Span[];
  /** The template is in another file, and may use any name. */
  readonly hidesTemplate: boolean;
}

export function componentOf(document: Document): Component {
  const { text } = document;
  const framework = document.extension === '.vue' ? 'vue' : 'svelte';
  const { topLevel, comments } = markupOf(text, framework);
  const scripts = topLevel.filter(({ name, content }) => name === 'script' && content.end > content.start);
  // Svelte reads both blocks as TypeScript if either says so.
  const plain = framework === 'svelte' && scripts.some((script) => extensionOf(script) === '.ts') ? '.ts' : '.js';
  const blocks = scripts.flatMap((script): Block[] => {
    const { attributes, content } = script;
    const extension = extensionOf(script, plain);
    const restOfTagLine = /^[ \t]*\r?\n/.exec(text.slice(content.start, content.end))?.[0] ?? '';
    const isPerInstance =
      framework === 'vue'
        ? attributes.has('setup')
        : !attributes.has('module') && attributes.get('context') !== 'module';
    return extension
      ? [{ start: content.start + restOfTagLine.length, end: content.end, extension, isPerInstance }]
      : [];
  });
  return {
    document,
    framework,
    blocks: blocks.sort((a, b) => Number(a.isPerInstance) - Number(b.isPerInstance)),
    comments,
    hidesTemplate: topLevel.some(({ name, attributes }) => name === 'template' && attributes.has('src')),
  };
}

/** Nothing for a script in another language, or one that holds data. */
function extensionOf({ attributes }: Element, plain = '.js'): string | undefined {
  const language = (attributes.get('lang') ?? attributes.get('type') ?? '').replace(/^(text|application)\//, '');
  if (/^(|js|javascript|module|babel)$/.test(language)) return plain;
  return language === 'typescript' ? '.ts' : /^(ts|tsx|jsx)$/.test(language) ? `.${language}` : undefined;
}

export const codeOf = ({ start, end, extension }: Block, { document }: Component): Document => ({
  path: document.path,
  extension,
  text: document.text.slice(start, end),
});
