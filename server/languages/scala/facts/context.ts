/** What the code around an expression expects of its type. */
import { callOf, isNamedArgument } from '../syntax/calls.js';
import { isOverloaded } from '../syntax/scopes.js';
import { ancestorsOf, is, textOf, type Node } from '../syntax/tree.js';
import { isIterable, named, type Type } from './type.js';
import { declarationOf, isOverride, typeOf } from './types.js';
import { typeNamedBy, typeWritten } from './written-types.js';

/** The type that the code around an expression declares for it. */
export function typeExpectedOf(node: Node): Type | undefined {
  const { parent } = outcomeOf(node);
  if (is(parent, 'Term.Ascribe')) return typeWritten(parent.tpe);
  return is(parent, 'Defn.Val', 'Defn.Var', 'Defn.Def', 'Defn.GivenAlias', 'Term.Param')
    ? typeWritten(parent.decltpe)
    : undefined;
}

/** The outermost block, `if`, `match` or `try` whose value this may be. */
function outcomeOf(node: Node): Node {
  const { parent } = node;
  if (is(parent, 'Term.Block')) {
    return parent.stats.findLast((each) => !is(each, 'Term.EndMarker')) === node ? outcomeOf(parent) : node;
  }
  if (is(parent, 'Term.If')) return parent.cond === node ? node : outcomeOf(parent);
  if (is(parent, 'Term.Try')) return outcomeOf(parent);
  const owner = is(parent, 'Case') && parent.body === node ? parent.parent?.parent : undefined;
  return is(owner, 'Term.Match', 'Term.Try') ? outcomeOf(owner) : node;
}

/** `undefined` stands for a type that the file does not show. With none at all, the expression is typed by itself. */
export type Expectations = readonly (Type | undefined)[];

/** Every type that the compiler may hold the expression to, declared for it or for something that it is part of. */
export function expectationsOf(node: Node): Expectations {
  const declared = typeExpectedOf(node);
  if (declared) return [declared];
  const value = outcomeOf(node);
  const { parent } = value;
  if (!parent) return [];
  if (is(parent, 'Term.ArgClause')) return ofArgument(value, parent);
  if (is(parent, 'Term.Assign')) {
    return parent.parent && isNamedArgument(parent) ? ofArgument(parent, parent.parent) : [typeOf(parent.lhs)];
  }
  if (is(parent, 'Term.Return'))
    return [typeWritten(ancestorsOf(parent).find((each) => is(each, 'Defn.Def'))?.decltpe)];
  if (is(parent, 'Defn.Val', 'Defn.Def')) return isOverride(parent) ? [undefined] : [];
  if (is(parent, 'Term.Repeated')) return expectationsOf(parent).map((each) => named('Seq', each));
  const whole = is(parent, 'Case') ? parent.parent : parent;
  const isPart =
    is(whole, 'Term.Tuple', 'Term.ForYield', 'Term.Function', 'Term.AnonymousFunction', 'Term.PartialFunction') ||
    (is(whole, 'Term.ApplyInfix') && whole.op.value.endsWith(':'));
  return isPart ? partsExpectedOf(whole) : [];
}

const partsExpectedOf = (whole: Node): Expectations => expectationsOf(whole).flatMap(partsOf);

/** A function's type does not record its result. */
const partsOf = (type: Type | undefined): Expectations =>
  !type || type.name === 'Function' ? [undefined] : [type, ...type.args.flatMap(partsOf)];

/** These take any type, so only what is expected of their result can reach an argument. */
const GENERIC_FUNCTION =
  /^(util\.)?(print(ln)?|assert|require|identity|locally|Some|Option|Left|Right|Try|Success|Future|List|Vector|Seq|Set|Map|Array)(\.(fill|tabulate|successful|when))?$/;
const GENERIC_METHOD =
  /^([=!]=|->|→|\+\+?|:\+|\+:|:::?|equals|sameElements|zip|map|flatMap|collect|foreach|fold|getOrElse|orElse|updated)$/;

function ofArgument(argument: Node, list: Node): Expectations {
  const { parent: application } = list;
  if (!application) return [];
  let [callee, position] = [application, 0];
  for (; is(callee, 'Term.Apply'); callee = callee.fun) if (callee !== application) position += 1;
  if (is(callee, 'Term.ApplyType')) return callee.targClause.values.flatMap((each) => partsOf(typeWritten(each)));

  const declaration = is(callee, 'Init') ? typeWritten(callee.tpe)?.declaration : declarationOf(callee);
  if (declaration && !declaration.type.startsWith('Importee')) {
    const type = parameterTypeFor(argument, list, parameterListsOf(declaration)[position]);
    const isGeneric = partsOf(type).some((part) => is(part?.declaration, 'Type.Param'));
    return isGeneric ? [type, ...partsExpectedOf(application)] : [type];
  }
  const call = callOf(callee);
  const receiver = call && typeOf(call.receiver);
  const isGeneric =
    GENERIC_FUNCTION.test(typeNamedBy(callee).name) ||
    (GENERIC_METHOD.test(call?.name ?? '') && !receiver?.declaration);
  if (isGeneric) return partsExpectedOf(application);
  // `buffer += x`, like any other method of a collection, takes the types that its receiver holds.
  return isIterable(receiver) ? partsOf(receiver) : [undefined];
}

function parameterListsOf(declaration: Node): readonly (readonly Node[])[] {
  const isMethod = is(declaration, 'Defn.Def', 'Decl.Def') && !isOverloaded(declaration);
  const owners = isMethod ? declaration.children : is(declaration, 'Defn.Class') ? [declaration.ctor] : [];
  return owners
    .flatMap(({ children }) => children)
    .flatMap((each) =>
      is(each, 'Term.ParamClause') ? [each.children.filter((child) => is(child, 'Term.Param'))] : [],
    );
}

function parameterTypeFor(argument: Node, list: Node, parameters: readonly Node[] = []): Type | undefined {
  const parameter = is(argument, 'Term.Assign')
    ? parameters.find((each) => 'name' in each && each.name.value === textOf(argument.lhs))
    : (parameters[list.children.indexOf(argument)] ?? parameters.at(-1));
  const written = is(parameter, 'Term.Param') ? parameter.decltpe : undefined;
  return typeWritten(is(written, 'Type.Repeated') ? written.tpe : written);
}
