/** The little type inference that one file's syntax allows. It may know nothing, but what it says must be so. */
import { callOf, clausesOf, ownerOf, pairOf } from '../syntax/calls.js';
import { binderOf, isOverloaded, mayBeInherited, memberOf, type Binder } from '../syntax/scopes.js';
import { ancestorsOf, is, isLiteral, pathOf, unwrapped, type Node } from '../syntax/tree.js';
import { resultOf } from './results.js';
import { elementOf, isAnyMap, isIterable, isOneOf, isSameType, named, SEQUENCES, type Type } from './type.js';
import { mayLackClassTag, typeNamedBy, typeWritten } from './written-types.js';

const known = new WeakMap<Node, Type | undefined>();

export function typeOf(node: Node): Type | undefined {
  if (!known.has(node)) {
    // A definition that refers to itself finds this entry, and learns nothing.
    known.set(node, undefined);
    known.set(node, infer(unwrapped(node)));
  }
  return known.get(node);
}

/** The binder in this file of `xs`, `this.xs` or `order.lines`. */
export function declarationOf(node: Node): Binder | undefined {
  if (!is(node, 'Term.Select')) {
    const binder = binderOf(node);
    return binder && !mayBeInherited(node, binder) ? binder : undefined;
  }
  const owner =
    pathOf(node.qual) === 'this'
      ? ancestorsOf(node).find((each) => is(each, 'Template.Body'))?.parent?.parent
      : typeOf(node.qual)?.declaration;
  return owner && memberOf(owner, node.name.value);
}

/** The expression that a `val` is defined as, if this binder is the whole of its pattern. */
export const definitionOf = (binder: Binder | undefined): Node | undefined =>
  is(binder, 'Pat.Var') && is(binder.parent, 'Defn.Val') ? binder.parent.rhs : undefined;

function infer(node: Node): Type | undefined {
  if (isLiteral(node)) return named(node.type.slice('Lit.'.length));
  if (is(node, 'Term.Interpolate')) return /^(s|f|raw)$/.test(node.prefix.value) ? named('String') : undefined;
  if (is(node, 'Term.Ascribe')) return typeWritten(node.tpe);
  if (is(node, 'Term.New')) return typeWritten(node.init.tpe);
  if (is(node, 'Term.If')) return commonTypeOf([node.thenp, node.elsep]);
  if (is(node, 'Term.Tuple')) return named('Tuple', ...node.args.map(typeOf));
  if (pairOf(node).length > 0) return named('Tuple', ...pairOf(node).map(typeOf));
  if (is(node, 'Term.ForYield')) {
    const [first] = node.enumsBlock.enums;
    return first && 'rhs' in first ? resultOf(typeOf(first.rhs), 'map', [undefined]) : undefined;
  }
  if (is(node, 'Term.ApplyInfix') && node.op.value.endsWith(':')) {
    const [tail] = node.argClause.values;
    return tail && node.op.value === '::' && typeOf(tail)?.name === 'List' ? named('List', undefined) : undefined;
  }
  return typeOfApplication(node);
}

/** `f`, `f(a)`, `xs.f[T](a)(b)`: something named, and the lists that follow it. */
function typeOfApplication(node: Node): Type | undefined {
  const lists: (readonly Node[])[] = [];
  let typeArguments: readonly Node[] = [];
  let head = node;
  for (; is(head, 'Term.Apply', 'Term.ApplyType'); head = head.fun) {
    if (is(head, 'Term.Apply')) lists.unshift(head.argClause.values);
    else typeArguments = head.targClause.values;
  }
  const declaration = declarationOf(head);
  if (is(declaration, 'Defn.Def', 'Decl.Def')) return typeOfMethodCall(declaration, lists.length);
  if (declaration && !declaration.type.startsWith('Importee')) {
    if (is(declaration, 'Defn.Class'))
      return lists.length === 1 && isCaseClass(declaration) ? typeNamedBy(head) : undefined;
    return indexed(typeOfBinder(declaration), lists.length);
  }
  const built = typeBuiltBy(head, lists, typeArguments);
  if (built) return built;

  const call = callOf(head);
  if (!call)
    return is(head, 'Term.Name', 'Term.Placeholder') || head === node ? undefined : indexed(typeOf(head), lists.length);
  if (call.name === 'asInstanceOf') return indexed(typeWritten(typeArguments[0]), lists.length);
  const receiver = typeOf(call.receiver);
  if (receiver?.name === 'Tuple' && /^_\d$/.test(call.name)) {
    return indexed(receiver.args[Number(call.name.slice(1)) - 1], lists.length);
  }
  if (call.name.startsWith('densify')) return resultOf(receiver, call.name, [undefined]);
  const args = is(head, 'Term.ApplyInfix') ? call.args : (lists.shift() ?? []);
  // In `xs.toList(0)` the list indexes the result, and a second list may be a builder of any other container.
  if (lists.length > 0 || (args.length > 0 && TAKES_NO_ARGUMENTS.test(call.name))) return undefined;
  const result = resultOf(receiver, call.name, args.map(typeOf));
  if (receiver?.name === 'Array' && result?.name === 'Array' && !result.args[0] && mayLackClassTag(node))
    return undefined;
  return result && typeArguments.length > 0 ? { ...result, args: [] } : result;
}

const TAKES_NO_ARGUMENTS =
  /^(to[A-Z]\w+|head|last|tail|init|reverse|distinct|sorted|flatten|zipWithIndex|indices|keySet|trim)$/;

const isCaseClass = ({ mods }: Node<'Defn.Class'>): boolean => mods.some((mod) => is(mod, 'Mod.Case'));

/** In Scala 3, an override with no type of its own has the inherited one. */
export const isOverride = ({ mods }: Node<'Defn.Val' | 'Defn.Def'>): boolean =>
  mods.some((mod) => is(mod, 'Mod.Override'));

function indexed(type: Type | undefined, times: number): Type | undefined {
  return times === 0 || !type ? type : indexed(resultOf(type, 'apply', [undefined]), times - 1);
}

function typeOfMethodCall(method: Node<'Defn.Def' | 'Decl.Def'>, lists: number): Type | undefined {
  const explicit = method.paramClauseGroups
    .flatMap(({ paramClauses }) => paramClauses)
    .filter(({ values }) => !values[0]?.mods.some(({ type }) => /Implicit|Using/.test(type)));
  if (isOverloaded(method) || explicit.length !== lists) return undefined;
  const type = method.decltpe
    ? typeWritten(method.decltpe)
    : 'body' in method && !isOverride(method)
      ? typeOf(method.body)
      : undefined;
  return is(type?.declaration, 'Type.Param') ? undefined : type;
}

const FACTORIES = /^(empty|fill|tabulate|range|iterate|from|continually|ofDim|emits?|successful)$/;
const OTHER_COMPANIONS =
  /(^|\.)(Option|Some|Try|Future|Source|Flow|Z?Stream|Observable|Chunk|Chain|NonEmpty\w+|\w*Set)$/;

/** `List(1, 2)`, `Vector.fill(3)(0)`, `Map.empty[K, V]`, `Nil`. */
function typeBuiltBy(
  head: Node,
  lists: readonly (readonly Node[])[],
  typeArguments: readonly Node[],
): Type | undefined {
  const factory = is(head, 'Term.Select') && FACTORIES.test(head.name.value) ? head : undefined;
  const path = factory?.qual ?? head;
  if (!/^([\w$]+\.)*[A-Z]\w*$/.test(pathOf(path))) return undefined;
  const { name, declaration } = typeNamedBy(path);
  if (name === 'Nil') return named('List', undefined);
  const companion = named(name);
  const isCollection = isIterable(companion) || isOneOf(companion, SEQUENCES);
  if (declaration || !(isCollection || OTHER_COMPANIONS.test(name))) return undefined;
  const [args = [], ...more] = lists;
  if (more.length > (/^(fill|tabulate|iterate)$/.test(factory?.name.value ?? '') ? 1 : 0)) return undefined;
  if (name === 'Range') return named(name, named('Int'));
  if (factory && factory.name.value !== 'empty') return named(name, undefined);
  if (typeArguments.length > 0) return named(name, ...typeArguments.map((each) => typeWritten(each)));
  if (!isAnyMap(companion)) return named(name, commonTypeOf(args));
  const pairs = args.map(pairOf);
  const sideOf = (side: 0 | 1): Type | undefined => commonTypeOf(pairs.map((pair) => pair[side]));
  return named(name, sideOf(0), sideOf(1));
}

function commonTypeOf(nodes: readonly (Node | undefined)[]): Type | undefined {
  const [first, ...others] = nodes.map((node) => node && typeOf(node));
  if (!first || others.some((other) => other?.name !== first.name || other.args.length !== first.args.length))
    return undefined;
  const args = first.args.map((each, at) =>
    others.every((other) => isSameType(each, other?.args[at])) ? each : undefined,
  );
  return { ...first, args, isGuess: [first, ...others].some((each) => each?.isGuess) };
}

function typeOfBinder(binder: Binder): Type | undefined {
  const { parent } = binder;
  if (is(binder, 'Defn.Object')) return { name: `this.${binder.name.value}`, args: [], declaration: binder };
  if (is(binder, 'Term.Placeholder')) return typePassedTo(ownerOf(binder));
  if (is(binder, 'Term.Param')) return binder.decltpe ? typeWritten(binder.decltpe) : typePassedTo(parent?.parent);
  if (is(parent, 'Pat.Typed')) return typeWritten(parent.rhs);
  if (is(parent, 'Pat.Tuple')) {
    const tuple = typeOfBinder(parent);
    return tuple?.name === 'Tuple' ? tuple.args[parent.args.indexOf(binder)] : undefined;
  }
  if (!binder.type.startsWith('Pat.')) return undefined;
  if (is(parent, 'Defn.Val', 'Defn.Var', 'Decl.Val', 'Decl.Var') && parent.decltpe) return typeWritten(parent.decltpe);
  if (is(parent, 'Defn.Val') && isOverride(parent)) return undefined;
  if (is(parent, 'Defn.Val', 'Enumerator.Val')) return typeOf(parent.rhs);
  if (is(parent, 'Defn.Var')) return typeOf(parent.body);
  if (is(parent, 'Enumerator.Generator', 'Enumerator.CaseGenerator')) return elementOf(typeOf(parent.rhs));
  return is(parent, 'Case') ? typePassedTo(parent.parent) : undefined;
}

/** The type of `row` in `rows.map(row => …)`. */
function typePassedTo(lambda: Node | undefined): Type | undefined {
  const holder = lambda && ancestorsOf(lambda).find((each) => !is(each, 'Term.Block'));
  const call = is(holder, 'Term.ArgClause') && holder.parent ? callOf(holder.parent) : undefined;
  const [argument] = call?.args ?? [];
  if (!call || !argument || unwrapped(argument) !== lambda || clausesOf(argument)?.[0]?.binders.length !== 1)
    return undefined;
  return /^(map|flatMap|foreach|collect|filter|find|exists|forall)$/.test(call.name)
    ? elementOf(typeOf(call.receiver))
    : undefined;
}
