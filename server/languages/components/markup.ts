/**
 * Finds the top-level elements of a component. An HTML parser cannot: `{a < b}` and `{{ '<script>' }}` are code here,
 * and Vue's custom blocks are not HTML at all. Svelte's own parser gives up on markup that is still being typed.
 */
import type { Span } from '../../engine/edits.js';
import { isEndedBy, isVoid } from './end-tags.js';
import { Scanner } from './scanner.js';

export type Framework = 'vue' | 'svelte';

export interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** Empty unless the element holds raw text, as a script does. */
  readonly content: Span;
}

export interface Markup {
  readonly topLevel: readonly Element[];
  readonly comments: readonly Span[];
}

/** An element, or one of Svelte's blocks, that has not ended yet. */
interface Open {
  readonly name: string;
  /** Under Vue's `v-pre`, `{{` is only text. */
  readonly isVerbatim: boolean;
}

const BLOCK: Open = { name: '{', isVerbatim: false };

const NEXT: Readonly<Record<Framework, RegExp>> = {
  vue: /<!--|<\/?[a-zA-Z][^\s/<>]*|\{\{/g,
  svelte: /<!--|<\/?\p{L}[^\s/<>]*|\{/gu,
};

export function markupOf(text: string, framework: Framework): Markup {
  const scanner = new Scanner(text);
  const topLevel: Element[] = [];
  const comments: Span[] = [];
  const open: Open[] = [];

  const close = (name: string): void => {
    const position = open.findLastIndex((each) => each.name === name);
    if (position >= 0) open.splice(position);
  };
  const readElement = (name: string, start: number): void => {
    if (framework === 'svelte' && isEndedBy(open.at(-1)?.name ?? '', name)) open.pop();
    const parent = open.at(-1);
    const isCode = name === 'script' || name === 'style';
    const braces = framework === 'svelte' && (parent || !isCode) ? 'code' : 'text';
    const { attributes, closesItself } = scanner.restOfTag(braces);
    const isHtml = name === 'template' && /^(html)?$/.test(attributes.get('lang') ?? '');
    const isRaw = isCode || name === 'textarea' || (framework === 'vue' && !parent && !isHtml);
    const content = isRaw && !closesItself ? scanner.rawTextOf(name, isCode ? 'text' : braces) : { start, end: start };
    if (!parent) topLevel.push({ name, attributes, content });
    if (isRaw || closesItself || isVoid(name)) return;
    open.push({ name, isVerbatim: attributes.has('v-pre') || parent?.isVerbatim === true });
  };

  for (let token; (token = scanner.find(NEXT[framework]));) {
    const start = scanner.offset - token.length;
    if (token === '<!--') {
      scanner.find(/-->/g);
      comments.push({ start, end: scanner.offset });
    } else if (token.startsWith('</')) {
      close(token.slice(2));
    } else if (token.startsWith('<')) {
      readElement(token.slice(1), start);
    } else if (framework === 'svelte') {
      const kind = scanner.restOfBraces();
      if (kind === 'opens-block') open.push(BLOCK);
      if (kind === 'closes-block') close(BLOCK.name);
    } else if (open.at(-1)?.isVerbatim === false) {
      scanner.skipInterpolation();
    }
  }
  return { topLevel, comments };
}
