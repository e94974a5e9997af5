/** Reads code without running it, and notes on each sketch what the code expects of that value. */
import ts from 'typescript';
import {
  bare,
  isAccess,
  isWritten,
  keyOfAccess,
  keyOfName,
  type FunctionWithBody,
} from '../../../languages/javascript/syntax/nodes.js';
import { bindingOf, functionOf, globalNameOf, type Binding } from '../../../languages/javascript/syntax/scopes.js';
import { callFunction } from './functions.js';
import { fixedSketchOf, merged } from './literals.js';
import { callMethod, index, tested, type Call } from './methods.js';
import { Sketch } from './sketch.js';

export class Usage {
  private readonly bound = new Map<Binding, Sketch>();
  /** The functions that are being read, each with the results found so far. */
  private readonly open: { readonly code: ts.Node; readonly results: Sketch[] }[] = [];
  private callsLeft = 500;

  /** `known` gives the sketch of an input, or the code behind a member of `this`. */
  constructor(private readonly known: (node: ts.Node) => Sketch | FunctionWithBody | undefined) {}

  read(node: ts.Node): Sketch {
    const known = this.known(node);
    if (known instanceof Sketch) return known;
    if (ts.isExpression(node)) return bare(node) === node ? this.expression(node) : this.read(bare(node));
    if (ts.isVariableDeclaration(node)) {
      this.bind(node.name, node.initializer ? this.read(node.initializer) : new Sketch());
    } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
      const source = this.read(node.expression);
      const item = ts.isForOfStatement(node) ? source.is('list').item() : source.is('record').key();
      if (ts.isVariableDeclarationList(node.initializer))
        for (const { name } of node.initializer.declarations) this.bind(name, item);
      this.read(node.statement);
    } else if (ts.isReturnStatement(node) && node.expression) {
      const result = this.read(node.expression);
      this.open.at(-1)?.results.push(result);
    } else if (ts.isIfStatement(node)) {
      tested(this.read(node.expression));
      for (const branch of [node.thenStatement, node.elseStatement]) if (branch) this.read(branch);
    } else if (ts.isCaseClause(node)) {
      this.read(node.parent.parent.expression).overlap(this.read(node.expression));
      for (const statement of node.statements) this.read(statement);
    } else if (ts.isEnumDeclaration(node)) {
      this.bind(node.name, fixedSketchOf(node) ?? new Sketch());
    } else if (!ts.isFunctionLike(node) && !ts.isTypeNode(node)) {
      ts.forEachChild(node, (child) => void this.read(child));
    }
    return new Sketch();
  }

  private expression(node: ts.Expression): Sketch {
    const fixed = fixedSketchOf(node);
    if (fixed) return fixed;
    if (ts.isIdentifier(node)) return this.variable(node);
    if (isAccess(node)) return this.access(this.read(node.expression), node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.call(node);
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isAwaitExpression(node)) return this.read(node.expression);
    if (ts.isSpreadElement(node)) return this.read(node.expression).is('list').item();
    if (ts.isConditionalExpression(node)) {
      tested(this.read(node.condition));
      return likeliest([this.read(node.whenTrue), this.read(node.whenFalse)]);
    }
    if (ts.isPrefixUnaryExpression(node)) {
      const operand = this.read(node.operand);
      if (node.operator !== ts.SyntaxKind.ExclamationToken) return operand.is('number');
      tested(operand);
      return new Sketch('', 'boolean');
    }
    if (ts.isArrayLiteralExpression(node)) {
      const parts = this.elements(node);
      const list = node.elements.some(ts.isSpreadElement) ? new Sketch() : Sketch.tuple(parts);
      return Object.assign(list, { kind: 'list', inner: parts.length > 0 ? merged(parts) : undefined });
    }
    if (ts.isObjectLiteralExpression(node)) return this.object(node);
    if (ts.isFunctionExpression(node) || ts.isArrowFunction(node)) return new Sketch('', 'function');
    ts.forEachChild(node, (child) => void this.read(child));
    return new Sketch('', ts.isTemplateExpression(node) ? 'string' : undefined);
  }

  /** Lists that are spread into one hold the same kind of element. */
  private elements({ elements }: ts.ArrayLiteralExpression): Sketch[] {
    let shared: Sketch | undefined;
    return elements.map((element) => {
      if (!ts.isSpreadElement(element)) return this.read(element);
      const source = this.read(element.expression).is('list');
      if (source.kind === 'list') source.inner ??= shared;
      shared ??= source.item();
      return source.item();
    });
  }

  private object({ properties }: ts.ObjectLiteralExpression): Sketch {
    const object = new Sketch('', properties.length > 0 ? 'object' : undefined);
    for (const property of properties) {
      const name = property.name && keyOfName(property.name);
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isSpreadAssignment(property)
          ? property.expression
          : property.name;
      if (property.name && ts.isComputedPropertyName(property.name)) this.read(property.name.expression);
      const sketch = this.read(value);
      if (name !== undefined) object.fields.set(name, sketch);
      else if (ts.isSpreadAssignment(property)) sketch.is('object');
    }
    object.isFixed = properties.length > 0 && [...object.fields.values()].every(({ isFixed }) => isFixed);
    return object;
  }

  private variable(name: ts.Identifier): Sketch {
    const binding = bindingOf(name);
    const sketch = (binding && this.bound.get(binding)) ?? new Sketch(name.text);
    if (binding) this.bound.set(binding, sketch);
    return sketch;
  }

  private bind(name: ts.BindingName, value: Sketch): void {
    const binding = bindingOf(name);
    if (binding) this.bound.set(binding, value);
    if (ts.isIdentifier(name)) return;
    name.elements.forEach((element, position) => {
      if (!ts.isBindingElement(element)) return;
      const isPair = ts.isArrayBindingPattern(name);
      const key = isPair ? String(position) : keyOfName(element.propertyName ?? element.name);
      if (element.dotDotDotToken || key === undefined) return this.bind(element.name, value);
      const isList = isPair && value.kind === 'list' && !value.fields.has(key);
      this.bind(element.name, isList ? value.element() : value.is(isPair ? 'tuple' : 'object').field(key));
    });
  }

  private access(owner: Sketch, node: ts.PropertyAccessExpression | ts.ElementAccessExpression): Sketch {
    const name = keyOfAccess(node);
    if (name === 'length') owner.hint ??= 'sequence';
    if (name === 'length' || (name === 'size' && /^(map|set)$/.test(owner.kind ?? ''))) return new Sketch('', 'number');
    if (name !== undefined && (owner.fields.has(name) || !/^\d+$/.test(name))) return owner.field(name);
    const key = this.read((node as ts.ElementAccessExpression).argumentExpression);
    if (owner.isFixed && owner.kind === 'object')
      key.literals.push(...[...owner.fields.keys()].map((each) => JSON.stringify(each)));
    owner.hint = key.kind === 'number' ? (owner.hint ?? 'sequence') : 'indexed';
    if (key.kind === 'number' && key.isFixed) owner.is('list');
    if (owner.kind === 'list' && !key.isFixed) key.is('number').overlap(index());
    else if (!isWritten(node)) owner.key().overlap(key);
    return owner.element();
  }

  private binary(node: ts.BinaryExpression): Sketch {
    const operator = node.operatorToken.getText();
    const [left, right] = [this.read(node.left), this.read(node.right)];
    if (/^[!=]==?$/.test(operator)) {
      this.equality(node.left, left, right);
      this.equality(node.right, right, left);
    } else if (/^[<>]=?$/.test(operator) || operator === '%') {
      for (const [side, other] of [
        [left, right],
        [right, left],
      ] as const) {
        side.is(other.kind === 'string' || other.kind === 'date' ? other.kind : 'number').isCompared = true;
        const bound = Number(other.options[0]);
        if (other.isFixed && other.options.length === 1 && Number.isFinite(bound)) side.bounds.push(bound);
      }
    } else if (/^(&&|\|\||\?\?)=?$/.test(operator)) {
      // In `row?.count ?? 0`, it is the row that may be missing.
      if (!operator.startsWith('??')) tested(left);
      else if (!ts.isOptionalChain(node.left)) left.absence ??= 'undefined';
      if (operator.startsWith('&&')) return right;
      if (right.kind && right.kind !== 'boolean' && left.fields.size === 0) left.is(right.kind);
      return left.kind === 'boolean' ? right : left;
    } else if (operator === '=' || operator === ',') {
      if (operator === '=' && ts.isIdentifier(node.left)) this.bind(node.left, right);
      return right;
    } else if (operator === 'in') {
      if (left.isFixed) right.is('object').field(left.options[0]?.replaceAll('"', '') ?? '').absence = 'undefined';
      else right.is('record').key().overlap(left);
    } else if (operator !== 'instanceof') {
      const joinsText = operator.startsWith('+') && (left.kind === 'string' || right.kind === 'string');
      if (joinsText) return new Sketch('', 'string');
      for (const side of [left, right]) side.is('number');
      return new Sketch('', 'number');
    }
    return new Sketch('', operator === '%' ? 'number' : 'boolean');
  }

  private equality(node: ts.Expression, side: Sketch, other: Sketch): void {
    const [code] = other.isFixed ? other.options : [];
    if (code === 'null' || code === 'undefined') {
      side.absence = code;
    } else if (ts.isTypeOfExpression(node) && code !== undefined) {
      const kind = (['string', 'number', 'boolean', 'function', 'object'] as const).find(
        (each) => code === `"${each}"`,
      );
      const operand = this.read(node.expression);
      operand.absence ??= 'undefined';
      if (kind && kind !== 'object') operand.is(kind);
    } else if (!side.isFixed && (other.isFixed || side.serial > other.serial)) {
      side.overlap(other);
    }
  }

  private call(node: ts.CallExpression | ts.NewExpression): Sketch {
    const callee = bare(node.expression);
    const given = node.arguments ?? [];
    const method = ts.isPropertyAccessExpression(callee) && !this.known(callee) ? callee : undefined;
    const receiver = method && this.read(method.expression);
    const args = Array.from(given, (argument) => this.read(argument));
    const call: Call = { args, invoke: (position, ...parameters) => this.invoke(given[position], parameters) };
    const name =
      globalNameOf(callee) ??
      (ts.isIdentifier(callee) && !this.known(callee) && !functionOf(callee) ? callee.text : '');
    const result = callFunction(name, call) ?? (receiver && callMethod(receiver, method.name.text, call));
    if (result) return result;
    // A function that cannot be seen may call the ones that it is handed.
    if (!functionOf(callee)) for (const each of given) if (functionOf(each)) this.invoke(each, []);
    return receiver ? receiver.field(method.name.text).is('function').element() : this.invoke(callee, args);
  }

  private invoke(callee: ts.Expression | undefined, args: readonly Sketch[]): Sketch {
    if (!callee) return new Sketch();
    const known = this.known(bare(callee));
    const code = known instanceof Sketch ? undefined : (known ?? functionOf(callee));
    if (!code) {
      const call = { args: args.slice(0, 1), invoke: () => new Sketch() };
      return callFunction(globalNameOf(callee) ?? '', call) ?? this.read(callee).is('function').element();
    }
    if (this.open.some((each) => each.code === code) || this.callsLeft-- <= 0) return new Sketch();
    code.parameters.forEach(({ name }, position) => this.bind(name, args[position] ?? new Sketch()));
    const results: Sketch[] = [];
    this.open.push({ code, results });
    const value = this.read(code.body);
    this.open.pop();
    return ts.isBlock(code.body) ? likeliest(results) : value;
  }
}

/** Of the values that a choice can give, the one that later code is most likely about. */
const likeliest = (values: readonly Sketch[]): Sketch =>
  values.find(({ isFixed }) => !isFixed) ?? values[0] ?? new Sketch();
