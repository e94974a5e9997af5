/** Follows a value through aliases, callbacks and calls, and notes the code that may change it. */
import ts from 'typescript';
import { CHANGE_KEYED, CHANGE_LISTS, COPY, effectOfGlobal, TAKE_CALLBACKS } from '../built-ins.js';
import { isLibraryFunction } from '../../supply/library.js';
import {
  bare,
  dressed,
  enclosingFunction,
  findAll,
  isAccess,
  isCallback,
  isCallee,
  isWritten,
  keyOfAccess,
  methodCallOf,
  rootOf,
  type Access,
  type FunctionWithBody,
} from '../../syntax/nodes.js';
import { bindingOf, functionOf, globalNameOf, referencesTo } from '../../syntax/scopes.js';
import { copyOf, partOf, wrapped, type Hold } from './hold.js';
import { heightOf, isChoice, makesIterator } from './origin.js';

const MAX_STEPS = 5000;

const GIVES_PART = /^(find|findLast|at|get|pop|shift)$/;
const GIVES_VIEW = /^(keys|values|entries|union|intersection|difference)$/;
const GIVES_PRIMITIVE = new RegExp(
  '^(has|hasOwnProperty|includes|(lastI|i)ndexOf|join|forEach|some|every|find(Last)?Index|get[A-Z]\\w*Year|' +
    'getTime|to(\\w*String|Fixed|JSON|\\w*Case)|trim\\w*|pad\\w+|(starts|ends)With|char\\w*At|sub(str|string)|' +
    'replace(All)?|repeat|match(All)?|localeCompare|split)$',
);

export const assignmentAround = (target: ts.Node): ts.Node =>
  ts.findAncestor(target.parent, (node) => ts.isBinaryExpression(node) || ts.isStatement(node)) ?? target;

export class ValueFlow {
  readonly changes = new Set<ts.Node>();
  private readonly seen = new Map<ts.Node, Set<string>>();
  private stepsLeft = MAX_STEPS;
  private readonly height: number;
  /** A call may have made an iterator, which reading uses up. */
  private readonly mayBeIterator: boolean;
  private readonly isStatelessRegex: boolean;

  /** Calling an inert value, or one of its methods, leaves it as it is. So does handing it to other code. */
  constructor(
    origin: ts.Node | undefined,
    private readonly isInert: boolean,
  ) {
    const start = origin && ts.isExpression(origin) ? bare(origin) : undefined;
    this.height = heightOf(origin);
    this.mayBeIterator = start !== undefined && makesIterator(start);
    this.isStatelessRegex = !!start && ts.isRegularExpressionLiteral(start) && !/[gy]\w*$/.test(start.text);
  }

  follow(expression: ts.Node, hold: Hold): void {
    const node = dressed(expression);
    const { parent } = node;
    const seen = this.seen.get(node) ?? new Set();
    const key = `${hold.wrappers} ${hold.depth} ${hold.call?.end ?? ''}`;
    if (seen.has(key)) return;
    this.seen.set(node, seen.add(key));
    // A value that reaches this much code is taken to be changed by it.
    if (this.stepsLeft-- <= 0) return void this.changes.add(hold.call ?? node);

    if (this.mayBeIterator && hold.wrappers + hold.depth === 0) this.change(node, hold);
    if (isAccess(parent)) {
      if (parent.expression === node) this.access(parent, hold);
    } else if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      if (parent.expression === node) this.escape(parent, hold);
      else this.argument(parent, node, hold);
    } else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
      if (parent.initializer === node) this.bind(parent.name, hold);
    } else if (ts.isForOfStatement(parent) && parent.expression === node) {
      const { initializer } = parent;
      if (!ts.isVariableDeclarationList(initializer)) this.store(initializer, partOf(hold));
      else for (const { name } of initializer.declarations) this.bind(name, partOf(hold));
    } else if (ts.isBinaryExpression(parent)) {
      const isAssigned = parent.right === node && isWritten(parent.left);
      if (isAssigned) this.store(parent.left, hold);
      if (isAssigned || isChoice(parent)) this.follow(parent, hold);
    } else if (ts.isSpreadElement(parent)) {
      this.follow(parent, partOf(hold));
    } else if (ts.isSpreadAssignment(parent)) {
      this.follow(parent.parent, copyOf(hold));
    } else if (ts.isArrayLiteralExpression(parent)) {
      this.follow(parent, wrapped(hold));
    } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      this.follow(parent.parent, wrapped(hold));
    } else if (ts.isAwaitExpression(parent) || (ts.isConditionalExpression(parent) && parent.condition !== node)) {
      this.follow(parent, hold);
    } else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      this.leave(node, hold);
    } else if (ts.isYieldExpression(parent) || ts.isPropertyDeclaration(parent) || ts.isJsxAttribute(parent.parent)) {
      this.escape(parent, hold);
    }
  }

  private change(node: ts.Node, hold: Hold): void {
    if (hold.wrappers === 0) this.changes.add(hold.call ?? node);
  }

  /** Code that cannot be seen may change whatever it can reach. */
  private escape(node: ts.Node, hold: Hold): void {
    if (hold.depth < this.height && !(this.isInert && hold.depth === 0)) this.changes.add(hold.call ?? node);
  }

  private access(access: Access, hold: Hold): void {
    const name = keyOfAccess(access) ?? '';
    if (isWritten(access)) return this.change(assignmentAround(access), hold);
    if (!isCallee(access)) return /^(length|size)$/.test(name) ? undefined : this.follow(access, partOf(hold));

    const call = dressed(access).parent;
    const [callback] = ts.isCallExpression(call) ? call.arguments : [];
    const mutates = CHANGE_LISTS.has(name) || CHANGE_KEYED.has(name);
    if (mutates) this.change(call, hold);
    if (callback && TAKE_CALLBACKS.has(name)) {
      const [element, none] = [partOf(hold), undefined];
      const holds = name.startsWith('reduce') ? [element, element, none, hold] : [element, none, hold];
      this.enter(callback, /sort/i.test(name) ? [element, element] : holds, call);
    }
    if (GIVES_PART.test(name)) this.follow(call, partOf(hold));
    else if (/^(sort|reverse|fill|subarray)$/.test(name)) this.follow(call, hold);
    else if (/^(map|flatMap|reduce(Right)?)$/.test(name) || GIVES_PRIMITIVE.test(name)) return;
    else if (name === 'flat') this.follow(call, copyOf(partOf(hold)));
    else if (COPY.has(name) || GIVES_VIEW.test(name) || mutates) this.follow(call, copyOf(hold));
    else if (!this.isStatelessRegex) this.escape(call, hold);
  }

  private argument(call: ts.CallExpression | ts.NewExpression, node: ts.Node, hold: Hold): void {
    const args = call.arguments ?? ts.factory.createNodeArray<ts.Expression>();
    const position = args.indexOf(node as ts.Expression);
    const callee = bare(call.expression);
    const global = globalNameOf(callee) ?? '';
    const method = methodCallOf(call);
    const isLibrary = ts.isIdentifier(callee) && isLibraryFunction(callee.text) && !functionOf(callee);

    if (/^Object\.(assign|defineProperty|freeze|seal)$/.test(global)) {
      if (position === 0) this.change(call, hold);
      else if (args[0]) this.store(args[0], copyOf(hold));
      this.follow(call, position === 0 ? hold : copyOf(hold));
    } else if (isLibrary || effectOfGlobal(global, args.length)) {
      for (const each of args) if (functionOf(each)) this.enter(each, [partOf(hold), partOf(hold)], call);
      if (/^(Object\.entries|densifyGroups)$/.test(global)) this.follow(call, wrapped(copyOf(hold)));
      else if (!/^(console|JSON|Math|Number|String|Boolean|indicesWhere|Object\.keys)\b/.test(callee.getText()))
        this.follow(call, copyOf(hold));
    } else if (method && /^(push|unshift|splice|fill|set|add)$/.test(method.name)) {
      this.store(method.receiver, wrapped(hold));
      this.follow(call, wrapped(hold));
    } else if (method && /^(reduce|reduceRight)$/.test(method.name) && position === 1 && args[0]) {
      this.enter(args[0], [hold], call);
      this.follow(call, hold);
    } else if (method && (COPY.has(method.name) || GIVES_PART.test(method.name) || GIVES_PRIMITIVE.test(method.name))) {
      if (method.name === 'concat') this.follow(call, copyOf(hold));
    } else if (args.slice(0, position + 1).some(ts.isSpreadElement)) {
      this.escape(call, hold);
    } else {
      this.enter(
        callee,
        Array.from(args, (each) => (each === node ? hold : undefined)),
        call,
      );
    }
  }

  /** Follows the value into the parameters of a function that `call` runs. */
  private enter(callee: ts.Expression, holds: readonly (Hold | undefined)[], call: ts.Node): void {
    const implementation = functionOf(callee);
    holds.forEach((hold, position) => {
      if (!hold) return;
      if (!implementation || takesAnyArguments(implementation)) {
        return effectOfGlobal(globalNameOf(callee) ?? '', 1) ? undefined : this.escape(call, hold);
      }
      const parameter = implementation.parameters[position];
      if (parameter) this.bind(parameter.name, { ...hold, call: hold.call ?? call });
    });
  }

  private bind(name: ts.BindingName, hold: Hold): void {
    const binding = bindingOf(name);
    if (binding) for (const use of referencesTo(binding)) this.follow(use, hold);
    if (ts.isIdentifier(name)) return;
    for (const element of name.elements) {
      if (ts.isBindingElement(element)) this.bind(element.name, element.dotDotDotToken ? copyOf(hold) : partOf(hold));
    }
  }

  /** The value is put in a variable, or somewhere inside one. */
  private store(target: ts.Expression, hold: Hold): void {
    const place = bare(target);
    if (isAccess(place)) return this.store(place.expression, wrapped(hold));
    if (ts.isIdentifier(place) && bindingOf(place)) return this.bind(place, { ...hold, call: undefined });
    const isExport = /^(module|exports)$/.test(rootOf(place).getText());
    if (!isExport && !ts.isCallExpression(place)) this.escape(assignmentAround(place), hold);
  }

  /** Follows a returned value to the function's callers. */
  private leave(value: ts.Node, hold: Hold): void {
    const owner = enclosingFunction(value);
    if (!owner) return;
    const { parent } = dressed(owner);
    if (isCallback(owner) && ts.isCallExpression(parent)) {
      const name = methodCallOf(parent)?.name ?? '';
      if (name === 'map') this.follow(parent, wrapped(hold));
      else if (!TAKE_CALLBACKS.has(name) || /^(flatMap|reduce)/.test(name)) this.follow(parent, hold);
      return;
    }
    const name = ts.isFunctionDeclaration(owner)
      ? owner.name
      : ts.isVariableDeclaration(parent)
        ? parent.name
        : undefined;
    const binding = name && bindingOf(name);
    if (!binding) return this.escape(value, hold);
    for (const use of referencesTo(binding)) {
      const call = dressed(use).parent;
      if (ts.isCallExpression(call)) this.follow(call, { ...(isCallee(use) ? hold : wrapped(hold)), call: undefined });
    }
  }
}

const takesAnyArguments = ({ parameters, body }: FunctionWithBody): boolean =>
  parameters.some(({ dotDotDotToken }) => dotDotDotToken) ||
  findAll(body, ts.isIdentifier).some(({ text }) => text === 'arguments');
