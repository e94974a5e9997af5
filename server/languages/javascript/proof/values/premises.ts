import ts from 'typescript';
import { implementationOf } from '../../facts/callees.js';
import { noEffects, type Effects, type Touch } from '../../facts/effects.js';
import { isPresent } from '../../facts/presence.js';
import { isPrimitive, TYPED, withoutNullish } from '../../facts/shape.js';
import type { Types } from '../../facts/types.js';
import { usesFurtherArguments } from '../../forms/symbolic/callback.js';
import { valueOf } from '../../forms/symbolic/substitute.js';
import type { Term } from '../../forms/symbolic/term.js';
import { literalOf } from '../../syntax/literals.js';
import { bare, isBinary, isCallback, methodCallOf, quoted } from '../../syntax/nodes.js';
import type { Premise } from '../change.js';
import { doubt, refusal, type Objection, type Objections } from '../objection.js';
import { proveUndisturbed } from '../timing/inertia.js';
import type { Trial } from '../trial.js';
import { proveSize, proveWhole } from './counts.js';
import { inheritance, proveSameGaps } from './gaps.js';
import { proveKind } from './index.js';

export function* provePremise(premise: Premise, trial: Trial): Objections {
  const { types } = trial;
  const differs = (reason: string): Objection => doubt('values-differ', reason);
  switch (premise.that) {
    case 'spread-overrides-nothing': {
      const { spread, keys } = premise;
      const overrides = keys.some((key) => types.declarationsOfProperty(spread.expression, key).length > 0);
      return yield (overrides ? refusal : doubt)(
        'values-differ',
        `${quoted(spread)} may override the properties before it`,
      );
    }
    case 'spread-copied':
      return yield differs(`${quoted(premise.node)} may be inherited, and then the spread left it out`);
    case 'boolean':
      return yield differs(`${quoted(premise.node)} may not be a boolean`);
    case 'takes-one-argument':
      return yield* proveUnary(premise.node, types);
    case 'module-does-nothing':
      if (!premise.module.statements.some(runsOnImport)) return;
      return yield doubt(
        'order-matters',
        `the module of ${quoted(premise.node)} runs code, and may no longer be imported`,
      );
    case 'compares-strictly':
      return yield* proveStrict(premise.keys, premise.by, types);
    case 'still-as-long': {
      const named = trial.effectsOf({ run: [premise.list] });
      const reader: Effects = { ...named, inspects: [{ object: premise.list, part: 'contents' }, ...named.inspects] };
      return yield* proveUndisturbed(reader, premise.since.length > 0 ? [{ run: premise.since }] : [], trial);
    }
    case 'unchanged-by-rounds': {
      const inspects = premise.lists.map((object): Touch => ({ object, part: 'contents' }));
      return yield* proveUndisturbed({ ...noEffects(), inspects }, trial.change.rounds ?? [], trial);
    }
    case 'indexable':
      return yield* proveKind(premise.pattern, ['array', ...TYPED], 'an array', types);
    case 'same-gaps':
      return yield* proveSameGaps(premise.fill, types);
    case 'searches-plainly': {
      // A reactive array is a proxy whose `indexOf` also finds an object by the view that it hands out.
      const { list } = premise;
      if (
        types.contentsOf(list).every(isPrimitive) ||
        trial.escape.origins.of(list).every(({ kind }) => kind === 'made')
      )
        return;
      return yield doubt(
        'wrong-container',
        `${quoted(list)} holds objects, and may be a proxy with an \`indexOf\` of its own`,
      );
    }
    case 'whole-number':
      return yield* proveWhole(premise.node, types);
    case 'matrix-size':
      return yield* proveSize(premise.node, types);
    case 'primitive':
      return yield* proveKind(premise.node, ['number', 'string', 'boolean'], 'a number or a string', types);
    case 'not-proto':
      if (cannotBeProto(premise.key)) return;
      return yield differs('a new key `__proto__` would be kept as a key, where it set the prototype');
    case 'inherits-no-keys':
      return yield inheritance(premise.node);
    case 'rectangular':
      return yield doubt('ragged', `if the rows of ${quoted(premise.node)} differ in length, it will throw`);
    case 'indices-in-range':
      return yield differs(`${quoted(premise.node)} may hold an index outside the array, which would now be dropped`);
    case 'sums-from-zero': {
      const shapes = types.contentsOf(premise.node);
      if (shapes.some((shape) => shape !== 'number' && shape !== 'unknown'))
        yield refusal(
          'values-differ',
          `${quoted(premise.node)} holds more than numbers, so its sum cannot start from 0`,
        );
      const first = shapes.includes('unknown') ? 'is no number' : 'is -0';
      return yield differs(`the sum now starts from 0, which shows if the first element ${first}`);
    }
  }
}

function* proveUnary(callee: ts.Expression, types: Types): Objections {
  const implementation = implementationOf(callee, types);
  // A method that is given by name is called without its `this`, which it would now get.
  const isPlain = implementation && ts.isIdentifier(callee) && !usesFurtherArguments(implementation);
  if (!isPlain)
    yield doubt('callback-context', `${quoted(callee)} may use the further arguments that it no longer gets`);
}

const runsOnImport = (statement: ts.Statement): boolean =>
  ts.isImportDeclaration(statement)
    ? !statement.importClause
    : !ts.isDeclarationStatement(statement) &&
      !(
        ts.isVariableStatement(statement) &&
        statement.declarationList.declarations.every(
          ({ initializer: value }) => !value || isCallback(value) || literalOf(value),
        )
      );

function* proveStrict(keys: readonly ts.Expression[], by: '==' | 'lodash', types: Types): Objections {
  const reason =
    by === '=='
      ? `\`==\` also matches keys of different types, such as 1 and '1'`
      : `${keys.map(quoted).join()} may be an object, which lodash compares by its contents`;
  const perKey = keys.map((key) => types.shapesOf(key));
  const shapes = new Set(perKey.flatMap(withoutNullish).filter((shape) => shape !== 'unknown'));
  if (shapes.size > 1 || [...shapes].some((shape) => shape !== 'string' && shape !== 'number'))
    yield refusal('values-differ', reason);
  if (perKey.flat().includes('unknown') || keys.every((key) => !isPresent(key, types)))
    yield doubt('values-differ', reason);
}

function cannotBeProto(key: Term): boolean {
  const value = valueOf(key);
  if (value.kind !== 'code') return false;
  const rulesOut = (expression: ts.Expression): boolean => {
    const node = bare(expression);
    if (isBinary(node, ts.SyntaxKind.PlusToken)) return rulesOut(node.left) || rulesOut(node.right);
    const fixed = ts.isTemplateExpression(node)
      ? [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      : ts.isStringLiteralLike(node)
        ? [node]
        : [];
    return fixed.some(({ text }) => !'__proto__'.includes(text));
  };
  return rulesOut(value.node) || methodCallOf(value.node)?.name === 'toUpperCase';
}
