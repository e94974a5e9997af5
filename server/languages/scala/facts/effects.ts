import { contains } from '../../../engine/edits.js';
import { refuse, type Inquiry, type Obstacle } from '../inquiry.js';
import { callOf, callOn, clausesOf, isNamedArgument } from '../syntax/calls.js';
import { binderOf, isOverloaded, isReference, type Binder } from '../syntax/scopes.js';
import { is, pathOf, subtreeOf, type Node } from '../syntax/tree.js';
import { isIterable, isMutable } from './type.js';
import { declarationOf, definitionOf, typeOf } from './types.js';

/** Whether running some code changes anything: it does not, the file cannot tell, or the file shows that it does. */
export type Effect = 'none' | 'unknown' | 'shown';

const MUTATING =
  /^(print(ln|f)?|next\w*|read(Line|Int)|random|append|prepend|add|addOne|put|remove|clear|update|insert|push|pop|enqueue|dequeue|getOrElseUpdate|\w+AndGet|getAnd\w+|[-+*/%&|^:<>]+=)$/;
const OPERATORS = /^([=!<>]=|[-+*/%&|^<>]|&&|\|\||->|→|::|\+\+|:\+|\+:|>>>?)$/;
const HARMLESS =
  /^(abs|min|max|pow|sqrt|floor|ceil|round|signum|contains|startsWith|endsWith|matches|equals|equalsIgnoreCase|compareTo|indexOf|charAt|substring|split|replace|trim|length|size|isEmpty|to(String|LowerCase|UpperCase)|get|getOrElse|orElse|take|drop|slice|zip|to|until|by|mkString|format|identity|Some|Option|List|Seq|Vector|Array|Set|Map|Range|BigInt|BigDecimal)$/;
const COPYING = /^to(List|Vector|Array|Seq|IndexedSeq|Set|Map)$/;
/** As harmless as the function that they are given. */
const HIGHER_ORDER = /^(map|flatMap|filter|filterNot|find|exists|forall|count|collect|fold|sortBy|groupBy|m(in|ax)By)$/;

/** `entered` holds the bodies of the methods that are accounted for. */
export function effectOf(roots: readonly Node[], entered = new Set<Node>()): Effect {
  const effects = roots.flatMap((root) => subtreeOf(root).map((node) => ownEffectOf(node, root, entered)));
  return effects.includes('shown') ? 'shown' : effects.includes('unknown') ? 'unknown' : 'none';
}

/** Refuses where the code shows an effect, and doubts where it may have one. */
export function expectNoEffect(code: readonly Node[], obstacle: Obstacle, reason: string, inquiry: Inquiry): void {
  const effect = effectOf(code);
  if (effect === 'shown') refuse(obstacle);
  if (effect === 'unknown') inquiry.doubt(reason);
}

function ownEffectOf(node: Node, root: Node, entered: Set<Node>): Effect {
  const effectOfBody = (body: Node): Effect => (entered.has(body) ? 'none' : effectOf([body], entered.add(body)));
  if (is(node, 'Term.Return', 'Term.Throw')) return 'shown';
  if (is(node, 'Term.New', 'Term.NewAnonymous')) return 'unknown';
  if (is(node, 'Term.Assign')) return isNamedArgument(node) || isLocalTo(root, node.lhs) ? 'none' : 'shown';
  if (is(node, 'Term.ApplyInfix')) {
    if (OPERATORS.test(node.op.value)) return 'none';
    if (MUTATING.test(node.op.value)) return isLocalTo(root, node.lhs) ? 'none' : 'shown';
    return effectOfLibraryCall(node.op.value, node.argClause.values);
  }
  if (isReference(node) || is(node, 'Term.Select')) {
    const declaration = declarationOf(node);
    if (is(declaration, 'Defn.Def')) return isOverloaded(declaration) ? 'unknown' : effectOfBody(declaration.body);
    if (isByName(declaration)) return 'unknown';
    return !declaration && MUTATING.test(lastNameOf(node)) ? 'shown' : 'none';
  }
  if (!is(node, 'Term.Apply')) return 'none';
  const callee = calleeOf(node);
  const declaration = declarationOf(callee);
  const definition = definitionOf(declaration);
  if (is(declaration, 'Defn.Def') || isIterable(typeOf(node.fun))) return 'none';
  if (is(declaration, 'Defn.Class')) return effectOfBody(declaration.templ);
  if (definition && clausesOf(definition)) return effectOfBody(definition);
  if (declaration && !is(declaration, 'Importee.Name')) return 'unknown';
  return effectOfLibraryCall(lastNameOf(callee), node.argClause.values);
}

function effectOfLibraryCall(name: string, args: readonly Node[]): Effect {
  const isInSight = (argument: Node): boolean =>
    !is(argument, 'Term.Name', 'Term.Select') || is(declarationOf(argument), 'Defn.Def');
  return HARMLESS.test(name) || (HIGHER_ORDER.test(name) && args.every(isInSight)) ? 'none' : 'unknown';
}

const calleeOf = (node: Node): Node => (is(node, 'Term.Apply', 'Term.ApplyType') ? calleeOf(node.fun) : node);

const lastNameOf = (node: Node): string => callOf(node)?.name ?? pathOf(node);

function isLocalTo(root: Node, target: Node): boolean {
  const binder = binderOf(target);
  return is(binder?.parent, 'Defn.Var') && contains(root, binder) && !isMutable(typeOf(target));
}

const isByName = (binder: Binder | undefined): boolean => is(binder, 'Term.Param') && is(binder.decltpe, 'Type.ByName');

export const isVariable = (binder: Binder | undefined): boolean =>
  is(binder?.parent, 'Defn.Var', 'Decl.Var') ||
  (is(binder, 'Term.Param') && binder.mods.some((mod) => is(mod, 'Mod.VarParam')));

/** Whether it reads a `var`, or a method that may. */
export const mayBeReassigned = (code: Node): boolean =>
  subtreeOf(code)
    .map(declarationOf)
    .some((binder) => isVariable(binder) || isByName(binder) || is(binder, 'Defn.Def', 'Decl.Def'));

/** Whether other code can change what this expression gives, or what that holds. */
export const mayChange = (code: Node): boolean => mayBeReassigned(code) || subtreeOf(code).some(mayBeMutable);

/** `buffer.toList` is a List, but not the same one each time. */
function mayBeMutable(node: Node): boolean {
  const type = typeOf(node);
  return type ? declarationOf(node) !== undefined && isMutable(type) : COPYING.test(callOn(node)?.name ?? '');
}
