/** Scala code for a value of a type. Elements vary, so that a filter keeps only some and a lookup finds only some. */
import type { Type } from '../../../languages/scala/facts/type.js';
import { typeWritten } from '../../../languages/scala/facts/written-types.js';
import { is, subtreeOf, textOf, type Node } from '../../../languages/scala/syntax/tree.js';
import { hasModifier } from './members.js';

export interface Hints {
  /** The literals of the selection, which its tests probably compare with. */
  readonly numbers: readonly number[];
  readonly strings: readonly string[];
  /** Each further collection is shorter and starts elsewhere, so that its keys leave gaps in the first. */
  readonly rank: number;
}

const SEQUENCE =
  /^(List|Vector|Array|Seq|IndexedSeq|Iterable|Iterator|Set|Stream|LazyList|mutable\.(\w*Seq|\w*Set|\w*Buffer|Queue))$/;
const WORDS = ['"ant"', '"bee"', '""', '"cicada"', '"Dragonfly"'];
const MAX_DEPTH = 5;

export function hintsIn(code: readonly Node[]): Omit<Hints, 'rank'> {
  const nodes = code.flatMap(subtreeOf);
  const isPlain = (node: Node): boolean => is(node, 'Lit.String') && !is(node.parent, 'Term.Interpolate');
  return {
    numbers: nodes.flatMap((node) => (is(node, 'Lit.Int') && Math.abs(node.value) > 4 ? [node.value] : [])),
    strings: nodes.filter(isPlain).map(textOf),
  };
}

/** What a type parameter is taken to be. */
export function standInFor(parameter: Node): Node | undefined {
  const bounds = parameter.children.find(({ type }) => (type as string) === 'Type.Bounds');
  return (bounds as { readonly hi?: Node } | undefined)?.hi;
}

/** For a declared type, which unlike an inferred one says what a function returns. */
export function sampleOfWritten(written: Node, hints: Hints): string | undefined {
  if (!is(written, 'Type.Function')) return sampleOf(typeWritten(written), hints);
  const result = typeWritten(written.children.at(-1));
  const names = written.paramClause.values.map((_, position) => `x${position + 1}`);
  const [even, odd] = [0, 1].map((position) => valueOf(result, position, hints, 1));
  if (even === undefined || odd === undefined) return undefined;
  if (names.length === 0) return `() => ${even}`;
  const test = 'x1.hashCode % 2 == 0';
  return `(${names.join(', ')}) => ${result?.name === 'Boolean' ? test : `if (${test}) ${even} else ${odd}`}`;
}

export const sampleOf = (type: Type | undefined, hints: Hints): string | undefined => valueOf(type, 1, hints, 0);

function valueOf(type: Type | undefined, position: number, hints: Hints, depth: number): string | undefined {
  if (!type || depth > MAX_DEPTH) return undefined;
  const part = (each: Type | undefined, at = position): string | undefined => valueOf(each, at, hints, depth + 1);
  const { name, args, declaration } = type;
  if (is(declaration, 'Type.Param')) {
    const bound = standInFor(declaration);
    return bound ? part(typeWritten(bound)) : scalarOf('Int', position, hints);
  }
  if (declaration) return instanceOf(declaration, position, part);

  const positions = depth > 0 ? [position, position + 1] : hints.rank === 0 ? [0, 1, 2, 3, 4] : [1, 3, 4];
  const maker = name.replace(/^(?=ArrayBuffer|ListBuffer)/, 'mutable.').replace(/^(?=mutable)/, 'scala.collection.');
  if (SEQUENCE.test(name) || /^(Array|List)Buffer$/.test(name)) {
    const elements = positions.map((at) => part(args[0], at));
    // A type that holds itself ends in an empty collection.
    return call(maker, elements) ?? (depth > 1 ? `${maker}()` : undefined);
  }
  if (/^(mutable\.(Hash|LinkedHash)?)?Map$/.test(name)) {
    const entries = [1, 3, 4].map((at) => [part(args[0], at), part(args[1], at + 1)]);
    return call(
      maker,
      entries.map((entry) => (entry.includes(undefined) ? undefined : entry.join(' -> '))),
    );
  }
  if (name === 'Option') return position % 3 === 2 ? 'None' : (call('Some', [part(args[0])]) ?? 'None');
  if (name === 'Either') return position % 3 === 2 ? call('Left', [part(args[0])]) : call('Right', [part(args[1])]);
  if (name !== 'Tuple') return scalarOf(name, position, hints);
  return call(
    '',
    args.map((each, offset) => part(each, position + offset)),
  );
}

const call = (callee: string, args: readonly (string | undefined)[]): string | undefined =>
  args.includes(undefined) ? undefined : `${callee}(${args.join(', ')})`;

function scalarOf(name: string, position: number, { numbers: [pivot], strings }: Hints): string | undefined {
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[position % items.length];
  const number = pick(pivot === undefined ? [3, 2, 0, 5, 4, 1] : [pivot + 1, pivot, 0, pivot * 2, pivot - 1, 1]) ?? 0;
  if (/^(Int|Short|Byte|Any|AnyVal)$/.test(name)) return String(number);
  if (/^Big(Int|Decimal)$/.test(name)) return `${name}(${number})`;
  const others: Record<string, string | undefined> = {
    Long: `${number}L`,
    Double: `${number}.0`,
    Float: `${number}f`,
    Boolean: pick(['true', 'false', 'true']),
    Char: pick(["'a'", "'B'", "' '", "'1'", "'e'"]),
    String: pick([...new Set([...strings.slice(0, 2), ...WORDS])]),
    Range: '0 until 5',
    Unit: '()',
  };
  return Object.hasOwn(others, name) ? others[name] : undefined;
}

/** A class of this file, or for a sealed type or an enum each of its cases in turn. */
function instanceOf(
  declaration: Node,
  position: number,
  part: (type: Type | undefined, position?: number) => string | undefined,
): string | undefined {
  if (is(declaration, 'Defn.Object')) return declaration.name.value;
  if (is(declaration, 'Defn.Class') && !hasModifier(declaration, /Abstract/)) {
    const fields = declaration.ctor.children.find((each) => is(each, 'Term.ParamClause'))?.children ?? [];
    return call(
      `${hasModifier(declaration, /Case/) ? '' : 'new '}${declaration.name.value}`,
      fields.map((field, offset) =>
        is(field, 'Term.Param') ? part(typeWritten(field.decltpe), position + offset) : '',
      ),
    );
  }
  if (is(declaration, 'Defn.Enum')) {
    const repeated = declaration.templ.body.stats.filter(({ type }) => type.endsWith('RepeatedEnumCase'));
    const names = repeated.flatMap(({ children }) => children.filter((each) => is(each, 'Term.Name')));
    const chosen = names[position % names.length];
    return chosen && `${declaration.name.value}.${chosen.value}`;
  }
  const cases = subtypesOf(declaration).flatMap((each) => {
    const code = part({ name: '', args: [], declaration: each });
    const owner = each.parent === declaration.parent ? undefined : each.parent?.parent?.parent;
    return (
      code?.replace(/^(new )?/, (keyword) => keyword + (is(owner, 'Defn.Object') ? `${owner.name.value}.` : '')) ?? []
    );
  });
  return cases[position % cases.length];
}

export const subtypesOf = (declaration: Node): Node[] =>
  subtreeOf(declaration.parent ?? declaration).filter(
    (each) =>
      is(each, 'Defn.Class', 'Defn.Object') &&
      each.templ.inits.some(({ tpe }) => typeWritten(tpe)?.declaration === declaration),
  );
