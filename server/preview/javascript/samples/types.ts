/** Completes a sketch from a type. Where the two disagree, the type is right. */
import ts from 'typescript';
import { Sketch, type Kind } from './sketch.js';

/** A larger object gets only the properties that the code reads. */
const MAX_UNREAD_PROPERTIES = 8;
const MAX_UNREAD_DEPTH = 3;
const MAX_DEPTH = 8;

const PRIMITIVES: readonly [ts.TypeFlags, Kind][] = [
  [ts.TypeFlags.StringLike, 'string'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.BooleanLike, 'boolean'],
  [ts.TypeFlags.BigIntLike, 'bigint'],
];

const CLASSES: readonly [RegExp, Kind][] = [
  [/^(Readonly)?Array$|^ArrayLike$|^Iterable$|^RegExpMatchArray$/, 'list'],
  [/^(Readonly)?Set$/, 'set'],
  [/^(Readonly)?Map$/, 'map'],
  [/^Promise(Like)?$/, 'promise'],
  [/^Date$/, 'date'],
  [/^RegExp$/, 'regexp'],
];

/** A recursive union can branch without end, so one sample looks at only this many types. */
const MAX_TYPES = 400;

interface Reading {
  readonly checker: ts.TypeChecker;
  typesLeft: number;
}

export const completeFromType = (sketch: Sketch, type: ts.Type, checker: ts.TypeChecker): void =>
  applyType(sketch, type, { checker, typesLeft: MAX_TYPES }, 0);

function applyType(sketch: Sketch, declared: ts.Type, reading: Reading, depth: number): void {
  const { checker } = reading;
  if (depth > MAX_DEPTH || sketch.isFixed || reading.typesLeft-- <= 0) return;
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter | ts.TypeFlags.Never)) return;
  // `{}`, `object` and `Object` say nothing that the code does not.
  if (type.getSymbol()?.name === 'Object') return;
  if (!type.isUnion() && kindOf(type, checker) === 'object' && type.getProperties().length === 0) return;
  const members = type.isUnion() ? type.types : [type];
  const present = members.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)));
  const allowsNull = members.some(({ flags }) => flags & ts.TypeFlags.Null);
  sketch.allowed = allowsNull ? 'null' : present.length < members.length ? 'undefined' : 'neither';

  const literals = present.flatMap((each) =>
    each.isStringLiteral() || each.isNumberLiteral() ? [JSON.stringify(each.value)] : [],
  );
  if (literals.length === present.length) sketch.options = [...new Set([...sketch.options, ...literals])];
  const kinds = present.map((each) => kindOf(each, checker));
  const kind =
    kinds.find((each) => each === sketch.kind) ??
    kinds.find((each) => each === 'object' && sketch.fields.size > 0) ??
    kinds[0];
  // Of a union of objects, the first member gives the properties, and each gives its values for those that they share.
  present
    .filter((_, position) => kinds[position] === kind)
    .slice(0, MAX_UNREAD_PROPERTIES)
    .forEach((member, position) => applyParts(Object.assign(sketch, { kind }), member, reading, depth, position === 0));
}

function kindOf(type: ts.Type, checker: ts.TypeChecker): Kind {
  const parts = type.isIntersection() ? type.types : [type];
  const primitive = PRIMITIVES.find(([flags]) => parts.some((part) => part.flags & flags))?.[1];
  const known = primitive ?? CLASSES.find(([names]) => names.test(type.getSymbol()?.name ?? ''))?.[1];
  if (known) return known;
  if (checker.isTupleType(type)) return 'tuple';
  if (type.getCallSignatures().length > 0) return 'function';
  if (type.getNumberIndexType() && type.getProperty('length')) return 'list';
  return (type.getStringIndexType() ?? type.getNumberIndexType()) ? 'record' : 'object';
}

function applyParts(sketch: Sketch, type: ts.Type, reading: Reading, depth: number, addsFields: boolean): void {
  const { checker } = reading;
  const apply = (part: Sketch, partType: ts.Type | undefined): void =>
    partType && applyType(part, partType, reading, depth + 1);
  const isReference = (((type as Partial<ts.ObjectType>).objectFlags ?? 0) & ts.ObjectFlags.Reference) !== 0;
  const args = isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
  const name = type.getSymbol()?.name ?? '';
  switch (sketch.kind) {
    case 'list':
      if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name)) sketch.className = name;
      // A recursive type ends in an empty list.
      if (!sketch.inner && !sketch.hint && !sketch.className && depth >= MAX_UNREAD_DEPTH)
        return void (sketch.options = ['[]']);
      return apply(sketch.element(), type.getNumberIndexType() ?? args[0]);
    case 'set':
    case 'promise':
      return apply(sketch.element(), args[0]);
    case 'map': {
      // Without the type, spreading it looked like a list of pairs.
      const pair = !sketch.keys && sketch.inner?.kind === 'tuple' ? sketch.inner : undefined;
      if (pair) Object.assign(sketch, { keys: pair.field('0'), inner: pair.field('1') });
      apply(sketch.key(), args[0]);
      return apply(sketch.element(), args[1]);
    }
    case 'record':
      sketch.key().is(type.getStringIndexType() ? 'string' : 'number');
      return apply(sketch.element(), type.getStringIndexType() ?? type.getNumberIndexType());
    case 'function':
      return apply(sketch.element(), type.getCallSignatures()[0]?.getReturnType());
    case 'tuple':
      return args.forEach((part, position) => apply(sketch.field(String(position)), part));
    case 'object': {
      const properties = type.getProperties().filter((each) => /^[^#]/.test(each.name) && !each.name.startsWith('__@'));
      const takesAll = addsFields && depth <= MAX_UNREAD_DEPTH && properties.length <= MAX_UNREAD_PROPERTIES;
      for (const property of properties) {
        const isUnwanted = property.flags & (ts.SymbolFlags.Method | (sketch.inner ? 0 : ts.SymbolFlags.Optional));
        if (!sketch.fields.has(property.name) && (!takesAll || isUnwanted)) continue;
        apply(sketch.field(property.name), checker.getTypeOfSymbol(property));
      }
      return;
    }
    default:
      return;
  }
}
