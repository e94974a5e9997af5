/** Whether any code can tell that a value has another type than it had. */
import ts from 'typescript';
import { TAKE_CALLBACKS } from '../../facts/built-ins.js';
import { isAny, membersOf } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import { callTaking } from '../../syntax/control-flow.js';
import { literalOf } from '../../syntax/literals.js';
import { isPublic } from '../../syntax/modules.js';
import {
  bare,
  dressed,
  enclosingFunction,
  isAccess,
  isBinary,
  isCallback,
  isCallee,
  isChoice,
  isWithin,
  isWritten,
  keyOfAccess,
  type Access,
} from '../../syntax/nodes.js';
import { bindingOf, referencesTo, type Binding } from '../../syntax/scopes.js';
import { elementOf, isAssignable, isCovered, peeled, type Nested } from './nested.js';

/** No code can tell, or the new type `leaves` its function or file, `shows` in a type that is inferred, or `breaks` code. */
const FITS = ['fits', 'leaves', 'shows', 'breaks'] as const;

export type Fit = (typeof FITS)[number];

const worstOf = (fits: readonly Fit[]): Fit => FITS.findLast((fit) => fits.includes(fit)) ?? 'fits';

const TAKE_ELEMENTS = /^(push|unshift|fill|includes|indexOf|lastIndexOf)$/;
const KEEP_TYPE = /^(filter|slice|sort|reverse|toSorted|toReversed)$/;
const GIVE_OWN_TYPE = /^(length|join|push|unshift|includes|indexOf|lastIndexOf|map|forEach|some|every|findIndex)$/;

export class Reliance {
  private readonly seen = new Set<Binding>();

  /** What was `any` gave `any` to everything made from it, and let everything be done with it. */
  constructor(
    private readonly types: Types,
    private readonly wasAny: boolean,
    private readonly replaced?: ts.Node,
  ) {}

  at(node: ts.Node, type: Nested): Fit {
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isSatisfiesExpression(parent))
      return this.at(parent, type);
    if (ts.isAssertionExpression(parent)) return this.inCast(parent, type);
    if (isAccess(parent))
      return parent.expression === node ? this.inAccess(parent, type) : this.wasAny ? 'shows' : 'fits';
    if (ts.isVariableDeclaration(parent) && !parent.type) return this.ofName(parent.name, type);
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return worstOf(parent.initializer.declarations.map(({ name }) => this.ofName(name, elementOf(type))));
    if (ts.isBinaryExpression(parent) && !isBinary(parent, ts.SyntaxKind.EqualsToken))
      return this.inOperation(parent, node, type);
    if (ts.isConditionalExpression(parent)) return parent.condition === node ? 'fits' : this.at(parent, type);
    const isOnlyRead = [ts.isIfStatement, ts.isTemplateSpan, ts.isExpressionStatement, ts.isPrefixUnaryExpression].some(
      (is) => is(parent),
    );
    if (isOnlyRead) return 'fits';
    const target = ts.isExpression(node) ? declaredTypeFor(node, this.types) : undefined;
    return target ? this.into(target, type) : isReturned(node) ? 'leaves' : 'shows';
  }

  private into(target: ts.Type, type: Nested): Fit {
    const answer = isAssignable(type, target, this.types.checker);
    return answer === undefined ? 'shows' : answer ? 'fits' : 'breaks';
  }

  /** The variables of this name or pattern, which take their types from the value. */
  ofName(name: ts.BindingName, type: Nested): Fit {
    if (ts.isArrayBindingPattern(name) && type.depth > 0) {
      const elements = name.elements.filter(ts.isBindingElement);
      return worstOf(elements.map((each) => this.ofName(each.name, each.dotDotDotToken ? type : elementOf(type))));
    }
    const binding = bindingOf(name);
    if (!binding || this.seen.has(binding)) return binding ? 'fits' : 'shows';
    this.seen.add(binding);
    const fits = referencesTo(binding)
      .filter((use) => !this.replaced || !isWithin(use, this.replaced))
      .map((use) => (isWritten(use) ? this.inWrite(use, type) : this.at(use, type)));
    return worstOf(isPublic(binding) ? [...fits, 'leaves'] : fits);
  }

  private inCast(cast: ts.AssertionExpression, type: Nested): Fit {
    const { checker } = this.types;
    const target = peeled(checker.getTypeFromTypeNode(cast.type), type.depth, checker);
    if (!target) return 'shows';
    return isCovered(type.members, [target], checker) || isCovered([target], type.members, checker) ? 'fits' : 'breaks';
  }

  private inWrite(place: ts.Node, type: Nested): Fit {
    const { parent } = dressed(place);
    if (!ts.isBinaryExpression(parent)) return this.holdsOnly(type, ts.TypeFlags.NumberLike) ? 'fits' : 'breaks';
    return this.takes(type, parent.right);
  }

  /** Whether a place of the new type takes this value. */
  private takes(type: Nested, value: ts.Expression): Fit {
    const { checker } = this.types;
    const given = peeled(this.types.typeOf(value), type.depth, checker);
    const members = type.members.map((each) => checker.getBaseTypeOfLiteralType(each));
    return given && isCovered([given], members, checker) ? 'fits' : 'breaks';
  }

  private inAccess(access: Access, type: Nested): Fit {
    const name = keyOfAccess(access) ?? '0';
    if (type.depth === 0) {
      const exists = type.members.every(
        (each) => isAny(each) || this.types.checker.getApparentType(each).getProperty(name),
      );
      return !exists && this.wasAny ? 'breaks' : this.wasAny ? 'shows' : 'fits';
    }
    const element = elementOf(type);
    if (/^\d+$/.test(name)) return isWritten(access) ? this.inWrite(access, element) : this.at(access, element);
    const call = isCallee(access) && ts.isCallExpression(access.parent) ? access.parent : undefined;
    const [first] = call?.arguments ?? [];
    const given =
      first && TAKE_ELEMENTS.test(name)
        ? (name === 'fill' ? [first] : [...(call?.arguments ?? [])]).map((each) => this.takes(element, each))
        : [];
    const callback = first && TAKE_CALLBACKS.has(name) ? this.inCallback(first, name, element) : 'fits';
    const result = GIVE_OWN_TYPE.test(name) ? 'fits' : call && KEEP_TYPE.test(name) ? this.at(call, type) : 'shows';
    return worstOf([...given, callback, result]);
  }

  private inCallback(callback: ts.Expression, method: string, element: Nested): Fit {
    if (!isCallback(callback) || method.startsWith('reduce') || callback.parameters.length > 2) return 'shows';
    const parameters = callback.parameters.slice(0, /sort/i.test(method) ? 2 : 1);
    return worstOf(
      parameters.map(({ name, type }) =>
        type ? this.into(this.types.checker.getTypeFromTypeNode(type), element) : this.ofName(name, element),
      ),
    );
  }

  private inOperation(operation: ts.BinaryExpression, operand: ts.Node, type: Nested): Fit {
    const { checker } = this.types;
    const operator = operation.operatorToken.getText();
    const other = operation.left === operand ? operation.right : operation.left;
    if (isChoice(operation)) return this.at(operation, type);
    if (/^[=!]==?$/.test(operator)) {
      const compared = membersOf(this.types.typeOf(other));
      const overlap =
        compared.some((each) => isCovered([each], type.members, checker)) ||
        type.members.flatMap(membersOf).some((each) => isCovered([each], compared, checker));
      return overlap || (literalOf(other) && literalOf(other)?.value == null)
        ? 'fits'
        : type.depth > 0
          ? 'shows'
          : 'breaks';
    }
    if (!this.holdsOnly(type, ts.TypeFlags.NumberLike)) return operator.startsWith('+') ? 'shows' : 'breaks';
    return operator === '+' && this.wasAny
      ? this.at(operation, { members: [checker.getNumberType()], depth: 0 })
      : 'fits';
  }

  private holdsOnly({ members, depth }: Nested, flags: ts.TypeFlags): boolean {
    return depth === 0 && members.every((each) => each.flags & flags);
  }
}

const CARRIERS = [
  ts.isArrayLiteralExpression,
  ts.isObjectLiteralExpression,
  ts.isPropertyAssignment,
  ts.isShorthandPropertyAssignment,
  ts.isParenthesizedExpression,
  ts.isConditionalExpression,
  ts.isJsxExpression,
];

/** The outermost literal or choice that the node is a part of. */
const carrierOf = (node: ts.Node): ts.Node => (CARRIERS.some((is) => is(node.parent)) ? carrierOf(node.parent) : node);

/** Whether it is the result of a function that has a name, rather than of a callback. */
function isReturned(node: ts.Node): boolean {
  const { parent } = carrierOf(node);
  const owner = enclosingFunction(node);
  return (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && owner !== undefined && !callTaking(owner);
}

/** The type that the expression's place asks for, where that is written down rather than inferred from the expression. */
export function declaredTypeFor(node: ts.Expression, { checker }: Types): ts.Type | undefined {
  const part = carrierOf(node);
  const { parent } = part;
  const isDeclared = (): boolean => {
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      return (enclosingFunction(part) as ts.SignatureDeclaration | undefined)?.type !== undefined;
    if (ts.isCallOrNewExpression(parent))
      return (
        parent.typeArguments !== undefined ||
        checker.getResolvedSignature(parent)?.declaration?.typeParameters === undefined
      );
    if (ts.isBinaryExpression(parent))
      return !ts.isIdentifier(bare(parent.left)) || !isAny(checker.getTypeAtLocation(bare(parent.left)));
    return (
      ts.isJsxAttribute(parent) || ('type' in parent && parent.type !== undefined && !ts.isSatisfiesExpression(parent))
    );
  };
  return isDeclared() ? checker.getContextualType(node) : undefined;
}
