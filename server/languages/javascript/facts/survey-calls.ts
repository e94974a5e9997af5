/** The effects of one call: of a built-in, of a well-known package, or of code in the project. */
import ts from 'typescript';
import { isStandard } from '../project/standard-library.js';
import { literalOf } from '../syntax/literals.js';
import { mentions } from '../syntax/mentions.js';
import { bare, findAll, hasBody, hasModifier, methodCallOf, type MethodCall } from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { functionOf, globalNameOf, originOf } from '../syntax/scopes.js';
import {
  CHANGE_KEYED,
  CHANGE_LISTS,
  conductOfGlobal,
  conductOfMethod,
  isStatelessRegex,
  READS_ONLY,
  TAKE_CALLBACKS,
  TOTAL_AS_USUALLY_CALLED,
  type Conduct,
} from './built-ins.js';
import { classOf, implementationOf, mayBeOverridden } from './callees.js';
import { Origins } from './escape/origins.js';
import { conductOfImport, conductOfInstalled, functionsInSchema } from './packages.js';
import { isPrimitive, withoutNullish } from './shape.js';
import type { Survey } from './survey.js';
import { tamperingWith } from './tampering.js';

type Call = ts.CallExpression | ts.NewExpression;

/** Without a `call`, the callee is one that a built-in calls back, or the tag of a template. */
export function surveyCall(survey: Survey, callee: ts.Expression, frame: ts.Node, call?: Call): void {
  const args: readonly ts.Expression[] = call?.arguments ?? [];
  const global = globalNameOf(callee);
  const conduct =
    (global === undefined ? undefined : conductOfGlobal(global, call ? args.length : 1)) ?? conductOfImport(callee);
  const method = call && methodCallOf(call);
  if (conduct) return surveyKnown(survey, conduct, callee, frame, call);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  if (global === 'Object.assign' && args[0]) {
    survey.change(args[0], 'any', frame);
    for (const each of args.slice(1)) survey.inspect(each, 'any', frame);
    return undefined;
  }
  if (call && method && surveyBuiltInMethod(survey, method, call, frame)) return undefined;
  if (!functionOf(callee) && surveyInstalled(survey, callee, frame, call)) return undefined;
  return (call && ts.isNewExpression(call) ? surveyConstruction : surveyUserCode)(survey, callee, args, frame);
}

function surveyInstalled(survey: Survey, callee: ts.Expression, frame: ts.Node, call?: Call): boolean {
  const conduct = conductOfInstalled(callee, call, survey.types);
  const held = conduct && functionsInSchema(callee, survey.types);
  if (!conduct || !held) return false;
  surveyKnown(survey, conduct, callee, frame, call);
  for (const each of held) surveyCall(survey, each, each);
  return true;
}

function surveyKnown(
  survey: Survey,
  { kind, takes }: Conduct,
  callee: ts.Expression,
  frame: ts.Node,
  call?: Call,
): void {
  const { effects, types } = survey;
  const args: readonly ts.Expression[] = call?.arguments ?? [];
  if (kind === 'noticeable') effects.noticeable.push(callee);
  if (globalNameOf(callee) === 'JSON.stringify')
    for (const each of serialisersIn(callee.getSourceFile())) survey.follow(each, frame, callee);
  if (kind !== 'total' && (!call || args.length > 0)) effects.risks.push({ unless: 'never', node: call ?? callee });
  for (const [position, each] of args.entries()) {
    if (takes === 'keeps' || literalOf(each)) continue;
    if (takes === 'converts' || (takes === 'opens' && position > 0)) survey.convert(each, frame);
    else if (takes === 'opens') {
      effects.risks.push({ unless: 'present', node: each });
      survey.inspect(each, 'any', frame);
    } else if (takes === 'iterates') {
      if (position > 0) surveyCall(survey, each, frame);
      else if (!ts.isObjectLiteralExpression(bare(each))) survey.iterate(each, frame);
    } else {
      const shapes = types.shapesOf(each);
      const mayBeCalled =
        shapes.includes('function') || (position > 0 && shapes.includes('unknown') && !globalNameOf(callee));
      if (mayBeCalled) surveyCall(survey, each, frame);
      else survey.inspect(each, 'deep', frame);
    }
  }
}

const serialisersIn = remembered((file: ts.SourceFile) =>
  file.text.includes('toJSON')
    ? findAll(file, hasBody).filter((each) => ts.getNameOfDeclaration(each)?.getText() === 'toJSON')
    : [],
);

/** Most files have no subclass of a collection, and no proxy, which spares a search for each method's receiver. */
const mayTamper = mentions(/\bextends\s+(Array|Map|Set)\b|\bProxy\b/);

function surveyBuiltInMethod(
  survey: Survey,
  { receiver, name, args }: MethodCall,
  call: Call,
  frame: ts.Node,
): boolean {
  const { effects, types } = survey;
  const shapes = withoutNullish(types.shapesOf(receiver));
  const conducts = shapes.map((shape) => conductOfMethod(shape, name));
  // On an untyped receiver, `push` is as good as a visible change, though `trim` proves nothing.
  const mayChange = shapes.includes('unknown') && (CHANGE_LISTS.has(name) || CHANGE_KEYED.has(name));
  const part = shapes.includes('date') ? 'time' : 'contents';
  if (mayChange || conducts.includes('changes')) survey.change(receiver, part, frame);
  if (conducts.includes(undefined)) {
    if (shapes.includes('unknown')) survey.inspect(receiver, part, frame);
    else if (isReadOnlyStandard(call.expression, survey)) {
      effects.risks.push({ unless: 'never', node: call });
      for (const each of [receiver, ...args]) survey.inspect(each, 'any', frame);
      return true;
    }
    return false;
  }

  survey.inspect(
    receiver,
    /^(flat|join|toString)$/.test(name) && shapes.includes('array') && !holdsPrimitives(receiver, survey)
      ? 'deep'
      : part,
    frame,
  );
  if (mayTamper(call.getSourceFile()) && tamperingWith(receiver, new Origins(types)))
    effects.opaque.push(call.expression);
  if (shapes.includes('regexp') && !isStatelessRegex(receiver)) effects.noticeable.push(call.expression);
  if (name === 'join' && !holdsPrimitives(receiver, survey)) effects.opaque.push(call.expression);
  if (conducts.includes('partial') && !isCalledSafely(name, args)) effects.risks.push({ unless: 'never', node: call });
  if (name === 'concat') for (const each of args) survey.inspect(each, 'contents', frame);
  const callback = TAKE_CALLBACKS.has(name) ? args[0] : name.startsWith('replace') ? args[1] : undefined;
  if (callback && !types.shapesOf(callback).every(isPrimitive)) surveyCall(survey, callback, frame);
  return true;
}

const holdsPrimitives = (list: ts.Expression, { types }: Survey): boolean => types.contentsOf(list).every(isPrimitive);

function isCalledSafely(name: string, [first, second]: readonly ts.Expression[]): boolean {
  const literal = first && literalOf(first)?.value;
  if (TOTAL_AS_USUALLY_CALLED.has(name))
    return (
      !first || (!second && typeof literal === 'number' && literal >= (name === 'toString' ? 2 : 0) && literal <= 36)
    );
  if (name === 'replaceAll') return typeof literal === 'string';
  if (/^(match|search)$/.test(name)) return first !== undefined && ts.isRegularExpressionLiteral(originOf(first));
  return name.startsWith('reduce') ? second !== undefined : /^(localeCompare|toSorted)$/.test(name) && !second;
}

const isReadOnlyStandard = (callee: ts.Expression, { types }: Survey): boolean =>
  types
    .declarationsOf(bare(callee))
    .some(
      (member) =>
        isStandard(member) &&
        ts.isInterfaceDeclaration(member.parent) &&
        READS_ONLY.test(`${member.parent.name.text}.${ts.getNameOfDeclaration(member)?.getText() ?? ''}`),
    );

function surveyUserCode(survey: Survey, callee: ts.Expression, args: readonly ts.Expression[], frame: ts.Node): void {
  const implementation = implementationOf(callee, survey.types);
  if (implementation) survey.follow(implementation, frame, callee);
  for (const node of args) survey.effects.risks.push({ unless: 'as-declared', node });
  if (
    implementation &&
    !mayBeOverridden(callee, implementation, survey.types) &&
    !ts.getDecorators(implementation as ts.HasDecorators)
  )
    return;
  survey.effects.opaque.push(callee);
  for (const each of args) if (functionOf(each)) surveyCall(survey, each, frame);
}

/** A class's constructor and fields, and then those of what it extends. */
function surveyConstruction(
  survey: Survey,
  callee: ts.Expression,
  args: readonly ts.Expression[],
  frame: ts.Node,
): void {
  const made = classOf(callee, survey.types);
  if (!made || ts.getDecorators(made)) return void survey.effects.opaque.push(callee);
  for (const node of args) survey.effects.risks.push({ unless: 'as-declared', node });
  if (survey.constructing.has(made)) return;
  survey.constructing.add(made);
  for (const member of made.members.filter((each) => !hasModifier(each, ts.SyntaxKind.StaticKeyword))) {
    if (ts.isConstructorDeclaration(member) && hasBody(member)) {
      survey.constructing.add(member);
      survey.follow(member, frame, callee);
    } else if (ts.isPropertyDeclaration(member) && member.initializer) survey.run(member.initializer, member);
  }
  const base = made.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
  if (base && !globalNameOf(base)?.endsWith('Error')) surveyConstruction(survey, base, [], frame);
}
