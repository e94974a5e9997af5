import type { Span } from '../../engine/edits.js';
import { endOfBraces } from './braces.js';

export interface Tag {
  readonly attributes: ReadonlyMap<string, string>;
  readonly closesItself: boolean;
}

/** Whether `{…}` holds code at some place in the markup, as it does in most of a Svelte file. */
export type Braces = 'code' | 'text';

const IN_TAG: Readonly<Record<Braces, RegExp>> = {
  text: /\/?>|[^\s=/>]+(?:\s*=\s*)?/g,
  code: /\/?>|\{|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\s=/>{]+(?:\s*=\s*)?/g,
};

/** What comes between a block's `{` and its code. A slash there ends a block, unless it begins a comment. */
const BLOCK_HEAD = /\s*(?:[#@]\w+|:else\s+if|:\w+|\/\w+)?/y;

/** A position in a component's text, which moves over one piece of markup at a time. */
export class Scanner {
  offset = 0;

  constructor(private readonly text: string) {}

  /** Moves past the next match, or to the end of the text. */
  find(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    this.offset = match ? pattern.lastIndex : this.text.length;
    return match?.[0];
  }

  restOfTag(braces: Braces): Tag {
    const attributes = new Map<string, string>();
    for (let token; (token = this.find(IN_TAG[braces]));) {
      if (token === '>' || token === '/>') return { attributes, closesItself: token === '/>' };
      if (token.startsWith('/')) continue;
      if (token === '{' && braces === 'code') this.skipCode();
      else attributes.set(token.replace(/\s*=\s*$/, ''), token.includes('=') ? this.attributeValue(braces) : '');
    }
    return { attributes, closesItself: true };
  }

  /** An element that is never closed has no text, so that nothing after it is taken for code. */
  rawTextOf(name: string, braces: Braces): Span {
    const start = this.offset;
    const closing = this.findOutsideCode(String.raw`</${name.replace(/\W/g, '\\$&')}\s*>`, braces);
    return { start, end: closing === undefined ? start : this.offset - closing.length };
  }

  /** Moves past the rest of one of Svelte's `{…}`. */
  restOfBraces(): 'opens-block' | 'closes-block' | 'plain' {
    const head = this.find(BLOCK_HEAD)?.trim() ?? '';
    this.skipCode();
    return head.startsWith('#') ? 'opens-block' : head.startsWith('/') ? 'closes-block' : 'plain';
  }

  /** Moves past the rest of one of Vue's `{{…}}`. One that is still being typed must not swallow the script. */
  skipInterpolation(): void {
    const from = this.offset;
    if (this.find(/\}\}|^<\/template>/gm) !== '}}') this.offset = from;
  }

  private attributeValue(braces: Braces): string {
    const quote = /["']/.exec(this.text.charAt(this.offset))?.[0] ?? '';
    const start = (this.offset += quote.length);
    this.findOutsideCode(quote || String.raw`(?=\s|/?>)`, braces);
    return this.text.slice(start, this.offset - quote.length);
  }

  private findOutsideCode(pattern: string, braces: Braces): string | undefined {
    const ending = new RegExp(braces === 'code' ? `${pattern}|\\{` : pattern, 'gi');
    for (;;) {
      const match = this.find(ending);
      if (match !== '{') return match;
      this.skipCode();
    }
  }

  private skipCode(): void {
    this.offset = endOfBraces(this.text, this.offset);
  }
}
