/** Prints a value much as Node's console does. It calls no getter and advances no iterator, so looking changes nothing. */

export interface Room {
  /** Elements or properties shown of each collection. */
  readonly items: number;
  readonly depth: number;
  /** Once about this many characters are printed, the rest is only counted. */
  readonly characters: number;
  /** A collection that is wider is broken over lines. */
  readonly width: number;
}

export const FULL: Room = { items: 100, depth: 8, characters: 8000, width: 72 };
export const BRIEF: Room = { items: 30, depth: 5, characters: 1200, width: 72 };
export const CELL: Room = { items: 6, depth: 2, characters: 70, width: Infinity };

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

export const isIndex = (key: PropertyKey): boolean => typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function lengthOf(value: unknown): number | undefined {
  if (isList(value) || typeof value === 'string') return value.length;
  return value instanceof Map || value instanceof Set ? value.size : undefined;
}

/** Listing a list's own keys costs a string for each element, so a long one is taken to have no named properties. */
const MAX_LENGTH_WITH_NAMES = 1000;

export function namedKeysOf(value: object): PropertyKey[] {
  const isIndexed = isList(value) || value instanceof String;
  if (isIndexed && value.length > MAX_LENGTH_WITH_NAMES) return [];
  const symbols = Object.getOwnPropertySymbols(value).filter((key) => ({}).propertyIsEnumerable.call(value, key));
  return [...Object.keys(value).filter((key) => !isIndexed || !isIndex(key)), ...symbols];
}

export const print = (value: unknown, room: Room): string => new Printer(room).print(value);

/** One property, without running it if it is a getter. */
export const printProperty = (owner: object, key: PropertyKey, room: Room): string =>
  new Printer(room).property(owner, key);

class Printer {
  private readonly ancestors: unknown[] = [];
  private left: number;

  constructor(private readonly room: Room) {
    this.left = room.characters;
  }

  print(value: unknown): string {
    if (!isObject(value)) return this.spend(this.primitive(value));
    if (this.ancestors.includes(value)) return this.spend('[Circular]');
    const atom = atomOf(value);
    if (atom !== undefined) return this.spend(this.cut(atom, String));
    if (this.ancestors.length > this.room.depth) return this.spend(`[${classOf(value) ?? 'Object'}]`);
    this.ancestors.push(value);
    this.left -= 4;
    const parts = [...this.contents(value), ...this.some(namedKeysOf(value), (key) => this.entry(value, key))];
    this.ancestors.pop();
    return this.enclose(prefixOf(value), isList(value) ? '[]' : '{}', parts);
  }

  property(owner: object, key: PropertyKey): string {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (!descriptor) return '<empty>';
    return 'value' in descriptor ? this.print(descriptor.value) : descriptor.get ? '[Getter]' : '[Setter]';
  }

  private primitive(value: unknown): string {
    if (typeof value === 'string') return this.cut(value, quote);
    if (typeof value === 'bigint') return this.cut(`${value}n`, String);
    if (typeof value === 'function') return value.name ? `[Function: ${value.name}]` : '[Function]';
    return Object.is(value, -0) ? '-0' : String(value);
  }

  private cut(text: string, show: (kept: string) => string): string {
    const room = Math.max(this.left, 40);
    if (text.length <= room) return show(text);
    const kept = text.slice(0, room).replace(/[\uD800-\uDBFF]$/, '');
    return `${show(kept)}… ${text.length - kept.length} more characters`;
  }

  private contents(value: object): string[] {
    if (isList(value)) return this.elements(value);
    if (value instanceof Set) return this.some(value, (element) => this.print(element));
    if (value instanceof Map) return this.some(value, ([key, each]) => `${this.print(key)} => ${this.print(each)}`);
    return [];
  }

  private elements(list: ArrayLike<unknown>): string[] {
    const parts: string[] = [];
    let index = 0;
    while (index < list.length && this.hasRoomAfter(parts)) {
      const holes = holesAt(list, index);
      parts.push(holes > 0 ? `<${holes} empty item${holes > 1 ? 's' : ''}>` : this.property(list, index));
      index += holes || 1;
    }
    return index < list.length ? [...parts, `… ${list.length - index} more`] : parts;
  }

  private some<T>(items: Iterable<T>, show: (item: T) => string): string[] {
    const parts: string[] = [];
    for (const item of items) {
      if (!this.hasRoomAfter(parts)) return [...parts, `… ${(lengthOf(items) ?? 0) - parts.length} more`];
      parts.push(show(item));
    }
    return parts;
  }

  private entry(owner: object, key: PropertyKey): string {
    const name = String(key);
    const label = typeof key === 'symbol' ? `[${name}]` : /^[a-z_$][\w$]*$/i.test(name) ? name : this.cut(name, quote);
    return `${this.spend(label)}: ${this.property(owner, key)}`;
  }

  private enclose(prefix: string, brackets: '[]' | '{}', parts: readonly string[]): string {
    const [open, close] = [prefix + brackets.charAt(0), brackets.charAt(1)];
    const padding = brackets === '{}' && parts.length > 0 ? ' ' : '';
    const line = open + padding + parts.join(', ') + padding + close;
    const width = this.room.width - 2 * this.ancestors.length;
    if (line.length <= width && !line.includes('\n')) return line;
    const lines = brackets === '[]' && parts.every((part) => part.length <= 16) ? filled(parts, width) : parts;
    const body = lines.join(',\n').replaceAll('\n', '\n  ');
    this.left -= 2 * body.split('\n').length;
    return `${open}\n  ${body}\n${close}`;
  }

  private hasRoomAfter(parts: readonly string[]): boolean {
    return parts.length < this.room.items && this.left > 0;
  }

  private spend(text: string): string {
    this.left -= text.length + 2;
    return text;
  }
}

/** As many parts to a line as fit. */
function filled(parts: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + part.length + 4 <= width) lines[lines.length - 1] = `${last}, ${part}`;
    else lines.push(part);
  }
  return lines;
}

function holesAt(list: ArrayLike<unknown>, index: number): number {
  if (index in list) return 0;
  const next = Object.keys(list).find((key) => isIndex(key) && Number(key) > index);
  return Number(next ?? list.length) - index;
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))}'`;
}

/** The text of an object whose state is not in its properties. */
function atomOf(value: object): string | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (value instanceof RegExp) return String(value);
  if (value instanceof Error) return `[${String(value)}]`;
  if (value instanceof ArrayBuffer || value instanceof DataView) return `${tagOf(value)}(${value.byteLength} bytes)`;
  if (value instanceof Number || value instanceof String || value instanceof Boolean) {
    return `[${tagOf(value)}: ${print(value.valueOf(), CELL)}]`;
  }
  return isOpaque(value) ? `[${tagOf(value)}]` : undefined;
}

/** Whether there is no way to see inside it without changing it. */
export const isOpaque = (value: object): boolean => /Iterator|Generator|^Promise$|^Weak/.test(tagOf(value));

export function classOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  const name = prototype?.constructor?.name;
  return typeof name === 'string' ? name : undefined;
}

function prefixOf(value: object): string {
  const name = classOf(value);
  if (name === undefined) return '[Object: null prototype] ';
  if (name === 'Object' || name === 'Array') return '';
  const length = lengthOf(value);
  return length === undefined ? `${name} ` : `${name}(${length}) `;
}
