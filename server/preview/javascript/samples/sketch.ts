export type Kind =
  | 'number'
  | 'bigint'
  | 'string'
  | 'boolean'
  | 'date'
  | 'regexp'
  | 'function'
  | 'promise'
  | 'object'
  | 'tuple'
  | 'list'
  | 'set'
  | 'map'
  | 'record';

/** What is known of a value, from its type and from what the code does with it. */
export class Sketch {
  private static made = 0;
  /** Sketches are made as the code is read, so one from an inner callback comes after one from an outer. */
  readonly serial = Sketch.made++;
  kind: Kind | undefined;
  /** Weaker evidence: it has a `length`, or it is read with brackets. */
  hint: 'sequence' | 'indexed' | undefined;
  /** `Float64Array`, for a list that is one. */
  className: string | undefined;
  readonly fields = new Map<string, Sketch>();
  /** The element of a list or set, the value of a map or record, or the result of a function or promise. */
  inner: Sketch | undefined;
  keys: Sketch | undefined;
  /** Code for each value that it can have, where the file or its type lists them. */
  options: string[] = [];
  /** Whether the file gives its value, so that samples must adapt to it. */
  isFixed = false;
  /** Code for the values that it is tested against. */
  readonly literals: string[] = [];
  /** The numbers that it is compared with. */
  readonly bounds: number[] = [];
  /** Code for a value that fails a test for presence, if it is tested so. `falsy` is whichever suits its kind. */
  absence: 'null' | 'undefined' | 'falsy' | undefined;
  /** What its type allows in place of a value: one of the two, or neither. Absent where it has no type. */
  allowed: 'null' | 'undefined' | 'neither' | undefined;
  /** How a string is read. */
  format: 'number' | 'date' | { readonly separator: string } | undefined;
  /** The sketch whose values it shares some of, as the keys of rows do with a domain. */
  follows: Sketch | undefined;
  isCompared = false;

  constructor(
    readonly name = '',
    kind?: Kind,
  ) {
    this.kind = kind;
  }

  static fixed(kind: Kind | undefined, options: string[] = []): Sketch {
    return Object.assign(new Sketch('', kind), { options, isFixed: true });
  }

  static holding(kind: Kind, inner: Sketch): Sketch {
    return Object.assign(new Sketch('', kind), { inner });
  }

  static tuple(parts: readonly Sketch[]): Sketch {
    const tuple = new Sketch('', 'tuple');
    parts.forEach((part, index) => tuple.fields.set(String(index), part));
    return tuple;
  }

  /** The first evidence stands. */
  is(kind: Kind): this {
    this.kind ??= kind;
    return this;
  }

  field(name: string): Sketch {
    const field = this.fields.get(name) ?? new Sketch(name);
    this.fields.set(name, field);
    return field;
  }

  element(): Sketch {
    return (this.inner ??= new Sketch(this.name.replace(/(List|s)$/, '')));
  }

  key(): Sketch {
    return (this.keys ??= new Sketch('key'));
  }

  /** What a loop or a spread takes from it. */
  item(): Sketch {
    return this.kind === 'map' ? Sketch.tuple([this.key(), this.element()]) : this.element();
  }

  /** Makes some of its values equal to some of the other's. */
  overlap(other: Sketch): void {
    if (this.isFixed && other.isFixed) return;
    if (this.isFixed) return other.overlap(this);
    this.kind ??= other.kind;
    other.kind ??= this.kind;
    if (other.isFixed) this.literals.push(...other.options);
    else if (!other.leaders().includes(this)) this.follows ??= other;
  }

  private leaders(): Sketch[] {
    return [this, ...(this.follows?.leaders() ?? [])];
  }
}
