/** Gathers the effects of some code, by a list of the syntax that is known. Any other syntax is opaque. */
import ts from 'typescript';
import { isStandard } from '../project/standard-library.js';
import { resumedPartOf } from '../syntax/control-flow.js';
import { literalOf } from '../syntax/literals.js';
import { mentions } from '../syntax/mentions.js';
import {
  bare,
  hasBody,
  hasModifier,
  isAccess,
  isCallee,
  isChoice,
  isThis,
  isWithin,
  isWritten,
  keyOfAccess,
  keyOfName,
  methodCallOf,
  rootOf,
  visit,
  type FunctionWithBody,
} from '../syntax/nodes.js';
import { bindingOf, globalNameOf, isVariableName, ownerOfThis, resolve } from '../syntax/scopes.js';
import { accessorsBehind, accessorsIn } from './callees.js';
import { noEffects, partNamed, type Effects, type Part } from './effects.js';
import { Origins } from './escape/origins.js';
import { isFresh } from './fresh.js';
import { isInstalledValue } from './packages.js';
import { INDEXABLE, isPrimitive, withoutNullish, type Shape } from './shape.js';
import { surveyCall } from './survey-calls.js';
import { isPattern, type Types, type Value } from './types.js';

export interface Work {
  readonly run?: readonly ts.Node[];
  /** Functions that are called, given by expression. */
  readonly call?: readonly ts.Expression[];
  /** What is declared inside this node is the code's own. Without it, that is true of each part of the code. */
  readonly frame?: ts.Node;
  /** Parts of the code to leave out. */
  readonly except?: readonly ts.Node[];
  /** Leaves out what leads only to a throw, since nothing of the site runs after that. */
  readonly untilThrow?: boolean;
}

export function effectsOf(work: Work, types: Types): Effects {
  const survey = new Survey(types, work);
  for (const node of work.run ?? []) survey.run(node, work.frame ?? node);
  for (const callee of work.call ?? []) surveyCall(survey, callee, work.frame ?? callee);
  return survey.effects;
}

const { SyntaxKind: Kind } = ts;

/** Syntax that does nothing but run its parts. */
const TRANSPARENT = new Set([
  ...[Kind.Block, Kind.EmptyStatement, Kind.ExpressionStatement, Kind.VariableStatement, Kind.VariableDeclaration],
  ...[Kind.IfStatement, Kind.SwitchStatement, Kind.CaseBlock, Kind.CaseClause, Kind.DefaultClause, Kind.CatchClause],
  ...[Kind.ForStatement, Kind.WhileStatement, Kind.DoStatement, Kind.LabeledStatement, Kind.Parameter],
  ...[Kind.ReturnStatement, Kind.BreakStatement, Kind.ContinueStatement, Kind.BindingElement, Kind.MetaProperty],
  ...[Kind.ParenthesizedExpression, Kind.AsExpression, Kind.SatisfiesExpression, Kind.NonNullExpression],
  ...[Kind.TypeAssertionExpression, Kind.ConditionalExpression, Kind.TypeOfExpression, Kind.VoidExpression],
  ...[Kind.DeleteExpression, Kind.ArrayLiteralExpression, Kind.OmittedExpression, Kind.ObjectLiteralExpression],
  ...[Kind.PropertyAssignment, Kind.ShorthandPropertyAssignment, Kind.TemplateExpression, Kind.JsxText],
  ...[Kind.JsxElement, Kind.JsxFragment, Kind.JsxOpeningFragment, Kind.JsxClosingFragment, Kind.JsxClosingElement],
  ...[Kind.JsxAttributes, Kind.JsxAttribute, Kind.JsxExpression, Kind.JsxNamespacedName],
]);

const isErased = (node: ts.Node): boolean =>
  ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

const MAX_FUNCTIONS_FOLLOWED = 60;

export class Survey {
  readonly effects: Effects = noEffects();
  /** The constructors and field initialisers being run, whose `this` is new. */
  readonly constructing = new Set<ts.Node | undefined>();
  private readonly except: Set<ts.Node>;
  private readonly origins: Origins;
  private throwEndsAll: boolean;

  constructor(
    readonly types: Types,
    { except, untilThrow = false }: Work,
  ) {
    this.except = new Set(except);
    this.origins = new Origins(types);
    this.throwEndsAll = untilThrow;
  }

  /** What is declared inside `frame` lives and dies with this run, so changing it is no effect. */
  run(root: ts.Node, frame: ts.Node): void {
    visit(root, (node) => {
      if (this.except.has(node) || ts.isFunctionLike(node) || isErased(node)) return 'skip';
      if (this.throwEndsAll && endsInThrow(node, root)) return 'skip';
      if (!ts.isTryStatement(node)) return this.step(node, frame);
      this.catching(() => ts.forEachChild(node, (part) => this.run(part, frame)));
      return 'skip';
    });
  }

  private catching(work: () => void): void {
    const before = this.throwEndsAll;
    this.throwEndsAll = false;
    work();
    this.throwEndsAll = before;
  }

  private step(node: ts.Node, frame: ts.Node): void {
    const { effects } = this;
    if (ts.isIdentifier(node)) {
      if (!isVariableName(node) || isLocal(node, frame) || isIntrinsicTag(node)) return;
      effects[isWritten(node) ? 'assigns' : 'reads'].push(node);
    } else if (isAccess(node)) this.access(node, frame);
    else if (ts.isCallOrNewExpression(node)) surveyCall(this, node.expression, frame, node);
    else if (ts.isBinaryExpression(node)) this.operate(node, frame);
    else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      if (node.operator !== Kind.ExclamationToken) this.convert(node.operand, frame);
    } else if (ts.isTemplateSpan(node) || ts.isComputedPropertyName(node)) this.convert(node.expression, frame);
    else if (ts.isObjectBindingPattern(node)) this.destructure(node, frame);
    else if (ts.isArrayBindingPattern(node)) this.iterate(node, frame);
    else if (ts.isSpreadElement(node) || (ts.isForOfStatement(node) && !node.awaitModifier))
      this.iterate(node.expression, frame);
    else if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node) || ts.isForInStatement(node))
      this.inspect(node.expression, 'any', frame);
    else if (ts.isTaggedTemplateExpression(node)) surveyCall(this, node.tag, frame);
    else if (ts.isThrowStatement(node)) effects.risks.push({ unless: 'never', node });
    else if (!this.isHarmless(node)) effects.opaque.push(node);
  }

  private isHarmless(node: ts.Node): boolean {
    if (ts.isVariableDeclarationList(node)) return !(node.flags & ts.NodeFlags.Using);
    if (ts.isJsxOpeningLikeElement(node)) return isIntrinsicTag(node.tagName) || !callsComponents(node);
    // An `await` in a function that the code calls ends that function's turn, and lets nothing else run meanwhile.
    if (ts.isAwaitExpression(node)) return this.effects.followed.has(ts.findAncestor(node, ts.isFunctionLike) ?? node);
    return TRANSPARENT.has(node.kind) || ts.isToken(node);
  }

  private access(node: ts.AccessExpression, frame: ts.Node): void {
    const { expression: object } = node;
    const key = keyOfAccess(node);
    if (/^(Math|Number|Symbol)$/.test(globalNameOf(object) ?? '') || (isCallee(node) && globalNameOf(object))) return;
    if (!node.questionDotToken) this.effects.risks.push({ unless: 'present', node: object });
    if (key === undefined) this.convert((node as ts.ElementAccessExpression).argumentExpression, frame);
    else if (!isCallee(node)) this.runAccessors(object, key, isWritten(node), frame);
    const isList = (): boolean =>
      withoutNullish(this.types.shapesOf(object)).every((shape) => INDEXABLE.includes(shape));
    const part = key === undefined && isList() ? 'contents' : partNamed(key);
    if (isWritten(node)) this.change(object, part, frame);
    if (!isCallee(node)) this.inspect(object, part, frame);
  }

  private destructure(pattern: ts.ObjectBindingPattern, frame: ts.Node): void {
    this.effects.risks.push({ unless: 'present', node: pattern });
    for (const { propertyName, name, dotDotDotToken } of pattern.elements) {
      const key = dotDotDotToken ? undefined : keyOfName(propertyName ?? name);
      if (key !== undefined) this.runAccessors(pattern, key, false, frame);
      this.inspect(pattern, partNamed(key), frame);
    }
  }

  private runAccessors(owner: Value, key: string, isWrite: boolean, frame: ts.Node): void {
    // Each search with a regex may move this, from inside the built-in, so it answers differently each time.
    if (key === 'lastIndex' && this.types.shapesOf(owner).includes('regexp'))
      this.effects.noticeable.push(owner.parent);
    if (partNamed(key) === 'contents' && !accessorsIn(owner.getSourceFile()).has(key)) return;
    for (const accessor of accessorsBehind(owner, key, this.types)) {
      if (hasBody(accessor) && (isWrite || ts.isGetAccessor(accessor))) this.follow(accessor, frame, owner);
      else if (isWrite && !isStandard(accessor)) this.effects.opaque.push(owner.parent);
    }
  }

  private operate(node: ts.BinaryExpression, frame: ts.Node): void {
    const { left, right } = node;
    const operator = node.operatorToken.getText();
    if (operator === 'in') {
      this.effects.risks.push({ unless: 'present', node: right });
      this.inspect(right, 'any', frame);
    } else if (operator === '=' && isFresh(left)) {
      this.effects.risks.push({ unless: 'never', node });
      this.inspect(right, 'any', frame);
    } else if (!isChoice(node) && !/^([=!]==|(\?\?|\|\||&&)?=|instanceof)$/.test(operator)) {
      const testsForNull = /^[=!]=$/.test(operator) && [left, right].some((side) => literalOf(side)?.value === null);
      if (!testsForNull) for (const side of [left, right]) this.convert(side, frame);
    }
  }

  /** An object that is turned into a primitive runs code of its own, and arithmetic on a bigint can throw. */
  convert(operand: ts.Expression, frame: ts.Node): void {
    if (literalOf(operand)) return;
    const { effects, types } = this;
    const shapes = types.shapesOf(operand);
    if (shapes.includes('bigint')) effects.risks.push({ unless: 'never', node: operand.parent });
    if (shapes.every(isPrimitive)) return;
    const isPlain = (shape: Shape): boolean =>
      isPrimitive(shape) ||
      /^(date|regexp)$/.test(shape) ||
      (shape === 'array' && types.contentsOf(operand).every(isPrimitive));
    if (!shapes.every(isPlain) && !isInstalledValue(operand, types)) {
      effects.opaque.push(operand);
      const methods = ['toString', 'valueOf'].flatMap((name) => types.declarationsOfProperty(operand, name));
      for (const method of methods.filter(hasBody)) this.follow(method, frame, operand);
    }
    this.inspect(operand, shapes.includes('array') ? 'contents' : 'time', frame);
  }

  /** Going through a built-in collection only reads it. Any other iterator runs code, or is used up. */
  iterate(value: Value, frame: ts.Node): void {
    const view = isPattern(value) ? undefined : methodCallOf(bare(value));
    const isView = view && /^(keys|values|entries|matchAll)$/.test(view.name) && !globalNameOf(view.receiver);
    const source = isView ? view.receiver : value;
    const isBuiltIn = withoutNullish(this.types.shapesOf(source)).every(
      (shape) => INDEXABLE.includes(shape) || shape === 'map' || shape === 'set',
    );
    if (!isBuiltIn) this.effects.opaque.push(value);
    this.effects.risks.push({ unless: 'present', node: source });
    this.inspect(source, 'contents', frame);
  }

  inspect(object: Value, part: Part, frame: ts.Node): void {
    const isNew = part !== 'deep' && !isPattern(object) && isFresh(object) && !methodCallOf(bare(object));
    if (!isNew && !(ts.isIdentifier(object) && part === 'contents' && this.isOwn(object, frame)))
      this.effects.inspects.push({ object, part });
  }

  change(object: ts.Expression, part: Part, frame: ts.Node): void {
    if (this.isOwn(object, frame)) this.effects.ownChanges.push(object);
    else this.effects.changes.push({ object, part });
  }

  /** Whether the object is one that this very run has made. */
  private isOwn(object: ts.Expression, frame: ts.Node): boolean {
    if (isThis(bare(object))) return this.constructing.has(ownerOfThis(object));
    const root = rootOf(object);
    if (isThis(root) || (ts.isIdentifier(root) && !isLocal(root, frame))) return false;
    return this.origins.of(object).every(({ kind, node }) => kind === 'made' && isWithin(node, frame));
  }

  /** Runs a function that the code calls. Of an async one, only what comes before it first waits runs now. */
  follow(implementation: FunctionWithBody, frame: ts.Node, callee: ts.Node): void {
    if (this.effects.followed.has(implementation)) return;
    const isTooFar = this.effects.followed.size >= MAX_FUNCTIONS_FOLLOWED && !isWithin(implementation, frame);
    if (isTooFar || implementation.asteriskToken) return void this.effects.opaque.push(callee);
    this.effects.followed.add(implementation);
    const ownFrame = isWithin(implementation, frame) ? frame : implementation;
    const runAll = (): void =>
      [...implementation.parameters, implementation.body].forEach((part) => this.run(part, ownFrame));
    if (!hasModifier(implementation, Kind.AsyncKeyword)) return runAll();
    this.effects.noticeable.push(callee);
    for (const statement of resumedPartOf(implementation)) this.except.add(statement);
    this.catching(runAll);
  }
}

function isLocal(node: ts.Node, frame: ts.Node): boolean {
  const binding = bindingOf(node);
  return binding !== undefined && binding.declarations.every((name) => isWithin(name, frame));
}

/** A `throw`, or a block of plain statements that ends in one. */
function endsInThrow(node: ts.Node, root: ts.Node): boolean {
  if (!ts.isBlock(node) || node === root) return ts.isThrowStatement(node);
  const isPlain = (each: ts.Node): boolean => ts.isExpressionStatement(each) || ts.isVariableStatement(each);
  const last = node.statements.at(-1);
  return last !== undefined && ts.isThrowStatement(last) && node.statements.slice(0, -1).every(isPlain);
}

const isIntrinsicTag = (name: ts.Node): boolean =>
  ts.isIdentifier(name) &&
  /^[a-z]/.test(name.text) &&
  (ts.isJsxOpeningLikeElement(name.parent) || ts.isJsxClosingElement(name.parent));

/** React's and Vue's elements only describe a component. Solid, or a factory of the file's own, may run it at once. */
function callsComponents(element: ts.Node): boolean {
  const factories = ['h', 'React'].flatMap((name) => resolve(name, element)?.declarations ?? []);
  const isOwn = factories.some(({ parent }) => ts.isFunctionDeclaration(parent) || ts.isVariableDeclaration(parent));
  return isOwn || mentionsOtherJsx(element.getSourceFile());
}

const mentionsOtherJsx = mentions(/['"]solid-js|@jsx\s/);
