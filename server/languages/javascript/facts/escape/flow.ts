/** Follows a value forward, through aliases, containers, closures and calls. A use that is not a known read counts. */
import ts from 'typescript';
import { isLibraryFunction } from '../../project/library.js';
import { callTaking } from '../../syntax/control-flow.js';
import { literalOf } from '../../syntax/literals.js';
import { isPublic } from '../../syntax/modules.js';
import {
  bare,
  dressed,
  enclosingFunction,
  findAll,
  hasModifier,
  isAccess,
  isCallback,
  isCallee,
  isChoice,
  isThis,
  isWritten,
  keyOfAccess,
  methodCallOf,
  rootOf,
  type Access,
  type FunctionWithBody,
} from '../../syntax/nodes.js';
import { bindingOf, constantOf, functionOf, globalNameOf, referencesTo, type Binding } from '../../syntax/scopes.js';
import {
  CHANGE_KEYED,
  CHANGE_LISTS,
  conductOfGlobal,
  COPY,
  GIVE_PART,
  GIVE_RECEIVER,
  STORE,
  TAKE_CALLBACKS,
} from '../built-ins.js';
import { isFresh } from '../fresh.js';
import { conductOfImport } from '../packages.js';
import { copyOf, isTooDeep, partOf, wrapped, type Hold } from './hold.js';

export interface Use {
  /**
   * An expression `holds` the value, or code `changes` it. It is `handed` to code that cannot be seen and runs now, or
   * it `leaves` for a place where such code may find it.
   */
  readonly kind: 'holds' | 'changes' | 'handed' | 'leaves';
  readonly node: ts.Node;
  readonly hold: Hold;
}

const MAX_STEPS = 5000;

const GIVES_VIEW = /^(keys|values|entries|union|intersection|difference)$/;
const GIVES_PRIMITIVE = new RegExp(
  '^(has|hasOwnProperty|includes|(lastI|i)ndexOf|join|forEach|some|every|find(Last)?Index|get[A-Z]\\w*Year|' +
    'getTime|to(\\w*String|Fixed|JSON|\\w*Case)|trim\\w*|pad\\w+|(starts|ends)With|char\\w*At|sub(str|string)|' +
    'replace(All)?|repeat|match(All)?|localeCompare|split)$',
);
const KEEPS_NOTHING =
  /^(console|JSON|Math|Number|String|Boolean|Array\.isArray|\w+\d\w*Array|indicesWhere|Object\.keys)\b/;

const { SyntaxKind: Kind } = ts;

/** Code of these kinds looks at a value, and keeps no hold of it. */
const READERS = new Set([
  ...[Kind.IfStatement, Kind.WhileStatement, Kind.DoStatement, Kind.ForStatement, Kind.ForInStatement],
  ...[Kind.SwitchStatement, Kind.CaseClause, Kind.ExpressionStatement, Kind.ComputedPropertyName, Kind.TypeQuery],
  ...[Kind.PrefixUnaryExpression, Kind.PostfixUnaryExpression, Kind.TypeOfExpression, Kind.VoidExpression],
  ...[Kind.QualifiedName, Kind.TypeReference, Kind.TypePredicate],
]);

export const assignmentAround = (target: ts.Node): ts.Node =>
  ts.findAncestor(target.parent, (node) => ts.isBinaryExpression(node) || ts.isStatement(node)) ?? target;

export class ValueFlow {
  readonly uses: Use[] = [];
  /** The variables that come to hold the value, until its function returns it. */
  readonly variables = new Set<Binding>();
  private readonly seen = new Map<ts.Node, Set<string>>();
  private stepsLeft = MAX_STEPS;

  /** Parts that lie deeper than `maxDepth` are not followed. Those less deep than `listDepth` are known to be arrays. */
  constructor(
    private readonly maxDepth = Infinity,
    private readonly listDepth = 0,
  ) {}

  follow(expression: ts.Node, hold: Hold): this {
    const node = dressed(expression);
    const seen = this.seen.get(node) ?? new Set();
    const key = `${hold.wrappers} ${hold.depth} ${hold.call?.end ?? ''} ${hold.returnedBy?.end ?? ''}`;
    if (seen.has(key) || hold.depth > this.maxDepth) return this;
    this.seen.set(node, seen.add(key));
    this.note('holds', node, hold);
    if (this.stepsLeft-- <= 0) this.note('handed', node, { ...hold, depth: 0 });
    else if (isTooDeep(hold)) this.note('leaves', node, hold);
    else this.step(node, hold);
    return this;
  }

  /** Follows the value from the variables that this name or pattern declares. */
  bind(name: ts.BindingName, hold: Hold): this {
    const binding = bindingOf(name);
    if (binding && !hold.returnedBy && !hold.call) this.variables.add(binding);
    if (binding && isPublic(binding)) this.note('leaves', name, hold);
    for (const use of binding ? referencesTo(binding) : []) if (!isOnlyAssigned(use)) this.follow(use, hold);
    for (const element of ts.isIdentifier(name) ? [] : name.elements) {
      if (ts.isBindingElement(element)) this.bind(element.name, element.dotDotDotToken ? copyOf(hold) : partOf(hold));
    }
    return this;
  }

  private isList({ wrappers, depth }: Hold): boolean {
    return wrappers === 0 && depth < this.listDepth;
  }

  private note(kind: Use['kind'], node: ts.Node, hold: Hold): void {
    if (kind !== 'changes' || hold.wrappers === 0) this.uses.push({ kind, node, hold });
  }

  private step(node: ts.Node, hold: Hold): void {
    const { parent } = node;
    if (isAccess(parent)) {
      if (parent.expression === node) this.access(parent, hold);
    } else if (ts.isCallOrNewExpression(parent)) {
      if (parent.expression === node) this.note('handed', parent, hold);
      else this.argument(parent, node, hold);
    } else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
      if (parent.initializer === node) this.bind(parent.name, hold);
    } else if (ts.isForOfStatement(parent)) {
      const { initializer } = parent;
      if (!ts.isVariableDeclarationList(initializer)) this.store(initializer, partOf(hold));
      else for (const { name } of initializer.declarations) this.bind(name, partOf(hold));
    } else if (ts.isBinaryExpression(parent)) {
      if (parent.right === node && isWritten(parent.left)) this.store(parent.left, hold);
      if (isChoice(parent) || isWritten(parent.left)) this.follow(parent, hold);
    } else if (ts.isSpreadElement(parent)) {
      this.follow(parent, partOf(hold));
    } else if (ts.isSpreadAssignment(parent)) {
      this.follow(parent.parent, copyOf(hold));
    } else if (ts.isArrayLiteralExpression(parent)) {
      this.follow(parent, wrapped(hold));
    } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      this.follow(parent.parent, wrapped(hold));
    } else if (ts.isAwaitExpression(parent) || ts.isConditionalExpression(parent)) {
      if (ts.isAwaitExpression(parent) || parent.condition !== node) this.follow(parent, hold);
    } else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      this.leave(node, hold);
    } else if (ts.isPropertyDeclaration(parent)) {
      this.storeInField(parent, parent.name.getText(), hold);
    } else if (ts.isTemplateSpan(parent)) {
      if (ts.isTaggedTemplateExpression(parent.parent.parent)) this.note('handed', parent.parent.parent, hold);
    } else if (!READERS.has(parent.kind)) {
      const runs = ts.isYieldExpression(parent) || ts.isJsxAttribute(parent.parent);
      this.note(runs ? 'handed' : 'leaves', parent, hold);
    }
  }

  private access(access: Access, hold: Hold): void {
    const name = keyOfAccess(access) ?? '';
    if (isWritten(access)) this.note('changes', assignmentAround(access), hold);
    if (isOnlyAssigned(access) || /^(length|size)$/.test(name)) return;
    if (!isCallee(access)) return void this.follow(access, partOf(hold));

    const call = dressed(access).parent;
    const [callback] = ts.isCallExpression(call) ? call.arguments : [];
    const changes = CHANGE_LISTS.has(name) || CHANGE_KEYED.has(name);
    if (changes) this.note('changes', call, hold);
    if (callback && TAKE_CALLBACKS.has(name)) {
      const [element, none] = [partOf(hold), undefined];
      const holds = name.startsWith('reduce') ? [element, element, none, hold] : [element, none, hold];
      this.enter(callback, /sort/i.test(name) ? [element, element] : holds, call);
    }
    if (GIVE_PART.has(name)) this.follow(call, partOf(hold));
    else if (GIVE_RECEIVER.has(name)) this.follow(call, hold);
    else if (/^(map|flatMap|reduce(Right)?)$/.test(name) || GIVES_PRIMITIVE.test(name)) return;
    else if (name === 'flat') this.follow(call, copyOf(partOf(hold)));
    else if (name === 'entries') this.follow(call, wrapped(copyOf(hold)));
    else if (COPY.has(name) || GIVES_VIEW.test(name) || changes) this.follow(call, copyOf(hold));
    else this.note('handed', call, hold);
  }

  private argument(call: ts.CallExpression | ts.NewExpression, node: ts.Node, hold: Hold): void {
    const args: readonly ts.Expression[] = call.arguments ?? [];
    const position = args.indexOf(node as ts.Expression);
    const callee = bare(call.expression);
    const global = globalNameOf(callee) ?? '';
    const method = methodCallOf(call);

    if (/^Object\.(assign|defineProperty|freeze|seal)$/.test(global)) {
      if (position === 0) this.note('changes', call, hold);
      else if (args[0]) this.store(args[0], copyOf(hold));
      this.follow(call, position === 0 ? hold : copyOf(hold));
    } else if (isLibraryFunction(global) || (conductOfGlobal(global, args.length) ?? conductOfImport(callee))) {
      this.passThrough(call, position, hold);
    } else if (method && STORE.has(method.name)) {
      this.store(method.receiver, wrapped(hold));
      this.follow(call, wrapped(hold));
    } else if (method && /^(reduce|reduceRight)$/.test(method.name) && position === 1 && args[0]) {
      this.enter(args[0], [hold], call);
      this.follow(call, hold);
    } else if (method && (COPY.has(method.name) || GIVE_PART.has(method.name) || GIVES_PRIMITIVE.test(method.name))) {
      // The name alone does not show that the receiver is a built-in, which would only compare or copy the argument.
      if (!isFresh(constantOf(bare(method.receiver))?.initializer ?? method.receiver)) this.note('leaves', call, hold);
      if (method.name === 'concat') this.follow(call, copyOf(hold));
      if (/^(with|toSpliced)$/.test(method.name) || (method.name === 'concat' && !this.isList(hold)))
        this.follow(call, wrapped(hold));
    } else if (args.slice(0, position + 1).some(ts.isSpreadElement)) {
      this.note('handed', call, hold);
    } else {
      const holds = args.map((each) => (each === node ? hold : undefined));
      this.enter(callee, holds, call);
    }
  }

  /** A function that changes nothing may show the value's parts to its callbacks, and put them in its result. */
  private passThrough(call: ts.CallExpression | ts.NewExpression, position: number, hold: Hold): void {
    const name = call.expression.getText();
    const others = [...(call.arguments ?? [])].filter((each, at) => at !== position && !literalOf(each));
    const takesCallbacks = !/^(console|JSON|Math|Number|Object\.(is|has\w+|prototype))\b/.test(name);
    for (const each of takesCallbacks ? others : []) {
      if (functionOf(each)) this.enter(each, [partOf(hold), partOf(hold)], call);
      else this.note('leaves', call, partOf(hold));
    }
    // A clone shares within itself what the whole did.
    if (
      KEEPS_NOTHING.test(name) ||
      (name === 'structuredClone' && hold.depth > 0) ||
      (name === 'Array.from' && others.length > 0)
    )
      return;
    const isCopy = /^(Array\.from|Set|Map|Object\.values)$/.test(name);
    const results = isCopy ? [copyOf(hold)] : [hold, partOf(hold), copyOf(hold), wrapped(copyOf(hold)), wrapped(hold)];
    for (const each of name === 'Map' ? [copyOf(partOf(hold)), ...results] : results) this.follow(call, each);
  }

  /** Follows the value into the parameters of a function that `call` runs. */
  private enter(callee: ts.Expression, holds: readonly (Hold | undefined)[], call: ts.Node): void {
    const implementation = functionOf(callee);
    for (const [position, hold] of holds.entries()) {
      if (!hold) continue;
      const parameter = implementation?.parameters[position];
      if (implementation && !takesAnyArguments(implementation)) {
        if (parameter) this.bind(parameter.name, { ...hold, call: hold.call ?? call });
      } else if (!conductOfGlobal(globalNameOf(callee) ?? '', 1)) this.note('handed', call, hold);
    }
  }

  /** The value is put in a variable, or somewhere inside one. */
  private store(target: ts.Expression, hold: Hold): void {
    const place = bare(target);
    if (isAccess(place) && isThis(place.expression)) return this.storeInField(place, keyOfAccess(place) ?? '', hold);
    if (isAccess(place)) return this.store(place.expression, wrapped(hold));
    if (!ts.isIdentifier(place) || !bindingOf(place)) {
      const isExport = /^(module|exports)$/.test(rootOf(place).getText());
      return this.note(isExport || ts.isCallExpression(place) ? 'leaves' : 'handed', assignmentAround(place), hold);
    }
    this.bind(place, { ...hold, call: undefined });
    // An object that was not made under this name has others, which the value's own flow never meets.
    const isDirect = !isAccess(dressed(place).parent) || !isAccess(dressed(dressed(place).parent).parent);
    if (!isWritten(place) && !(isDirect && isFresh(constantOf(place)?.initializer))) this.note('leaves', place, hold);
  }

  /** A private field is named only in its class, or taken from a `this` that goes whole into a pattern. */
  private storeInField(place: ts.Node, name: string, hold: Hold): void {
    const owner = ts.findAncestor(place, ts.isClassLike);
    const field = owner?.members.find((member) => member.name?.getText() === name);
    const isPrivate =
      field &&
      ts.isPropertyDeclaration(field) &&
      (name.startsWith('#') ||
        (hasModifier(field, Kind.PrivateKeyword) &&
          !/=\s*this\s*[;,\n]|\.\.\.this\b(?!\.)/.test(field.parent.getText())));
    if (!isPrivate) this.note('handed', isAccess(place) ? assignmentAround(place) : place, hold);
    for (const use of owner ? findAll(owner, isAccess) : []) {
      if ((isPrivate || isThis(use.expression)) && keyOfAccess(use) === name && !isOnlyAssigned(use))
        this.follow(use, hold);
    }
  }

  /** Follows a returned value to the function's callers. */
  private leave(value: ts.Node, given: Hold): void {
    const owner = enclosingFunction(value);
    if (!owner) return;
    const { parent } = dressed(owner);
    if (isCallback(owner) && ts.isCallExpression(parent)) return this.leaveCallback(owner, parent, given);
    const name = ts.isFunctionDeclaration(owner) ? owner.name : ts.isVariableDeclaration(parent) && parent.name;
    const binding = name ? bindingOf(name) : undefined;
    const hold = { ...given, call: undefined, returnedBy: given.returnedBy ?? (given.call ? undefined : owner) };
    if (!binding) return this.note('handed', value, { ...hold, call: given.call });
    if (isPublic(binding)) this.note('leaves', value, hold);
    for (const use of referencesTo(binding)) {
      const call = callTaking(use);
      if (isCallee(use)) this.follow(dressed(use).parent, hold);
      else if (call) this.leaveCallback(use, call, hold);
      else this.note('leaves', use, hold);
    }
  }

  private leaveCallback(callback: ts.Node, call: ts.CallExpression | ts.NewExpression, hold: Hold): void {
    const name = globalNameOf(call.expression) === 'Array.from' ? 'map' : (methodCallOf(call)?.name ?? '');
    const isBuiltIn = TAKE_CALLBACKS.has(name);
    if (name.startsWith('reduce')) this.enter(callback as ts.Expression, [hold], call);
    if (!isBuiltIn && !isCallee(callback)) this.note('leaves', call, hold);
    if (name === 'map' || (name === 'flatMap' && !this.isList(hold))) this.follow(call, wrapped(hold));
    if (name === 'flatMap') this.follow(call, copyOf(hold));
    if (!isBuiltIn || name.startsWith('reduce')) this.follow(call, hold);
  }
}

/** `a = …`, unlike `a ??= …`, gives no hold of what was in `a`. */
function isOnlyAssigned(node: ts.Node): boolean {
  const { parent } = dressed(node);
  return (
    isWritten(node) && !(ts.isBinaryExpression(parent) && /^(\?\?|\|\||&&)=$/.test(parent.operatorToken.getText()))
  );
}

const takesAnyArguments = ({ parameters, body }: FunctionWithBody): boolean =>
  parameters.some(({ dotDotDotToken }) => dotDotDotToken) ||
  findAll(body, ts.isIdentifier).some(({ text }) => text === 'arguments');
