import ts from 'typescript';
import { toolkitFunctionOf } from '../syntax/modules.js';
import {
  bare,
  hasModifier,
  isAccess,
  isCallback,
  isThis,
  isWithin,
  isWritten,
  keyOfAccess,
  keyOfName,
  methodCallOf,
  visit,
  type FunctionWithBody,
  type MethodCall,
} from '../syntax/nodes.js';
import { bindingOf, constantOf, functionOf, globalNameOf, isVariableName, originOf } from '../syntax/scopes.js';
import { CHANGE_KEYED, CHANGE_LISTS, COPY, effectOfGlobal, PURE_IN_TOOLKITS, TAKE_CALLBACKS } from './built-ins.js';
import { TYPED, type Shape } from './shape.js';
import { withoutNullish, type Types } from './types.js';

export interface Mutation {
  readonly target: ts.Expression;
  /** A list's elements, the entries of a Map or Set, one named property, or there is no telling. */
  readonly part: 'elements' | 'entries' | { readonly property: string } | 'anything';
}

/** What running some code does and depends on, including the functions that it calls, where they can be seen. */
export interface Effects {
  /** Outer variables that it assigns. */
  readonly assigns: ts.Identifier[];
  readonly mutations: Mutation[];
  /** Prints, throws, random numbers: nothing changes, but their order and count show. */
  readonly noticeable: ts.Node[];
  /** Callees whose code cannot be seen. They could do anything. */
  readonly opaque: ts.Node[];
  /** Outer variables that it reads. */
  readonly reads: ts.Identifier[];
  /** Every object that it looks into. */
  readonly inspects: ts.Expression[];
  /** The property names that it reads. */
  readonly properties: Set<string>;
}

export const hasVisibleEffect = ({ assigns, mutations, noticeable }: Effects): boolean =>
  assigns.length + mutations.length + noticeable.length > 0;

export const isPure = (effects: Effects): boolean => !hasVisibleEffect(effects) && effects.opaque.length === 0;

/** `rows[1]` in `rows[1].id`. Its type says that it is there, which no array promises. */
export const elementsEnteredBy = ({ inspects }: Effects): ts.ElementAccessExpression[] =>
  inspects.map(bare).filter(ts.isElementAccessExpression);

export interface Work {
  readonly run?: readonly ts.Node[];
  /** Functions that are called, given by expression. */
  readonly call?: readonly ts.Expression[];
  /** Parts of the code to leave out. */
  readonly except?: readonly ts.Node[];
}

export function effectsOf({ run = [], call = [], except = [] }: Work, types: Types): Effects {
  const survey = new Survey(types, new Set(except));
  for (const node of run) survey.run(node, node);
  for (const callee of call) survey.call(callee, callee);
  return survey.effects;
}

const HARMLESS_RECEIVERS: readonly Shape[] = [
  'array',
  'string',
  'number',
  'boolean',
  'map',
  'set',
  'date',
  'regexp',
  ...TYPED,
];
const MAX_FUNCTIONS_FOLLOWED = 40;

class Survey {
  readonly effects: Effects = {
    assigns: [],
    mutations: [],
    noticeable: [],
    opaque: [],
    reads: [],
    inspects: [],
    properties: new Set(),
  };
  private readonly followed = new Set<ts.Node>();

  constructor(
    private readonly types: Types,
    private readonly except: ReadonlySet<ts.Node>,
  ) {}

  /** What is declared inside `frame` lives and dies with this run, so changing it is no effect. */
  run(root: ts.Node, frame: ts.Node): void {
    const { effects } = this;
    visit(root, (node) => {
      if (this.except.has(node) || ts.isFunctionLike(node) || ts.isTypeNode(node)) return 'skip';
      if (ts.isIdentifier(node)) {
        if (isVariableName(node) && !isLocal(node, frame)) effects[isWritten(node) ? 'assigns' : 'reads'].push(node);
      } else if (isAccess(node)) {
        this.access(node.expression, keyOfAccess(node), isWritten(node), frame);
      } else if (ts.isBindingElement(node)) {
        effects.properties.add(keyOfName(node.propertyName ?? node.name) ?? '');
      } else if (
        ts.isSpreadElement(node) ||
        ts.isSpreadAssignment(node) ||
        ts.isForOfStatement(node) ||
        ts.isForInStatement(node)
      ) {
        effects.inspects.push(node.expression);
      } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
        effects.inspects.push(node.right);
      } else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
        this.call(node.expression, frame, node.arguments ?? [], methodCallOf(node));
      } else if (ts.isThrowStatement(node)) {
        effects.noticeable.push(node);
      } else if (ts.isTaggedTemplateExpression(node) || ts.isAwaitExpression(node) || ts.isYieldExpression(node)) {
        effects.opaque.push(node);
      }
      return undefined;
    });
  }

  private access(object: ts.Expression, key: string | undefined, written: boolean, frame: ts.Node): void {
    if (globalNameOf(object) !== 'Math') this.effects.inspects.push(object);
    if (key !== undefined) this.effects.properties.add(key);
    if (!written) return;
    const part = key === undefined ? 'anything' : /^(\d+|length)$/.test(key) ? 'elements' : { property: key };
    this.mutate(object, part, frame);
  }

  private mutate(target: ts.Expression, part: Mutation['part'], frame: ts.Node): void {
    const node = bare(target);
    const isOwn = isFresh(node) || (isLocal(node, frame) && isFresh(constantOf(node)?.initializer));
    if (!isOwn) this.effects.mutations.push({ target, part });
  }

  call(callee: ts.Expression, frame: ts.Node, args: readonly ts.Expression[] = [], method?: MethodCall): void {
    const global = globalNameOf(callee);
    const known = global === undefined ? undefined : effectOfGlobal(global, args.length);
    const toolkit = toolkitFunctionOf(callee);
    if (known || (toolkit && PURE_IN_TOOLKITS.has(toolkit.name))) {
      if (known === 'noticeable') this.effects.noticeable.push(callee);
      if (!global?.startsWith('Math.')) this.effects.inspects.push(...args);
      for (const each of args) if (functionOf(each)) this.call(each, frame);
      if (global === 'Array.from' && args[1]) this.call(args[1], frame);
    } else if (global === 'Object.assign' && args[0]) {
      this.mutate(args[0], 'anything', frame);
    } else if (!method || !this.callBuiltInMethod(method, callee, frame)) {
      this.callUserCode(callee, frame, args);
    }
  }

  private callBuiltInMethod({ receiver, name, args }: MethodCall, callee: ts.Node, frame: ts.Node): boolean {
    const shapes = withoutNullish(this.types.shapesOf(receiver));
    const builtIn = shapes.every((shape) => HARMLESS_RECEIVERS.includes(shape));
    // On an untyped receiver, `push` is as good as a visible change, though `trim` proves nothing.
    if (!builtIn && !shapes.includes('unknown')) return false;
    if (CHANGE_LISTS.has(name)) this.mutate(receiver, 'elements', frame);
    if (CHANGE_KEYED.has(name))
      this.mutate(receiver, shapes.some((shape) => TYPED.includes(shape)) ? 'elements' : 'entries', frame);
    if (!builtIn) return false;

    if (shapes.includes('date') && name.startsWith('set')) this.mutate(receiver, 'anything', frame);
    if (shapes.includes('regexp') && !isStatelessRegex(receiver)) this.effects.noticeable.push(callee);
    this.effects.inspects.push(...args.filter((each) => !isCallback(bare(each))));
    const callback = TAKE_CALLBACKS.has(name) ? args[0] : name.startsWith('replace') ? args[1] : undefined;
    if (callback && (TAKE_CALLBACKS.has(name) || !this.types.shapesOf(callback).every((shape) => shape === 'string'))) {
      this.call(callback, frame);
    }
    return true;
  }

  private callUserCode(callee: ts.Expression, frame: ts.Node, args: readonly ts.Expression[]): void {
    const implementation = functionOf(callee) ?? this.types.implementationOf(callee);
    if (implementation) this.follow(implementation, frame, callee);
    if (implementation && !mayBeOverridden(callee, implementation)) return;
    this.effects.opaque.push(callee);
    for (const each of args) if (functionOf(each)) this.call(each, frame);
  }

  private follow(implementation: FunctionWithBody, frame: ts.Node, callee: ts.Node): void {
    if (this.followed.has(implementation)) return;
    if (this.followed.size >= MAX_FUNCTIONS_FOLLOWED) return void this.effects.opaque.push(callee);
    this.followed.add(implementation);
    const ownFrame = isWithin(implementation, frame) ? frame : implementation;
    for (const part of [...implementation.parameters, implementation.body]) this.run(part, ownFrame);
  }
}

function isLocal(node: ts.Node, frame: ts.Node): boolean {
  const binding = bindingOf(node);
  return binding !== undefined && binding.declarations.every((name) => isWithin(name, frame));
}

/** Whether the expression makes a new object, which nothing else refers to yet. */
export function isFresh(expression: ts.Expression | undefined): boolean {
  const node = expression && bare(expression);
  if (!node) return false;
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return true;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const global = globalNameOf(node.expression) ?? '';
  if (/^(Map|Set|Date|\w*Array(\.from|\.of)?|Object\.(keys|values|entries))$/.test(global)) return true;
  const method = methodCallOf(node);
  return (
    method !== undefined &&
    (COPY.has(method.name) || (['fill', 'sort', 'reverse'].includes(method.name) && isFresh(method.receiver)))
  );
}

/** With the `g` or `y` flag, a regex remembers where it stopped. */
function isStatelessRegex(node: ts.Expression): boolean {
  const origin = originOf(node);
  return ts.isRegularExpressionLiteral(origin) && !/[gy]\w*$/.test(origin.text);
}

function mayBeOverridden(callee: ts.Expression, implementation: ts.Node): boolean {
  const member = [implementation, implementation.parent].find(
    (each) => ts.isClassElement(each) || ts.isObjectLiteralElement(each),
  );
  if (!member) return ts.isBinaryExpression(implementation.parent);
  const access = bare(callee);
  if (!ts.isPropertyAccessExpression(access) || !isThis(bare(access.expression))) return true;
  return !ts.isPrivateIdentifier(access.name) && !hasModifier(member, ts.SyntaxKind.PrivateKeyword);
}
