import ts from 'typescript';
import { isBuiltIn } from '../project/standard-library.js';
import {
  bare,
  hasBody,
  isAccess,
  isBinary,
  isCallback,
  isPath,
  methodCallOf,
  rootOf,
  type FunctionWithBody,
} from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { bindingOf, constantOf, declarationOf, isReassigned } from '../syntax/scopes.js';
import { evidentShape, isForeignByName, isNullish, shapeNamed, type Shape } from './shape.js';

/** Ends a syntax-only inquiry that cannot go on without the type checker. */
export class NeedsChecker extends Error {}

/** What the types say. The checker starts on the first question that syntax cannot answer. */
export class Types {
  private started: ts.Program | undefined;

  constructor(private readonly start: (() => ts.Program) | undefined) {}

  get program(): ts.Program {
    if (!this.start) throw new NeedsChecker();
    return (this.started ??= this.start());
  }

  private get checker(): ts.TypeChecker {
    return this.program.getTypeChecker();
  }

  /** The shape of each member of the expression's type. */
  shapesOf(node: ts.Expression): Shape[] {
    const evident = evidentShape(node);
    if (evident) return [evident];
    const shapes =
      isUndeclaredArgument(node) || this.isGuessed(node)
        ? ['unknown' as const]
        : this.shapesOfType(this.checker.getTypeAtLocation(node));
    return shapes.includes('unknown') && isForeignByName(node) ? ['other'] : shapes;
  }

  /** The shapes of what an array, a Map or a record holds. */
  contentsOf(node: ts.Expression): Shape[] {
    if (this.isGuessed(node) || this.isInferredFromFirstValue(node)) return ['unknown'];
    const { checker } = this;
    const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(node)));
    return membersOf(type).flatMap((member) => {
      const held =
        this.shapeOfType(member) === 'map'
          ? this.valueTypeOfMap(member)
          : (member.getStringIndexType() ?? member.getNumberIndexType());
      if (held) return this.shapesOfType(held);
      const properties = member.getProperties();
      return properties.length === 0
        ? ['unknown' as const]
        : properties.flatMap((each) => this.shapesOfType(checker.getTypeOfSymbol(each)));
    });
  }

  hasProperty(node: ts.Expression, name: string): boolean {
    return membersOf(this.checker.getTypeAtLocation(node)).some((member) => member.getProperty(name));
  }

  /** Whether the expression has this type already, so that a cast to it adds nothing. */
  holdsElementsOfType(node: ts.Expression, type: ts.TypeNode): boolean {
    return this.checker.getTypeAtLocation(node).getNumberIndexType() === this.checker.getTypeFromTypeNode(type);
  }

  /** Whether two records or Maps are declared to hold the same values, or the first says nothing of them. */
  holdSameValues(made: ts.Expression, source: ts.Expression): boolean {
    const [type, other] = [made, source].map((node) => this.checker.getTypeAtLocation(node)) as [ts.Type, ts.Type];
    const heldBy = (each: ts.Type): ts.Type | undefined => each.getStringIndexType() ?? this.valueTypeOfMap(each);
    return (type.flags & ts.TypeFlags.Any) !== 0 || (heldBy(type) !== undefined && heldBy(type) === heldBy(other));
  }

  /** Whether the place where an array stands says what its elements are. */
  isTypedByContext(node: ts.Expression): boolean {
    const expected = this.checker.getContextualType(node);
    const isGeneric = ts.isCallExpression(node.parent) && !node.parent.typeArguments;
    return !isGeneric && expected?.getNonNullableType().getNumberIndexType() !== undefined;
  }

  /** Whether a test earlier in the function has made the expression's type narrower than declared. */
  isNarrowed(node: ts.Expression): boolean {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol !== undefined && this.checker.getTypeOfSymbol(symbol) !== this.checker.getTypeAtLocation(node);
  }

  /** The source of an imported function or of a method, where the project holds it. */
  implementationOf(callee: ts.Expression): FunctionWithBody | undefined {
    const symbol = this.checker.getSymbolAtLocation(bare(callee));
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) {
      const binding =
        ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)
          ? declaration.name && bindingOf(declaration.name)
          : undefined;
      if (ts.isParameter(declaration) || ts.isBindingElement(declaration) || (binding && isReassigned(binding)))
        return undefined;
      if (hasBody(declaration) && !ts.isAccessor(declaration)) return declaration;
      const { initializer } = declaration as { initializer?: ts.Expression };
      const value = initializer && bare(initializer);
      if (value && isCallback(value)) return value;
    }
    return undefined;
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
    if (ts.isBindingElement(declaration)) return !isDocumented(ts.walkUpBindingElementsAndPatterns(declaration));
    return ts.isParameter(declaration) && declaration.initializer !== undefined;
  }

  /** An undocumented JavaScript collection can be given other values than those that it began with. */
  private isInferredFromFirstValue(node: ts.Expression): boolean {
    const declaration = isJavaScript(node) ? this.checker.getSymbolAtLocation(bare(node))?.valueDeclaration : undefined;
    return declaration !== undefined && isJavaScript(declaration) && !isDocumented(declaration);
  }

  private valueTypeOfMap(map: ts.Type): ts.Type | undefined {
    const forEach = map.getProperty('forEach');
    const firstParameterOf = (type: ts.Type | undefined): ts.Type | undefined => {
      const parameter = type?.getCallSignatures()[0]?.parameters[0];
      return parameter && this.checker.getTypeOfSymbol(parameter);
    };
    return firstParameterOf(firstParameterOf(forEach && this.checker.getTypeOfSymbol(forEach)));
  }

  private shapesOfType(type: ts.Type): Shape[] {
    const members = membersOf(type).flatMap((member) =>
      membersOf(this.checker.getBaseConstraintOfType(member) ?? member),
    );
    return [...new Set(members.map((member) => this.shapeOfType(member)))];
  }

  private shapeOfType(type: ts.Type): Shape {
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    // By whose method it is, so that a branded array or a regex match counts, and a look-alike does not.
    const method = ['forEach', 'getTime', 'exec']
      .map((name) => type.getProperty(name)?.declarations?.[0])
      .find(Boolean);
    const owner =
      method && isBuiltIn(method) && ts.isInterfaceDeclaration(method.parent) ? method.parent.name.text : undefined;
    const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
    const builtIn = isClass ? undefined : shapeNamed(owner);
    if (builtIn) return builtIn;
    if (type.getProperty('length')) return type.getNumberIndexType() ? 'array-like' : 'other';
    return isClass || type.getCallSignatures().length > 0 || method ? 'other' : 'record';
  }
}

const PRIMITIVES: readonly [ts.TypeFlags, Shape][] = [
  [
    ts.TypeFlags.Any |
      ts.TypeFlags.Unknown |
      ts.TypeFlags.Never |
      ts.TypeFlags.NonPrimitive |
      (ts.TypeFlags.Instantiable & ~ts.TypeFlags.StringLike),
    'unknown',
  ],
  [ts.TypeFlags.StringLike, 'string'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.BooleanLike, 'boolean'],
  [ts.TypeFlags.Null, 'null'],
  [ts.TypeFlags.VoidLike, 'undefined'],
  [ts.TypeFlags.BigIntLike | ts.TypeFlags.ESSymbolLike, 'other'],
];

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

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

export const withoutNullish = (shapes: readonly Shape[]): Shape[] => shapes.filter((shape) => !isNullish(shape));
