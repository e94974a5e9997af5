/** Decides whether a variable's value at some place follows from the file's text, and by which statements. */
import ts from 'typescript';
import { contains, type Span } from '../../../engine/edits.js';
import { changesTo, isCode } from '../../../languages/javascript/facts/escape/changes.js';
import { runsAtOnce } from '../../../languages/javascript/facts/escape/exposure.js';
import { jumpsOutOf } from '../../../languages/javascript/syntax/control-flow.js';
import { bare, hasModifier, isLoop, spanOf, suspensionsIn, visit } from '../../../languages/javascript/syntax/nodes.js';
import { bindingOf, referencesTo, type Binding } from '../../../languages/javascript/syntax/scopes.js';

/** Where a value is wanted: at the selection, or at the end of an imported module. */
export interface Place {
  readonly span: Span;
  /** The nodes around it, the file first. */
  readonly ancestors: readonly ts.Node[];
}

/** A statement, or one declarator of one, that stands in a block around the place. */
export type Step = ts.Statement | ts.VariableDeclaration;

export interface History {
  /** These give the variable its first value. There are none where only a caller or a loop does. */
  readonly declarations: readonly Step[];
  /** These may change it before the place is reached. */
  readonly replays: readonly Step[];
  /** Why the steps may not give its true value. */
  readonly doubt?: string;
}

export const lineOf = (node: ts.Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

export const blockOf = (step: Step): ts.Node => (ts.isVariableDeclaration(step) ? step.parent.parent : step).parent;

/** `imports` says what the binding is, if it is an import. */
export function historyOf(binding: Binding, place: Place, imports?: 'code' | 'data'): History {
  const names = binding.declarations.filter(({ parent }) => hasValue(parent));
  const outside = names.map((name) => sourceOutsideOf(name, place)).find(Boolean);
  if (names.length === 0 || outside)
    return { declarations: [], replays: [], doubt: outside ?? 'it is only declared here' };

  const declarations = imports ? [] : [...new Set(names.map((name) => stepAround(name, place)))];
  const [first, second] = declarations;
  // A `var` that is set once, on the way to the place, lives no longer than a `let` there would.
  const isSetHere = first && !second && ts.isVariableDeclaration(first) && first.initializer;
  const timeline = new Timeline(isSetHere ? blockOf(first) : binding.scope, place);
  for (const [index, step] of declarations.entries()) {
    if (ts.isFunctionDeclaration(step) || (isSetHere && timeline.isDeferred)) continue;
    if (index === 0 && step.end > place.span.start && !timeline.isDeferred) {
      return { declarations: [], replays: [], doubt: `it gets its value only on line ${lineOf(step)}` };
    }
    if (index > 0 || !(ts.isVariableDeclaration(step) || ts.isDeclarationStatement(step))) timeline.add(step);
  }
  for (const change of changesTo(binding, imports === 'code')) timeline.add(change);
  const replays = [...timeline.replays].filter((step) => step !== first);
  const isLeftToOthers = timeline.isOpen && replays.length === 0 && isExported(binding) && startsEmpty(binding);
  return {
    declarations: isCode(binding) ? declarations : declarations.slice(0, 1),
    replays,
    doubt: timeline.doubt ?? (isLeftToOthers ? 'other files may fill it' : undefined),
  };
}

function hasValue(declaration: ts.Node): boolean {
  if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)) return false;
  if (ts.isFunctionDeclaration(declaration) && !declaration.body) return false;
  return !ts.findAncestor(declaration, (node) => hasModifier(node, ts.SyntaxKind.DeclareKeyword));
}

/** What gives the name its value, if no statement does. */
function sourceOutsideOf(name: ts.Identifier, place: Place): string | undefined {
  const owner = ts.isBindingElement(name.parent) ? ts.walkUpBindingElementsAndPatterns(name.parent) : name.parent;
  if (ts.isParameter(owner)) return 'it is a parameter';
  if (ts.isFunctionExpression(owner) || ts.isClassExpression(owner))
    return 'it names the function around the selection';
  if (!ts.isVariableDeclaration(owner)) return undefined;
  if (ts.isCatchClause(owner.parent)) return 'it is a caught error';
  const loop = owner.parent.parent;
  return isLoop(loop) && place.ancestors.includes(loop) ? 'it changes with each turn of the loop' : undefined;
}

function stepAround(node: ts.Node, { ancestors }: Place): Step {
  const isStep = (each: ts.Node): boolean => {
    const statement = ts.isVariableDeclaration(each) ? each.parent.parent : each;
    if (statement !== each && !ts.isVariableStatement(statement)) return false;
    return ts.isStatement(statement) && 'statements' in statement.parent && ancestors.includes(statement.parent);
  };
  return ts.findAncestor(node, isStep) as Step;
}

/** Whether its first value says nothing about what it will hold. */
export function startsEmpty({ declarations }: Binding): boolean {
  const declaration = declarations[0]?.parent;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  const start = declaration.initializer
    ? bare(declaration.initializer)
        .getText()
        .replace(/\s+|<.*>/g, '')
    : '';
  return /^(|\[\]|\{\}|null|undefined|new\w+(\(\))?|Object\.create\(null\))$/.test(start);
}

function isExported(binding: Binding): boolean {
  const isExport = (node: ts.Node): boolean =>
    hasModifier(node, ts.SyntaxKind.ExportKeyword) || ts.isExportSpecifier(node) || ts.isExportAssignment(node);
  if (!ts.isSourceFile(binding.scope)) return false;
  return (
    binding.declarations.some((name) => ts.findAncestor(name, isExport)) ||
    referencesTo(binding).some((use) => isExport(use.parent) || isInCommonExport(use))
  );
}

function isInCommonExport(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isCallExpression(each));
  return !!statement && /^(module\.)?exports\b[\w.$]*\s*=/.test(statement.getText());
}

/** Whether the step can `return`, `break`, `continue` or `yield` its way past the place. */
const jumpsOut = (step: Step): boolean => jumpsOutOf(step).length > 0 || suspensionsIn(step).some(ts.isYieldExpression);

/** Sorts the changes to one variable into those before the place, those after it, and those that could be either. */
class Timeline {
  readonly replays = new Set<Step>();
  doubt: string | undefined;
  /** Whether the place is in a function that may be called at any time in the variable's life. */
  readonly isDeferred: boolean;
  /** Whether other files may have run code of this one by then. */
  readonly isOpen: boolean;
  /** The ancestors of the place that can run more than once in the variable's life. */
  private readonly repeated: readonly ts.Node[];
  private readonly seen = new Set<ts.Node>();

  constructor(
    scope: ts.Node,
    private readonly place: Place,
  ) {
    const inner = place.ancestors.slice(place.ancestors.indexOf(scope) + 1);
    const defers = (node: ts.Node): boolean => ts.isFunctionLike(node) || ts.isClassLike(node);
    const start = inner.findIndex((node) => defers(node) || isLoop(node));
    this.repeated = start < 0 ? [] : inner.slice(start);
    this.isDeferred = inner.some((node) => defers(node) && !runsAtOnce(node));
    this.isOpen = this.isDeferred || place.span.start >= scope.getSourceFile().end;
  }

  /** `carries` says that the node may keep the changing function for later, in place of calling it. */
  add(change: ts.Node, carries = false): void {
    const { span } = this.place;
    if (this.seen.has(change) || contains(span, spanOf(change))) return;
    this.seen.add(change);
    const step = stepAround(change, this.place);
    const isBefore = step.end <= span.start;
    const postpones = (node: ts.Node): boolean =>
      (ts.isFunctionLike(node) && !runsAtOnce(node)) || ts.isClassLike(node);
    const isPostponed = !!ts.findAncestor(change.parent, (node) => (node === step.parent ? 'quit' : postpones(node)));
    const holders = isPostponed || carries ? namesDeclaredBy(step) : [];

    if (this.repeated.some((node) => contains(spanOf(node), spanOf(change)))) return this.distrust(change);
    for (const holder of holders) {
      if (this.isOpen && isExported(holder)) this.distrust(change);
      for (const use of referencesTo(holder)) this.add(use, true);
    }
    if (holders.length > 0 && holders.every(isCode)) return;
    if (isBefore && !jumpsOut(step) && !(isPostponed && holders.length === 0)) this.replays.add(step);
    else if (change.end <= span.start || this.isDeferred) this.distrust(change);
  }

  private distrust(change: ts.Node): void {
    this.doubt ??= `line ${lineOf(change)} may have changed it`;
  }
}

function namesDeclaredBy(step: Step): Binding[] {
  const names: Binding[] = [];
  const pattern = (step as ts.NamedDeclaration).name;
  if (pattern) visit(pattern, (node) => names.push(...[bindingOf(node) ?? []].flat()));
  return names;
}
