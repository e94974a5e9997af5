/** Writes a sketch as code. Along a list, every other value passes the tests that the code puts it to, starting with the first. */
import type { Kind, Sketch } from './sketch.js';

const LENGTH = 5;
const NESTED_LENGTHS = [2, 1, 3, 0, 2];
const MAX_DEPTH = 8;
/** Past this many values, what is left of a sample is written empty. */
const MAX_VALUES = 600;
const WIDTH = 64;

/** The positions of a domain that rows share a key with: some once, one twice, some never, and one outside it. */
const SPARSE = [0, 2, 2, 4, 7];

const NUMBERS = [6, 3, 8, 12, 5, 9, 1, 20];
/** Two of them collide under lower-casing. */
const WORDS = ['apple', 'Banana', 'cherry', 'APPLE', 'fig', 'grape', 'kiwi', 'lemon'];
const NAMES = ['Ada', 'Grace', 'Alan', 'Edsger', 'Barbara', 'Ken', 'Radia', 'Tony'];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun', 'Eve'];

const at = <T>(values: readonly T[], position: number): T => values[position % values.length] as T;
const dateAt = (position: number): string => `2024-03-${String(1 + (position % 28)).padStart(2, '0')}`;

/** `variant` shifts which positions pass which test, for where the first choice shows nothing. */
export const writeSample = (sketch: Sketch, variant: number): string =>
  new SampleWriter(variant).write(sketch, { position: 0, depth: 0, isRepeated: false });

interface Spot {
  /** Which of the sketch's values is wanted. */
  readonly position: number;
  readonly depth: number;
  /** Whether it is one of many. A lone value is never left absent. */
  readonly isRepeated: boolean;
  /** Whether it is a row of a matrix, which must be as long as the others. */
  readonly isRow?: boolean;
}

class SampleWriter {
  private readonly tested: Sketch[] = [];
  private readonly open: Sketch[] = [];
  private valuesLeft = MAX_VALUES;

  constructor(private readonly variant: number) {}

  write(sketch: Sketch, spot: Spot): string {
    const kind = kindOf(sketch);
    const isEndless =
      this.open.includes(sketch) || spot.depth > MAX_DEPTH || (this.valuesLeft-- <= 0 && spot.depth > 1);
    if (isEndless && (sketch.inner || sketch.fields.size > 0)) return kind === 'list' ? '[]' : 'null';
    const absent = spot.isRepeated && sketch.absence ? absentValueOf(sketch, kind) : undefined;
    if (absent !== undefined && this.turnOf(sketch, spot) % LENGTH === 3) return absent;
    if (sketch.follows && sketch.options.length === 0) {
      sketch.follows.kind ??= sketch.kind;
      const position = spot.isRepeated ? at(SPARSE, spot.position) : 0;
      return this.write(sketch.follows, { position, depth: spot.depth + 1, isRepeated: false });
    }
    this.open.push(sketch);
    const code = this.chosen(sketch, kind, spot) ?? this.made(sketch, kind, spot);
    this.open.pop();
    return code;
  }

  /** The position, moved on by one in the variants that shift this sketch. */
  private turnOf(sketch: Sketch, { position }: Spot): number {
    if (!this.tested.includes(sketch)) this.tested.push(sketch);
    return position + ((this.variant >> (this.tested.indexOf(sketch) % 2)) & 1);
  }

  /** A value that the code or the type names. */
  private chosen(sketch: Sketch, kind: Kind, spot: Spot): string | undefined {
    const { options, bounds } = sketch;
    const literals = [...new Set(sketch.literals)].filter((each) => options.length === 0 || options.includes(each));
    if (kind === 'boolean') return String(this.turnOf(sketch, spot) % 2 === 0);
    if (literals.length > 0) {
      const turn = this.turnOf(sketch, spot);
      if (turn % 2 === 0) return at(literals, turn / 2);
    }
    const others = options.filter((each) => !literals.includes(each));
    if (options.length > 0)
      return at(others.length > 0 ? others : options, literals.length > 0 ? spot.position >> 1 : spot.position);
    if (bounds.length === 0 || kind !== 'number' || (!spot.isRepeated && spot.position === 0 && bounds[0] === 0))
      return undefined;
    const turn = this.turnOf(sketch, spot);
    const bound = at(bounds, turn);
    const step = Number.isInteger(bound) ? Math.max(1, Math.round(Math.abs(bound) / 10)) : Math.abs(bound) / 5;
    return String(Number((bound + step * at([1, -1, 3, 0, 2, -2, 4, 5], turn)).toPrecision(12)));
  }

  private made(sketch: Sketch, kind: Kind, spot: Spot): string {
    const { position } = spot;
    const inner = { ...spot, depth: spot.depth + 1, isRow: kind === 'list' };
    const many = (write: (spot: Spot) => string): string[] => {
      const length = spot.isRepeated ? (spot.isRow ? 3 : at(NESTED_LENGTHS, position)) : LENGTH;
      return Array.from({ length }, (_, each) => write({ ...inner, position: position + each, isRepeated: true }));
    };
    const entries = (): [string, string][] => {
      // Words would look like the keys.
      if (isBlank(sketch.element())) sketch.element().is('number');
      const keys = many((each) => this.write(sketch.key(), each));
      const values = many((each) => this.write(sketch.element(), each));
      return [...new Map(keys.map((key, each) => [key, values[each] ?? '']))];
    };
    const fields = (): [string, string][] =>
      [...sketch.fields].map(([name, field]) => [JSON.stringify(name), this.write(field, inner)]);
    const elements = (): string[] => many((each) => this.write(sketch.element(), each));

    switch (kind) {
      case 'list':
        return sketch.className ? `${sketch.className}.from(${list(elements())})` : list(elements());
      case 'set':
        return `new Set(${list([...new Set(elements())])})`;
      case 'map':
        return `new Map(${list(entries().map(list))})`;
      case 'record':
        return object([...entries(), ...fields()]);
      case 'object':
        return object(fields());
      case 'tuple': {
        const length = Math.max(2, ...[...sketch.fields.keys()].map((key) => Number(key) + 1).filter(Number.isFinite));
        return list(Array.from({ length }, (_, each) => this.write(sketch.field(String(each)), inner)));
      }
      case 'function':
        return this.callable(sketch.element(), inner);
      case 'promise':
        return `Promise.resolve(${this.write(sketch.element(), inner)})`;
      case 'date':
        return `new Date("${dateAt(position)}")`;
      case 'regexp':
        return '/a/';
      case 'string':
        return JSON.stringify(wordAt(sketch, position));
      default:
        return String(numberAt(sketch, position)) + (kind === 'bigint' ? 'n' : '');
    }
  }

  /** A lone predicate passes some values and not others, and a lone function of unknown result gives its argument. */
  private callable(result: Sketch, spot: Spot): string {
    if (!spot.isRepeated && kindOf(result) === 'boolean') return '(value) => /[02468]|pp/.test(JSON.stringify(value))';
    if (!spot.isRepeated && isBlank(result)) return '(value) => value';
    const code = this.write(result, spot);
    return `() => ${code.startsWith('{') ? `(${code})` : code}`;
  }
}

const isBlank = ({ kind, hint, format, fields, literals }: Sketch): boolean =>
  !kind && !hint && !format && fields.size === 0 && literals.length === 0;

/** With no other evidence, the name decides. */
function kindOf(sketch: Sketch): Kind {
  const { kind, hint, name, fields, keys, inner } = sketch;
  if (kind) return kind;
  if (hint === 'indexed') return keys?.follows && /^([ijk]|idx|index)$/.test(keys.follows.name) ? 'list' : 'record';
  if (hint === 'sequence') return inner || /(s|List|[aA]rr(ay)?|data|row|list)$/.test(name) ? 'list' : 'string';
  if (fields.size > 0) return 'object';
  if (sketch.format) return 'string';
  if (
    /^(n|[ijkxy]|id|idx|index|value|val|num(ber)?)$|(^|[a-z])([cC]ount|[sS]ize|[pP]rice|[tT]otal|[aA]mount|[sS]core|Id)$/.test(
      name,
    )
  )
    return 'number';
  return sketch.absence === 'falsy' && /^(is|has|can)[A-Z]|(ed|ble|ive|done|ok|valid|hidden|taken)$|^$/.test(name)
    ? 'boolean'
    : 'string';
}

function absentValueOf({ absence, allowed }: Sketch, kind: Kind): string | undefined {
  if (kind === 'boolean') return undefined;
  if (allowed && allowed !== 'neither') return allowed;
  if (absence !== 'falsy') return allowed ? undefined : absence;
  if (kind === 'number' || kind === 'string') return kind === 'number' ? '0' : '""';
  // An object that is tested is often also read without the test, through another name for it.
  return undefined;
}

function numberAt({ name, isCompared, literals }: Sketch, position: number): number {
  if (/^(id|[ijk]|idx|index|start|from|offset)$|Id$/.test(name) && !isCompared) return position + 1;
  const value = at(NUMBERS, position + (isCompared ? 0 : name.length));
  return literals.includes(String(value)) ? value + 100 : value;
}

function wordAt({ name, format }: Sketch, position: number): string {
  if (format === 'number') return String(at(NUMBERS, position));
  if (format === 'date' || /date$/i.test(name)) return dateAt(position);
  if (format) return [0, 1, 2].map((each) => at(WORDS, position + each)).join(format.separator);
  if (/^(id|uuid)$|Id$/.test(name)) return `id${position + 1}`;
  return at(/name|user|author/i.test(name) ? NAMES : /day$/i.test(name) ? DAYS : WORDS, position);
}

function laidOut(open: string, parts: readonly string[], close: string): string {
  const line = open + parts.join(', ') + close;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open.trim()}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')},\n`).join('')}${close.trim()}`;
}

const list = (parts: readonly string[]): string => laidOut('[', parts, ']');

function object(entries: readonly [key: string, value: string][]): string {
  const keyOf = (code: string): string =>
    /^"(?!__proto__)[a-z_$][\w$]*"$/i.test(code)
      ? code.slice(1, -1)
      : /^(\d+|"(?!__proto__).*")$/.test(code)
        ? code
        : `[${code}]`;
  return entries.length === 0
    ? '{}'
    : laidOut(
        '{ ',
        entries.map(([key, value]) => `${keyOf(key)}: ${value}`),
        ' }',
      );
}
