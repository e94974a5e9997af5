import type { Span } from '../../../engine/edits.js';

export interface Source {
  readonly text: string;
  readonly dialect: 'Scala213' | 'Scala3';
  /** Whether statements may stand outside any object. */
  readonly isScript: boolean;
}

/** A span leaves out the parentheses around the node itself, and takes in those around its children. */
interface Placed extends Span {
  readonly source: Source;
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
}

type Nodes = readonly Node[];
type Name = Placed & { readonly type: 'Term.Name'; readonly value: string };
interface Clause<Value = Node> {
  readonly values: readonly Value[];
}
interface Definition {
  readonly mods: Nodes;
  readonly name: Name;
}
interface Variable {
  readonly mods: Nodes;
  readonly pats: Nodes;
  readonly decltpe?: Node;
}
interface Method extends Definition {
  readonly paramClauseGroups: readonly { readonly paramClauses: readonly Clause<Node<'Term.Param'>>[] }[];
  readonly decltpe?: Node;
}
interface Templated extends Definition {
  readonly templ: Node<'Template'>;
}
interface Statements {
  readonly stats: Nodes;
}
interface Generator {
  readonly pat: Node;
  readonly rhs: Node;
}
interface Literal<Value> {
  readonly value: Value;
}

/** The part of scalameta's tree that is read by name. Any other node is reached through `children`. */
interface Fields {
  Source: Statements;
  Pkg: { readonly ref: Node; readonly body: Node<'Pkg.Body'> };
  'Pkg.Body': Statements;
  'Pkg.Object': Templated;
  Import: { readonly importers: readonly Node<'Importer'>[] };
  Importer: { readonly ref: Node; readonly importees: Nodes };
  'Importee.Name': { readonly name: Name };
  'Importee.Rename': { readonly name: Name; readonly rename: Name };
  'Importee.Wildcard': object;
  'Defn.Class': Templated & { readonly ctor: Node };
  'Defn.Trait': Templated & { readonly ctor: Node };
  'Defn.Enum': Templated & { readonly ctor: Node };
  'Defn.Object': Templated;
  'Defn.Val': Variable & { readonly rhs: Node };
  'Defn.Var': Variable & { readonly body: Node };
  'Decl.Val': Variable;
  'Decl.Var': Variable;
  'Defn.Def': Method & { readonly body: Node };
  'Decl.Def': Method;
  'Defn.GivenAlias': Definition & { readonly decltpe: Node };
  'Defn.Type': Definition & { readonly tparamClause: Clause; readonly body: Node };
  'Decl.Type': Definition;
  Template: { readonly inits: readonly Node<'Init'>[]; readonly body: Node<'Template.Body'> };
  'Template.Body': Statements & { readonly selfOpt?: Node };
  Init: { readonly tpe: Node };
  'Ctor.Primary': object;
  'Member.ParamClauseGroup': object;
  'Mod.Case': object;
  'Mod.Implicit': object;
  'Mod.Override': object;
  'Mod.VarParam': object;
  Case: { readonly pat: Node; readonly cond?: Node; readonly body: Node };
  'Enumerator.Generator': Generator;
  'Enumerator.CaseGenerator': Generator;
  'Enumerator.Val': Generator;
  'Enumerator.Guard': { readonly cond: Node };
  'Lit.Boolean': Literal<boolean>;
  'Lit.Int': Literal<number>;
  'Lit.String': object;
  'Lit.Char': object;
  'Pat.Var': { readonly name: Name };
  'Pat.Wildcard': object;
  'Pat.Tuple': { readonly args: Nodes };
  'Pat.Typed': { readonly lhs: Node; readonly rhs: Node };
  'Pat.Bind': { readonly lhs: Node; readonly rhs: Node };
  'Pat.Extract': { readonly fun: Node; readonly argClause: Clause };
  'Term.Name': Literal<string>;
  'Term.This': object;
  'Term.Placeholder': object;
  'Term.Select': { readonly qual: Node; readonly name: Name };
  'Term.SelectPostfix': { readonly qual: Node; readonly name: Name };
  'Term.Apply': { readonly fun: Node; readonly argClause: Clause };
  'Term.ApplyType': { readonly fun: Node; readonly targClause: Clause };
  'Term.ApplyInfix': { readonly lhs: Node; readonly op: Name; readonly targClause: Clause; readonly argClause: Clause };
  'Term.ApplyUnary': { readonly op: Name; readonly arg: Node };
  'Term.ArgClause': object;
  'Term.Ascribe': { readonly expr: Node; readonly tpe: Node };
  'Term.Assign': { readonly lhs: Node; readonly rhs: Node };
  'Term.Repeated': { readonly expr: Node };
  'Term.Tuple': { readonly args: Nodes };
  'Term.Block': Statements;
  'Term.If': { readonly cond: Node; readonly thenp: Node; readonly elsep: Node };
  'Term.Match': { readonly expr: Node; readonly casesBlock: { readonly cases: readonly Node<'Case'>[] } };
  'Term.For': { readonly enumsBlock: Node<'Term.EnumeratorsBlock'> };
  'Term.ForYield': { readonly enumsBlock: Node<'Term.EnumeratorsBlock'>; readonly body: Node };
  'Term.EnumeratorsBlock': { readonly enums: Nodes };
  'Term.Function': { readonly paramClause: Clause<Node<'Term.Param'>>; readonly body: Node };
  'Term.AnonymousFunction': { readonly body: Node };
  'Term.PartialFunction': { readonly cases: readonly Node<'Case'>[] };
  'Term.Param': Definition & { readonly decltpe?: Node };
  'Term.ParamClause': object;
  'Term.Interpolate': { readonly prefix: Name };
  'Term.New': { readonly init: Node<'Init'> };
  'Term.NewAnonymous': object;
  'Term.Return': object;
  'Term.Throw': object;
  'Term.Try': object;
  'Term.EndMarker': object;
  'Type.Name': Literal<string>;
  'Type.Select': { readonly qual: Node; readonly name: Name };
  'Type.Apply': { readonly tpe: Node; readonly argClause: Clause };
  'Type.Tuple': { readonly args: Nodes };
  'Type.Function': { readonly paramClause: Clause };
  'Type.ByName': { readonly tpe: Node };
  'Type.Repeated': { readonly tpe: Node };
  'Type.Param': Definition;
  'Type.ParamClause': object;
}

export type Kind = keyof Fields;
export type Node<Of extends Kind = Kind> = { [Each in Kind]: Placed & { readonly type: Each } & Fields[Each] }[Of];

export function is<Of extends Kind>(node: Node | undefined, ...kinds: Of[]): node is Node<Of> {
  return node !== undefined && (kinds as Kind[]).includes(node.type);
}

export const isLiteral = (node: Node): boolean => node.type.startsWith('Lit.');

export const spanOf = ({ start, end }: Node): Span => ({ start, end });

export const textOf = ({ source, start, end }: Node): string => source.text.slice(start, end);

/** `a . b` as `a.b`. */
export const pathOf = (node: Node): string =>
  is(node, 'Term.Select', 'Type.Select') ? `${pathOf(node.qual)}.${node.name.value}` : textOf(node);

/** The node and all below it, parents first. */
export function subtreeOf(root: Node): Node[] {
  const nodes: Node[] = [];
  const add = (node: Node): void => {
    nodes.push(node);
    node.children.forEach(add);
  };
  add(root);
  return nodes;
}

/** The nearest first. */
export const ancestorsOf = ({ parent }: Node): Node[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

export const rootOf = (node: Node): Node => ancestorsOf(node).at(-1) ?? node;

/** The ancestors that are below `top`. */
export function ancestorsWithin(node: Node, top: Node): Node[] {
  const ancestors = ancestorsOf(node);
  return ancestors.slice(0, Math.max(0, ancestors.indexOf(top)));
}

export const holdsStatements = (
  node: Node | undefined,
): node is Node<'Source' | 'Pkg.Body' | 'Template.Body' | 'Term.Block'> =>
  is(node, 'Source', 'Pkg.Body', 'Template.Body', 'Term.Block');

/** The innermost statement that the node is, or is part of. */
export const statementAround = (node: Node): Node =>
  [node, ...ancestorsOf(node)].find(({ parent }) => holdsStatements(parent)) ?? node;

/** `{ x }` as `x`. */
export function unwrapped(node: Node): Node {
  const [only, another] = is(node, 'Term.Block') ? node.stats : [];
  return only && !another && /^(Term|Lit)\./.test(only.type) ? unwrapped(only) : node;
}

/** The code as a message shows it. */
export function quoted(node: Node): string {
  const text = textOf(node)
    .replace(/\s*\n\s*(?=\.)/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('`', "'");
  return `\`${text.length > 40 ? `${Array.from(text).slice(0, 39).join('')}…` : text}\``;
}
