/** Reach: the called function exists where the call runs. It does not in code that is taken out of its module. */
import ts from 'typescript';
import { implementationOf } from '../facts/callees.js';
import { runsAtOnce } from '../facts/escape/exposure.js';
import { ValueFlow } from '../facts/escape/flow.js';
import { WHOLE, wrapped } from '../facts/escape/hold.js';
import type { Types } from '../facts/types.js';
import { callTaking } from '../syntax/control-flow.js';
import { literalOf } from '../syntax/literals.js';
import { importOf, type Imported } from '../syntax/modules.js';
import {
  dottedNameOf,
  findAll,
  hasBody,
  hasModifier,
  isAccess,
  isBinary,
  isCallee,
  isWithin,
  keyOfAccess,
  keyOfName,
  methodCallOf,
  quoted,
  rootOf,
} from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { argumentsOfGlobal, bindingOf, functionOf, globalNameOf, isVariableName, originOf } from '../syntax/scopes.js';
import { doubt, refusal, type Objections } from './objection.js';
import type { Trial } from './trial.js';

/** These send a function's text to a page, a worker or a database. */
const SENDS_TEXT = new RegExp(
  '^(evaluate(Handle|All|OnNewDocument|Async)?|\\$\\$?eval|waitForFunction|addInitScript|execute(Async)?Script|' +
    'mapReduce|\\$where|useWebWorker(Fn)?|useWorker|greenlet|createKernel|String)$|' +
    '^(browser|driver|client)\\.execute(Async)?$|^cy\\.origin$|[pP]ool\\.exec$|^Function\\.prototype\\.toString\\.call$',
);

/** A test runner moves these above the imports. */
const RUNS_BEFORE_IMPORTS = /^(jest\.(mock|unstable_mockModule)|(vi|vitest)\.(mock|hoisted))$/;

/** These packages make worklets of the callbacks that they are given, or send their text away. */
const TAKE_FUNCTIONS_AWAY =
  /^(react-native-(reanimated|gesture-handler|worklets(-core)?|vision-camera)|testcafe|serialize-javascript|workerpool)$/;

export function* proveReach({ change, types, manifest }: Trial): Objections {
  if (change.result.of === 'own-rows') return;
  if (isWorklet(change.site.node.getSourceFile().statements))
    yield refusal('out-of-reach', 'the functions of this file are worklets, which run on another thread');
  for (let node: ts.Node = change.site.node; !ts.isSourceFile(node); node = node.parent) {
    const reason = (ts.isFunctionLike(node) || ts.isClassLike(node)) && departureOf(node, types);
    if (reason) yield refusal('out-of-reach', `${reason}, where nothing that this file imports exists`);
    if (
      ts.isSourceFile(node.parent) &&
      isForAPage(node) &&
      manifest()?.packages.some((name) => DRIVES_BROWSERS.test(name))
    )
      yield doubt('out-of-reach', 'this function may be sent into a page, where nothing that this file imports exists');
  }
}

function departureOf(owner: ts.SignatureDeclaration | ts.ClassLikeDeclaration, types: Types): string | undefined {
  if (hasBody(owner) && ts.isBlock(owner.body) && isWorklet(owner.body.statements))
    return 'a worklet runs on another thread';
  const flow = new ValueFlow(0);
  if (ts.isExpression(owner)) flow.follow(owner, WHOLE);
  else if (ts.isObjectLiteralExpression(owner.parent)) flow.follow(owner.parent, wrapped(WHOLE));
  else if (owner.name && ts.isIdentifier(owner.name) && !ts.isClassElement(owner)) flow.bind(owner.name, WHOLE);
  else if (owner.name) for (const use of mentionsOfMember(owner.name)) flow.follow(use, WHOLE);
  return departureIn(flow, types, 2);
}

const isWorklet = (statements: readonly ts.Statement[]): boolean =>
  statements
    .slice(0, 3)
    .some((each) => ts.isExpressionStatement(each) && literalOf(each.expression)?.value === 'worklet');

/** What a chain of calls such as `Gesture.Pan().onEnd` starts from, by the name that its module gives it. */
function importBehind(callee: ts.Expression): Imported | undefined {
  const root = rootOf(callee);
  const start = originOf(root);
  return importOf(root) ?? (ts.isCallOrNewExpression(start) ? importBehind(start.expression) : undefined);
}

const mentionsOfMember = (name: ts.Node): readonly ts.Node[] =>
  uncalledMembersIn(name.getSourceFile()).get(name.getText()) ?? [];

const uncalledMembersIn = remembered((file: ts.SourceFile) => {
  const members = new Map<string, ts.Node[]>();
  for (const each of findAll(file, ts.isPropertyAccessExpression).filter((access) => !isCallee(access))) {
    if (!members.has(each.name.text)) members.set(each.name.text, []);
    members.get(each.name.text)?.push(each);
  }
  return members;
});

/** `calls` says how far to follow the function into methods and other files. */
function departureIn({ uses }: ValueFlow, types: Types, calls: number): string | undefined {
  for (const { kind, node, hold } of uses) {
    if (kind !== 'holds') continue;
    const { parent } = node;
    if (hold.wrappers === 0 && isTurnedIntoText(node)) return `${quoted(parent)} takes the function's text elsewhere`;
    if (ts.isPropertyAssignment(parent) && /^(\$where|\$function|\$accumulator)$/.test(keyOfName(parent.name) ?? ''))
      return 'the database runs the text of this function';
    const call = callTaking(node);
    if (!call || runsAtOnce(node)) continue;
    const [name, last] = [dottedNameOf(call.expression) ?? '', methodCallOf(call)?.name ?? ''];
    if (SENDS_TEXT.test(name) || (last !== 'String' && SENDS_TEXT.test(last)))
      return `${quoted(call.expression)} runs the function's text elsewhere`;
    const imported = importBehind(call.expression);
    if (RUNS_BEFORE_IMPORTS.test(name) || RUNS_BEFORE_IMPORTS.test(`${imported?.name ?? ''}.${last}`))
      return `${quoted(call.expression)} runs before the imports`;
    if (
      TAKE_FUNCTIONS_AWAY.test(imported?.module ?? '') ||
      (name === 'JSON.stringify' && call.arguments?.[1] && !literalOf(call.arguments[1]))
    )
      return `${quoted(call.expression)} may take the function elsewhere`;
    const isUnfollowed = calls > 0 && !functionOf(call.expression) && !globalNameOf(call.expression);
    const parameter =
      isUnfollowed &&
      implementationOf(call.expression, types)?.parameters[call.arguments?.indexOf(node as ts.Expression) ?? -1];
    const further =
      parameter &&
      departureIn(new ValueFlow(0).bind(parameter.name, { ...WHOLE, wrappers: hold.wrappers }), types, calls - 1);
    if (further) return further;
  }
  return undefined;
}

function isTurnedIntoText(node: ts.Node): boolean {
  const { parent } = node;
  if (isAccess(parent)) return parent.expression === node && keyOfAccess(parent) === 'toString';
  const isJoined =
    ts.isArrayLiteralExpression(parent) && isAccess(parent.parent) && keyOfAccess(parent.parent) === 'join';
  const isBlob = ts.isArrayLiteralExpression(parent) && argumentsOfGlobal(parent.parent, 'Blob') !== undefined;
  const isInTemplate = ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent);
  return isJoined || isBlob || isInTemplate || isBinary(parent, ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken);
}

const DRIVES_BROWSERS = /puppeteer|playwright|webdriver/;

/** An exported function that uses a page's globals and nothing of its module, as one must that is sent there. */
function isForAPage(statement: ts.Node): boolean {
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword) || !/\b(document|window)\b/.test(statement.getText()))
    return false;
  const names = findAll(statement, ts.isIdentifier).filter(
    (name) => isVariableName(name) && !ts.isTypeNode(name.parent),
  );
  const isOwn = (name: ts.Node): boolean =>
    bindingOf(name)?.declarations.every((each) => isWithin(each, statement)) ?? true;
  return names.every(isOwn) && names.some((name) => /^(document|window)$/.test(globalNameOf(name) ?? ''));
}
