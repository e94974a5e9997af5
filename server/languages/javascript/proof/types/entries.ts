import ts from 'typescript';
import { isAny } from '../../facts/shape-of-type.js';
import type { Term } from '../../forms/symbolic/term.js';
import type { Keyed } from '../../forms/walks/entries.js';
import { isJavaScript } from '../../syntax/parse.js';
import type { Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { isDeclaredWithType, lost, narrower } from './keep.js';
import { areSame, isCovered, spell } from './nested.js';
import { declaredTypeFor } from './reliance.js';
import { widenedTypeOf } from './result.js';

/** `mapKeys` gives a `Map<NewKey, Value>` or a `Record<string, Value>`, with the values of its source. */
export function* proveEntriesType(kind: Keyed, key: Term, source: ts.Expression, trial: Trial): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { site } = change;
  const values = isAny(types.typeOf(source)) ? [] : types.heldBy(types.typeOf(source));
  const code = valueOfLocal(key);
  const keys = code.kind === 'code' ? [widenedTypeOf(code.node, types)] : undefined;
  const isPropertyKey =
    code.kind !== 'code' || types.shapesOf(code.node).every((shape) => /^(string|number|unknown)$/.test(shape));
  const subject = site.kind === 'loop' ? site.collector.place : site.node;
  if (values.length === 0 || (kind === 'record' && !isPropertyKey)) return yield lost(subject);

  const entriesOf = (type: ts.Type): { key?: ts.Type; value: ts.Type } | undefined => {
    if (kind === 'map') return types.entryTypesOf(type);
    const value = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
    return value && { value };
  };
  const creation = site.kind === 'loop' ? site.collector.creation : undefined;
  const was = types.typeOf(creation && ts.isVariableDeclaration(creation) ? creation.name : subject);
  const isDeclared = site.kind === 'loop' && isDeclaredWithType(site.collector);
  const declared = isDeclared ? was : site.kind === 'expression' ? declaredTypeFor(site.node, types) : undefined;
  const wanted = declared && entriesOf(checker.getNonNullableType(declared));
  const fits =
    wanted &&
    isCovered(values, [wanted.value], checker) &&
    (!wanted.key || (keys && isCovered(keys, [wanted.key], checker)));
  if (fits || (declared && isAny(declared))) return;

  const had = isAny(was) ? undefined : entriesOf(was);
  const canWrite = had && !isDeclared && !isJavaScript(source);
  const isSameValue = had !== undefined && !isDeclared && areSame([had.value], values, checker);
  const isSameKey = !had?.key || (keys !== undefined && areSame([had.key], keys, checker));
  if (isSameValue && isSameKey) return;
  // A wider key is kept by the callback's return type, and another value by a cast.
  const keyType =
    canWrite && had.key && keys && isCovered(keys, [had.key], checker) ? spell([had.key], trial) : undefined;
  const isComparable = canWrite && (isCovered([had.value], values, checker) || isCovered(values, [had.value], checker));
  const valueType = isComparable ? spell([had.value], trial) : undefined;
  if (
    (isSameKey || keyType !== undefined) &&
    (isSameValue || (valueType !== undefined && (kind === 'record' || keyType !== undefined)))
  ) {
    if (!isSameKey) trial.kept.keyType = keyType;
    if (!isSameValue)
      trial.kept.resultType =
        kind === 'map' ? `Map<${keyType ?? ''}, ${valueType ?? ''}>` : `Record<string, ${valueType ?? ''}>`;
    return;
  }
  // What was `any` may be used in any way, by code that is in sight unless the result is only handed back.
  const isHandedBack =
    site.kind === 'expression' &&
    !declared &&
    (ts.isReturnStatement(site.node.parent) || ts.isArrowFunction(site.node.parent));
  yield isHandedBack && (isAny(was) || (had && isAny(had.value))) ? narrower(subject) : lost(subject);
}

/** Unlike `valueOf`, this stops at a cast. */
const valueOfLocal = (term: Term): Term =>
  term.kind === 'variable' && term.role === 'local' ? valueOfLocal(term.value) : term;
