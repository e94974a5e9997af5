/** Whether code that cannot be seen can get at an object which the file makes, by the time that some site has run. */
import ts from 'typescript';
import { callTaking } from '../../syntax/control-flow.js';
import { enclosingFunction, findAll, isCallee, isLoop, isThis, isWithin, methodCallOf } from '../../syntax/nodes.js';
import { remembered } from '../../syntax/remembered.js';
import { globalNameOf } from '../../syntax/scopes.js';
import { TAKE_CALLBACKS } from '../built-ins.js';
import { ValueFlow, type Use } from './flow.js';
import { WHOLE } from './hold.js';

export const flowFrom = remembered((made: ts.Expression): ValueFlow => new ValueFlow(0).follow(made, WHOLE));

/** Whether the function has run by the end of the expression that it is written in. */
export function runsAtOnce(node: ts.Node): boolean {
  const call = callTaking(node);
  if (!call) return isCallee(node);
  return TAKE_CALLBACKS.has(methodCallOf(call)?.name ?? '') || globalNameOf(call.expression) === 'Array.from';
}

/** The functions and classes around the node, inside those around `other`, whose code may run at any time. */
export function deferralsOf(node: ts.Node, other: ts.Node): ts.Node[] {
  const deferrals: ts.Node[] = [];
  for (let each = node.parent; !ts.isSourceFile(each) && !isWithin(other, each); each = each.parent) {
    if (ts.isFunctionLike(each) ? !runsAtOnce(each) : ts.isPropertyDeclaration(each)) deferrals.push(each);
  }
  return deferrals;
}

/** Whether the object, or a function that changes it, may be in the hands of unseen code while the site runs. */
export function isExposed(made: ts.Expression, site: ts.Node): boolean {
  const hasMethods = ts.isObjectLiteralExpression(made) && made.properties.some(usesOwnThis);
  const isLater = laterThan(site, made);
  return hasMethods || flowFrom(made).uses.some((use) => exposes(use, made) && !isLater(use));
}

const usesOwnThis = (member: ts.Node): boolean =>
  findAll(member, isThis).some((each) => isWithin(enclosingFunction(each) ?? each.getSourceFile(), member));

function exposes({ kind, node, hold }: Use, made: ts.Expression): boolean {
  if (kind !== 'changes') return kind !== 'holds';
  // A function that is handed the object changes it within that call, unless it leaves a closure to do so.
  const inCallee = hold.call && !isWithin(node, hold.call) ? 1 : 0;
  const isResumable = (enclosingFunction(made) as ts.FunctionLikeDeclaration | undefined)?.asteriskToken !== undefined;
  return isResumable || deferralsOf(hold.call ?? node, made).length > 0 || deferralsOf(node, made).length > inCallee;
}

/** A test of whether a use of the object that the site sees comes only once the site is done with it. */
function laterThan(site: ts.Node, made: ts.Expression): (use: Use) => boolean {
  const owner = ts.findAncestor(made.parent, (each) => ts.isFunctionLike(each) && isWithin(site, each));
  const lifetime = ts.findAncestor(made, (each) => each === owner || (isLoop(each) && isWithin(site, each)));
  // A variable that outlives one call or round can show the site an object of an earlier one.
  const outlives = lifetime && [...flowFrom(made).variables].some(({ scope }) => !isWithin(scope, lifetime));
  const isInOneRun = deferralsOf(site, made).length + deferralsOf(made, site).length === 0;
  if (outlives || !isInOneRun || made.getSourceFile() !== site.getSourceFile()) return () => false;

  let repeated = site;
  for (let each = site; !isWithin(made, each); each = each.parent)
    if (isLoop(each) || ts.isFunctionLike(each)) repeated = each;
  return ({ node, hold }) => {
    if (hold.returnedBy) return hold.returnedBy === owner;
    const moment = hold.call ?? node;
    const isHoisted = deferralsOf(moment, made).some(ts.isFunctionDeclaration);
    return moment.end > repeated.end && !isHoisted && isWithin(moment, owner ?? site.getSourceFile());
  };
}
