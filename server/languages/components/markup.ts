/**
 * Finds the top-level elements of a component. An HTML parser cannot: `{a < b}` and `{{ '<script>' }}` are code here,
 * and Vue's custom blocks are not HTML at all.
 */
import type { Span } from '../../engine/edits.js';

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

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

export function markupOf(text: string, framework: Framework): Markup {
  const scanner = new Scanner(text, framework);
  const topLevel: Element[] = [];
  const comments: Span[] = [];
  const open: string[] = [];
  const close = (name: string): void => {
    if (open.includes(name)) open.splice(open.lastIndexOf(name));
  };

  for (let token; (token = scanner.find(/<!--|<\/?[a-z][^\s/<>]*|\{[#/]?/gi));) {
    const start = scanner.offset - token.length;
    if (token === '<!--') {
      scanner.find(/-->/g);
      comments.push({ start, end: scanner.offset });
    } else if (token.startsWith('</')) {
      close(token.slice(2));
    } else if (token.startsWith('<')) {
      const name = token.slice(1);
      const { attributes, closesItself } = scanner.restOfTag();
      const isHtml = name === 'template' && (attributes.get('lang') ?? 'html') === 'html';
      const isRaw = /^(script|style|textarea)$/.test(name) || (framework === 'vue' && open.length === 0 && !isHtml);
      const content = isRaw && !closesItself ? scanner.rawTextOf(name) : { start, end: start };
      if (open.length === 0) topLevel.push({ name, attributes, content });
      if (!isRaw && !closesItself && !VOID.test(name)) open.push(name);
    } else if (framework === 'svelte') {
      const kind = scanner.expressionFrom(start);
      if (kind === 'opens-block') open.push('{');
      if (kind === 'closes-block') close('{');
    } else if (open.length > 0 && text.startsWith('{{', start)) {
      scanner.skipInterpolation();
    }
  }
  return { topLevel, comments };
}

/** Braces, and the strings, comments and regular expressions in which one does not count. */
const IN_CODE =
  /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\/.*|\/\*[^]*?\*\/|(?<=[(,=]\s?)\/(?:\\.|[^/\\\n])+\//g;

class Scanner {
  offset = 0;

  constructor(
    private readonly text: string,
    private readonly framework: Framework,
  ) {}

  /** Moves past the next match, or to the end of the text. */
  find(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    this.offset = match ? pattern.lastIndex : this.text.length;
    return match?.[0];
  }

  restOfTag(): { attributes: Map<string, string>; closesItself: boolean } {
    const attributes = new Map<string, string>();
    for (let token; (token = this.find(/\/?>|\{|[^\s=/>{]+(?:\s*=\s*)?/g));) {
      if (token.endsWith('>')) return { attributes, closesItself: token === '/>' };
      if (token === '{') this.skipBraces();
      else attributes.set(token.replace(/\s*=\s*$/, ''), token.includes('=') ? this.attributeValue() : '');
    }
    return { attributes, closesItself: true };
  }

  /** An element that is never closed has no text, so that nothing after it is taken for code. */
  rawTextOf(name: string): Span {
    const start = this.offset;
    const closing = this.find(new RegExp(String.raw`</${name.replace(/\W/g, '\\$&')}\s*>`, 'g'));
    return { start, end: closing === undefined ? start : this.offset - closing.length };
  }

  /** Moves past one of Svelte's `{…}`. */
  expressionFrom(brace: number): 'opens-block' | 'closes-block' | 'plain' {
    const head = this.text.slice(brace, brace + 3);
    this.offset = brace + 1;
    this.skipBraces();
    return head.startsWith('{#') ? 'opens-block' : /^\{\/\w/.test(head) ? 'closes-block' : 'plain';
  }

  /** Under Vue's `v-pre`, `{{` is only text, and may never be closed. */
  skipInterpolation(): void {
    const from = this.offset;
    if (this.find(/\}\}|^<\/template>/gm) !== '}}') this.offset = from;
  }

  private attributeValue(): string {
    const quote = /["']/.exec(this.text.charAt(this.offset))?.[0] ?? '';
    const start = (this.offset += quote.length);
    const ending = new RegExp(`${quote || String.raw`(?=\s|/?>)`}${this.framework === 'svelte' ? '|\\{' : ''}`, 'g');
    while (this.find(ending) === '{') this.skipBraces();
    return this.text.slice(start, this.offset - quote.length);
  }

  private skipBraces(): void {
    for (let depth = 1, token; depth > 0 && (token = this.find(IN_CODE));) {
      if (token === '{') depth++;
      if (token === '}') depth--;
    }
  }
}
