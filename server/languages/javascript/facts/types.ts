import ts from 'typescript';
import type { Strictness } from '../project/strictness.js';
import { callTaking } from '../syntax/control-flow.js';
import { bare, findAll, isAccess, isBinary, isPath, methodCallOf, rootOf } from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { bindingOf, constantOf, declarationOf, isReassigned } from '../syntax/scopes.js';
import { evidentShape, isForeignByName, isPrimitive, type Shape } from './shape.js';
import { membersOf, shapesOfType } from './shape-of-type.js';

/** An expression, or a pattern as the value that it takes apart. */
export type Value = ts.Expression | ts.BindingPattern;

export const isPattern = (node: ts.Node): node is ts.BindingPattern =>
  ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);

/** What the types say. The checker starts on the first question that syntax cannot answer. */
export class Types {
  constructor(
    private readonly start: () => ts.TypeChecker,
    readonly strictness: () => Strictness,
    /** Whether the checker only stands in for one that would take too long, and knows nothing. */
    readonly isBlind = false,
  ) {}

  get checker(): ts.TypeChecker {
    return this.start();
  }

  typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }

  /** The shape of each member of the value's type. */
  shapesOf(node: Value): Shape[] {
    if (isPattern(node)) return shapesOfType(this.typeOf(node), this.checker);
    const evident = evidentShape(node);
    if (evident) return [evident];
    const shapes =
      isUndeclaredArgument(node) || this.isGuessed(node)
        ? ['unknown' as const]
        : shapesOfType(this.typeOf(node), this.checker);
    return shapes.includes('unknown') && isForeignByName(node) ? ['other'] : shapes;
  }

  /** The same for a link of an optional chain, where the links before it have found something. */
  shapesOfLink(link: ts.OptionalChain): Shape[] {
    const { checker } = this;
    const symbol = isAccess(link) ? checker.getSymbolAtLocation(link) : undefined;
    const signature = ts.isCallExpression(link) ? checker.getResolvedSignature(link) : undefined;
    const returned =
      signature?.declaration && checker.getSignatureFromDeclaration(signature.declaration as ts.SignatureDeclaration);
    const type = symbol ? checker.getTypeOfSymbol(symbol) : returned && returned.getReturnType();
    return type && !this.isGuessed(link) ? shapesOfType(type, checker) : ['unknown'];
  }

  /** Whether each type of the owner has a property of this name, or of each name that the key can be. */
  isDeclaredProperty(owner: Value, key: string | ts.Expression): boolean {
    const { checker } = this;
    if (typeof key === 'string' && key.startsWith('#')) return true;
    const names = typeof key === 'string' ? [key] : membersOf(this.typeOf(key)).map(nameOfLiteral);
    return membersOf(checker.getNonNullableType(this.typeOf(owner))).every((member) =>
      names.every((name) => name !== undefined && checker.getApparentType(member).getProperty(name)),
    );
  }

  /** The shapes of what an array, a Map or a record holds. */
  contentsOf(node: ts.Expression): Shape[] {
    const held = this.isGuessed(node) || this.isInferredFromFirstValue(node) ? [] : this.heldBy(this.typeOf(node));
    return held.length === 0 ? ['unknown'] : held.flatMap((type) => shapesOfType(type, this.checker));
  }

  /** Whether it is a primitive, a regex, or a list, an enum or a record of primitives. */
  holdsOnlyData(node: ts.Expression): boolean {
    const shapes = this.shapesOf(node);
    if (shapes.every((shape) => isPrimitive(shape) || shape === 'regexp')) return true;
    return shapes.every((shape) => shape === 'array' || shape === 'record') && this.contentsOf(node).every(isPrimitive);
  }

  /** The types of the values in a collection of this type. There are none if it does not say. */
  heldBy(collection: ts.Type): ts.Type[] {
    const { checker } = this;
    const held = membersOf(checker.getApparentType(checker.getNonNullableType(collection))).map((member) => {
      const [shape] = shapesOfType(member, checker);
      const uniform =
        shape === 'map' || shape === 'set'
          ? this.entryTypesOf(member)?.value
          : (member.getStringIndexType() ?? member.getNumberIndexType());
      return uniform ? [uniform] : member.getProperties().map((each) => checker.getTypeOfSymbol(each));
    });
    return held.some((each) => each.length === 0) ? [] : held.flat();
  }

  /** The key and the value of a Map's type, as its `forEach` hands them out. */
  entryTypesOf(map: ts.Type): { key: ts.Type; value: ts.Type } | undefined {
    const parametersOf = (type: ts.Type | undefined): ts.Type[] =>
      type?.getCallSignatures()[0]?.parameters.map((each) => this.checker.getTypeOfSymbol(each)) ?? [];
    const forEach = map.getProperty('forEach');
    const [value, key] = parametersOf(parametersOf(forEach && this.checker.getTypeOfSymbol(forEach))[0]);
    return key && value && { key, value };
  }

  /** What declares the name or the property, through any imports. */
  declarationsOf(node: ts.Node): readonly ts.Declaration[] {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    const symbol = isShorthand
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations ?? [];
  }

  declarationsOfProperty(owner: ts.Node, name: string): ts.Declaration[] {
    if (ts.isExpression(owner) && (evidentShape(owner) ?? isUndeclaredArgument(owner))) return [];
    return membersOf(this.checker.getNonNullableType(this.typeOf(owner))).flatMap(
      (member) => this.checker.getApparentType(member).getProperty(name)?.declarations ?? [],
    );
  }

  /**
   * In JavaScript the checker takes a variable's type from its first value, which nobody declared:
   * `function f(xs = [])` can be handed anything.
   */
  private isGuessed(expression: ts.Expression, depth = 0): boolean {
    const node = bare(expression);
    if (!isJavaScript(node) || evidentShape(node)) return false;
    const guessed = (part: ts.Expression): boolean => depth > 20 || this.isGuessed(part, depth + 1);
    if (ts.isConditionalExpression(node)) return guessed(node.whenTrue) || guessed(node.whenFalse);
    if (isBinary(node, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken))
      return guessed(node.left) || guessed(node.right);
    const method = methodCallOf(node);
    if (method) return guessed(method.receiver);
    if (!ts.isIdentifier(node) && !isAccess(node)) return false;

    const declaration = this.checker.getSymbolAtLocation(node)?.valueDeclaration;
    const declared = declaration && (!isJavaScript(declaration) || isDocumented(declaration));
    if (isAccess(node))
      return declared ? guessed(node.expression) : declaration !== undefined || guessed(node.expression);
    if (!declaration || declared) return false;
    const constant = constantOf(node);
    if (constant) return guessed(constant.initializer);
    const binding = bindingOf(node);
    if (binding && isReassigned(binding)) return true;
    if (ts.isBindingElement(declaration)) {
      const owner = ts.walkUpBindingElementsAndPatterns(declaration);
      if (isDocumented(owner)) return false;
      // A callback's parameter has its type from the call, with or without a pattern.
      return (
        !ts.isParameter(owner) ||
        !callTaking(owner.parent) ||
        findAll(owner, ts.isBindingElement).some((each) => each.initializer) ||
        owner.initializer !== undefined
      );
    }
    return ts.isParameter(declaration) && declaration.initializer !== undefined;
  }

  /** An undocumented JavaScript collection can be given other values than those that it began with. */
  private isInferredFromFirstValue(node: ts.Expression): boolean {
    const declaration = isJavaScript(node) ? this.checker.getSymbolAtLocation(bare(node))?.valueDeclaration : undefined;
    return declaration !== undefined && isJavaScript(declaration) && !isDocumented(declaration);
  }
}

const nameOfLiteral = (type: ts.Type): string | undefined =>
  type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;

/** A parameter of a named JavaScript function with no JSDoc, or a property of one. The checker would only say `any`. */
function isUndeclaredArgument(node: ts.Expression): boolean {
  const parameter = isJavaScript(node) && isPath(node) ? declarationOf(rootOf(node)) : undefined;
  const owner = parameter && ts.isParameter(parameter) ? parameter.parent : undefined;
  return (
    owner !== undefined &&
    ts.isFunctionDeclaration(owner) &&
    !/\/\*\*|instanceof|isArray|typeof/.test(owner.getFullText())
  );
}

const isDocumented = (declaration: ts.Node): boolean =>
  ts.getJSDocType(declaration) !== undefined ||
  ts.isJSDocPropertyLikeTag(declaration) ||
  ts.findAncestor(declaration, ts.isJSDoc) !== undefined;
