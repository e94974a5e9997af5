/** Follows a value backward, to the places that it may come from. What cannot be followed comes from outside. */
import ts from 'typescript';
import { censusOf } from '../../syntax/census.js';
import { callTaking, resultsOf } from '../../syntax/control-flow.js';
import { literalOf } from '../../syntax/literals.js';
import {
  bare,
  dressed,
  findAll,
  isAccess,
  isCallee,
  isChoice,
  isWritten,
  keyOfAccess,
  keyOfName,
  methodCallOf,
} from '../../syntax/nodes.js';
import { remembered } from '../../syntax/remembered.js';
import {
  argumentsOfGlobal,
  assignmentsTo,
  bindingOf,
  functionOf,
  globalNameOf,
  referencesTo,
} from '../../syntax/scopes.js';
import { GIVE_PART, GIVE_RECEIVER, STORE, TAKE_CALLBACKS } from '../built-ins.js';
import { accessorsBehind, implementationOf, mayBeOverridden } from '../callees.js';
import { isFresh } from '../fresh.js';
import { withoutNullish } from '../shape.js';
import { isPattern, type Types, type Value } from '../types.js';
import { flowFrom } from './exposure.js';

export type Origin =
  /** This code makes a new built-in object each time that it runs. */
  { readonly kind: 'made'; readonly node: ts.Expression } | Outside;

interface Outside {
  readonly kind: 'outside';
  readonly node: ts.Node;
  /** Two of one name are taken for one object: a parameter, a property by its name, or what either holds. */
  readonly name: string;
  /** It is something that the node's value holds, rather than that value. */
  readonly isPart?: boolean;
  readonly isArgument?: boolean;
  /** The search gave up here. */
  readonly isUnfollowed?: boolean;
}

export const isSameOrigin = (a: Origin, b: Origin): boolean =>
  a.kind === 'made' ? b.kind === 'made' && a.node === b.node : b.kind === 'outside' && a.name === b.name;

const outside = (node: ts.Node, name = `${node.getSourceFile().fileName} ${node.pos} ${node.end}`): Outside => ({
  kind: 'outside',
  node,
  name,
});

const distinct = (origins: readonly Origin[]): Origin[] => [
  ...new Map(
    origins.map((each) => [
      each.kind === 'made' ? each.node : `${each.name} ${each.node.end} ${each.isUnfollowed ?? ''}`,
      each,
    ]),
  ).values(),
];

const MAX_STEPS = 3000;

export class Origins {
  /** The nodes that are being followed, each with how many containers had been opened by then. */
  private readonly trail = new Map<ts.Node, number>();
  private readonly opening = new Set<ts.Node>();
  /** The call by which the search has entered each function. */
  private readonly entered = new Map<ts.Node, ts.CallExpression>();
  private readonly fields = new Map<string, Origin[]>();
  private depth = 0;
  private steps = 0;

  /** Unseen code may have put anything in an object that `isExposed`. */
  constructor(
    private readonly types: Types,
    private readonly isExposed: (made: ts.Expression) => boolean = () => true,
  ) {}

  of(value: Value): Origin[] {
    const node = isPattern(value) ? value : bare(value);
    if (this.trail.size === 0 && this.opening.size === 0) {
      this.steps = 0;
      this.fields.clear();
    }
    if (this.trail.get(node) === this.depth) return [];
    if (this.trail.has(node)) return [outside(node)];
    if (this.steps++ > MAX_STEPS) return [{ ...outside(node), isUnfollowed: true }];
    this.trail.set(node, this.depth);
    try {
      return distinct(isPattern(node) ? this.ofDeclaration(node.parent) : this.ofExpression(node));
    } finally {
      this.trail.delete(node);
    }
  }

  /** Where what the value holds comes from: under one key, or under any. */
  ofPartsOf(value: Value, key?: string): Origin[] {
    this.depth++;
    const owners = this.of(value);
    this.depth--;
    const parts = this.within(owners, key);
    if (key === undefined || /^\d+$/.test(key) || owners.every(({ kind }) => kind === 'made')) return parts;
    const getters = accessorsBehind(value, key, this.types).filter(ts.isGetAccessor);
    const values = getters.flatMap((getter) => (getter.body ? resultsOf({ ...getter, body: getter.body }) : []));
    return [...parts, ...this.ofAll(values), ...this.ofField(key, value.getSourceFile())];
  }

  /** All that the file puts in any property of this name. While that is being worked out, it adds nothing to itself. */
  private ofField(key: string, file: ts.SourceFile): Origin[] {
    const id = `${file.fileName} ${key}`;
    if (!this.fields.has(id)) {
      this.fields.set(id, []);
      this.fields.set(id, distinct(this.ofAll(fieldValuesIn(file).get(key) ?? [])));
    }
    return this.fields.get(id) ?? [];
  }

  private ofAll(values: readonly (ts.Expression | undefined)[]): Origin[] {
    return values.flatMap((value) => (value ? this.of(value) : []));
  }

  private ofExpression(node: ts.Expression): Origin[] {
    if (ts.isConditionalExpression(node)) return this.ofAll([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node)) {
      const keepsLeft = /^(\?\?|\|\||&&)=?$/.test(node.operatorToken.getText());
      return isChoice(node) || isWritten(node.left) ? this.ofAll([keepsLeft ? node.left : undefined, node.right]) : [];
    }
    if (ts.isAwaitExpression(node)) return this.of(node.expression);
    if (ts.isSpreadElement(node)) return this.ofPartsOf(node.expression);
    if (isAccess(node)) return this.ofPartsOf(node.expression, keyOfAccess(node));
    if (ts.isCallOrNewExpression(node)) return this.ofCall(node);
    if (isFresh(node) || ts.isFunctionLike(node)) return [{ kind: 'made', node }];
    if (literalOf(node) ?? (ts.isTemplateExpression(node) || ts.isPrefixUnaryExpression(node))) return [];
    const binding = bindingOf(node);
    if (!binding) return [outside(node, node.getText())];
    const assigned = assignmentsTo(binding).flatMap((value) => (value ? this.of(value) : outside(node)));
    return [...binding.declarations.flatMap(({ parent }) => this.ofDeclaration(parent)), ...assigned];
  }

  private ofDeclaration(declaration: ts.Node): Origin[] {
    if (ts.isParameter(declaration))
      return [...this.ofParameter(declaration), ...this.ofAll([declaration.initializer])];
    if (ts.isBindingElement(declaration)) {
      const { parent, propertyName, name, initializer, dotDotDotToken } = declaration;
      const key = ts.isObjectBindingPattern(parent) ? keyOfName(propertyName ?? name) : undefined;
      return dotDotDotToken ? [outside(declaration)] : [...this.ofPartsOf(parent, key), ...this.ofAll([initializer])];
    }
    if (!ts.isVariableDeclaration(declaration)) return [outside(declaration)];
    const statement = declaration.parent.parent;
    if (ts.isForOfStatement(statement)) return this.ofPartsOf(statement.expression);
    const isGiven = declaration.initializer ?? (ts.isVariableStatement(statement) && !statement.modifiers);
    return isGiven ? this.ofAll([declaration.initializer]) : [outside(declaration)];
  }

  private ofParameter(parameter: ts.ParameterDeclaration): Origin[] {
    const owner = parameter.parent;
    const position = owner.parameters.indexOf(parameter);
    const call = callTaking(owner);
    const method = call && methodCallOf(call);
    if (parameter.dotDotDotToken) return [outside(parameter)];
    const given = this.entered.get(owner)?.arguments;
    if (given && !given.some(ts.isSpreadElement)) return this.ofAll([given[position]]);
    if (
      !method ||
      !TAKE_CALLBACKS.has(method.name) ||
      method.args[0] !== dressed(owner) ||
      !this.isBuiltIn(method.receiver)
    )
      return [
        { ...outside(parameter), isArgument: true },
        ...this.ofAll(callsOf(owner).map((each) => each.arguments[position])),
      ];
    const folds = method.name.startsWith('reduce');
    if (folds && position === 0) return this.ofFold(method.receiver, method.args);
    return position === (folds ? 3 : 2) ? this.of(method.receiver) : this.ofPartsOf(method.receiver);
  }

  private ofFold(list: ts.Expression, [step, seed]: readonly ts.Expression[]): Origin[] {
    return [...(seed ? this.of(seed) : this.ofPartsOf(list)), ...(step ? this.ofResults(step) : [])];
  }

  private ofCall(call: ts.CallExpression | ts.NewExpression): Origin[] {
    const method = globalNameOf(call.expression) && isFresh(call) ? undefined : methodCallOf(call);
    const [frozen] = argumentsOfGlobal(call, 'Object.freeze') ?? [];
    if (frozen) return this.of(frozen);
    const isBuiltIn = !method || this.isBuiltIn(method.receiver);
    const isFilled = method?.name === 'fill' && method.args.length === 1 && isFresh(method.receiver);
    if (method && isBuiltIn && !isFilled) {
      if (GIVE_RECEIVER.has(method.name) || /^(keys|values)$/.test(method.name)) return this.of(method.receiver);
      if (GIVE_PART.has(method.name)) return this.ofPartsOf(method.receiver);
      if (method.name.startsWith('reduce')) return this.ofFold(method.receiver, method.args);
    }
    if (isBuiltIn && isFresh(call)) return [{ kind: 'made', node: call }];
    const isPlain = ts.isCallExpression(call) && !globalNameOf(call.expression);
    return isPlain ? this.ofResults(call.expression, call) : [outside(call)];
  }

  private ofResults(callee: ts.Expression, call: ts.Node = callee): Origin[] {
    const implementation = implementationOf(callee, this.types);
    if (!implementation || implementation.asteriskToken) return [outside(call)];
    const isFirst = ts.isCallExpression(call) && call !== callee && !this.entered.has(implementation);
    if (isFirst) this.entered.set(implementation, call);
    const results = this.ofAll(resultsOf(implementation));
    if (isFirst) this.entered.delete(implementation);
    return mayBeOverridden(callee, implementation, this.types) ? [outside(call), ...results] : results;
  }

  /** Where there is no type to go by, nothing is proved anyway, and a method is taken for the built-in of its name. */
  private isBuiltIn(receiver: ts.Expression): boolean {
    return !withoutNullish(this.types.shapesOf(receiver)).some((shape) => /^(other|record|function)$/.test(shape));
  }

  private within(owners: readonly Origin[], key?: string): Origin[] {
    const name = key === undefined || /^\d+$/.test(key) ? undefined : key;
    return owners.flatMap((owner) => {
      const unknown = {
        ...outside(owner.node, name ? `.${name}` : `${'name' in owner ? owner.name : owner.node.end}[]`),
        isPart: true,
      };
      if (owner.kind === 'outside' || this.steps++ > MAX_STEPS) return [unknown];
      if (this.opening.has(owner.node)) return name ? [unknown] : [];
      this.opening.add(owner.node);
      try {
        const first = this.firstContentsOf(owner.node, name) ?? [unknown];
        return [...first, ...this.storedIn(owner.node, name), ...(this.isExposed(owner.node) ? [unknown] : [])];
      } finally {
        this.opening.delete(owner.node);
      }
    });
  }

  private firstContentsOf(made: ts.Expression, key: string | undefined): Origin[] | undefined {
    if (ts.isArrayLiteralExpression(made)) return this.ofAll(made.elements);
    if (ts.isObjectLiteralExpression(made)) return made.properties.flatMap((member) => this.ofMember(member, key));
    if (!ts.isCallOrNewExpression(made)) return undefined;
    const [first, second] = made.arguments ?? [];
    const method = methodCallOf(made);
    const name = globalNameOf(made.expression) ?? method?.name ?? '';
    if (name === 'Array.from' && second) return this.ofResults(second);
    if (/^(Array\.from|Object\.values|Set)$/.test(name)) return first ? this.ofPartsOf(first) : [];
    if (/^(Map|Array)$/.test(name) && !first) return [];
    if (/^(Object\.keys|split)$/.test(name) || (name === 'Array' && !second)) return [];
    if (method && name === 'flat' && !first) return this.flattened(this.ofPartsOf(method.receiver));
    if (name === 'fill') return this.ofAll([first]);
    if (name === 'map' && first) return this.ofResults(first);
    if (name === 'flatMap' && first) return this.flattened(this.ofResults(first));
    if (method && name === 'concat')
      return [...this.ofPartsOf(method.receiver), ...this.flattened(this.ofAll(method.args))];
    return method && /^(filter|slice|toSorted|toReversed)$/.test(name) ? this.ofPartsOf(method.receiver) : undefined;
  }

  private flattened(origins: readonly Origin[]): Origin[] {
    return [...origins, ...this.within(origins)];
  }

  private ofMember(member: ts.ObjectLiteralElementLike, key: string | undefined): Origin[] {
    if (ts.isSpreadAssignment(member)) return this.ofPartsOf(member.expression, key);
    const own = keyOfName(member.name);
    if (key !== undefined && own !== undefined && own !== key) return [];
    if (ts.isGetAccessor(member) && member.body) return this.ofAll(resultsOf({ ...member, body: member.body }));
    if (ts.isPropertyAssignment(member)) return this.of(member.initializer);
    return ts.isShorthandPropertyAssignment(member) ? this.of(member.name) : [outside(member)];
  }

  private storedIn(made: ts.Expression, key: string | undefined): Origin[] {
    return flowFrom(made).uses.flatMap(({ kind, node }) => {
      if (kind !== 'changes') return [];
      if (ts.isBinaryExpression(node)) {
        const target = bare(node.left);
        if (!isAccess(target)) return [outside(node)];
        return key === undefined || (keyOfAccess(target) ?? key) === key ? this.of(node.right) : [];
      }
      const method = methodCallOf(node);
      if (method && STORE.has(method.name)) return this.ofAll(method.args);
      return method && !globalNameOf(method.receiver) ? [] : [outside(node)];
    });
  }
}

/** The calls in its own file that name this function or method. */
function callsOf(owner: ts.SignatureDeclaration): ts.CallExpression[] {
  const { parent } = dressed(owner);
  const name = ts.isVariableDeclaration(parent) ? parent.name : owner.name;
  if (!name || !ts.isMemberName(name)) return [];
  const binding = ts.isMethodDeclaration(owner) ? undefined : bindingOf(name);
  if (!binding) return methodCallsIn(owner.getSourceFile()).filter((call) => methodCallOf(call)?.name === name.text);
  const callees = referencesTo(binding).filter((use) => isCallee(use) && functionOf(use) === owner);
  return callees.map((use) => dressed(use).parent).filter(ts.isCallExpression);
}

const methodCallsIn = remembered((file: ts.SourceFile) => censusOf(file).calls.filter(methodCallOf));

const fieldValuesIn = remembered((file: ts.SourceFile): ReadonlyMap<string | undefined, ts.Expression[]> => {
  const values = new Map<string | undefined, ts.Expression[]>();
  const add = (key: string | undefined, value: ts.Expression | undefined): void => {
    if (!value || literalOf(value)) return;
    if (!values.has(key)) values.set(key, []);
    values.get(key)?.push(value);
  };
  for (const node of findAll(file, () => true)) {
    if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node))
      add(ts.isPrivateIdentifier(node.name) ? node.name.text : keyOfName(node.name), node.initializer);
    else if (ts.isShorthandPropertyAssignment(node)) add(node.name.text, node.name);
    else if (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent))
      add(node.name.text, node.name);
    else if (ts.isBinaryExpression(node) && isAccess(node.left) && isWritten(node.left))
      add(keyOfAccess(node.left), node.right);
  }
  return values;
});
