/** Gathers the declarations and statements that a selection needs, and nothing else of its file. */
import { basename } from 'node:path';
import ts from 'typescript';
import { contains, type Edit } from '../../../engine/edits.js';
import { isLibraryFunction } from '../../../languages/javascript/project/library.js';
import {
  bare,
  dressed,
  hasModifier,
  isAccess,
  isCallback,
  isWritten,
  keyOfAccess,
  spanOf,
} from '../../../languages/javascript/syntax/nodes.js';
import { resolve, type Binding } from '../../../languages/javascript/syntax/scopes.js';
import { isCode } from '../../../languages/javascript/facts/escape/changes.js';
import { historyOf, startsEmpty, type Place, type Step } from './history.js';
import { Linker, unavailable, type Linked } from './linker.js';
import { importBehind, type Import, type Modules } from './modules.js';
import { otherWriterOf } from './other-writers.js';
import { PROBES } from './probes.js';
import { expectWellFormed, type Selection } from './selection.js';
import { usesIn, type Use } from './uses.js';
import type { Choices, Supply, Variable } from './variable.js';

const MAX_PIECES = 500;

export class TooMuchCode extends Error {}

export class Slice {
  readonly file: ts.SourceFile;
  readonly place: Place;
  /** By binding, or by name where there is none. */
  readonly variables = new Map<Binding | string, Variable>();
  /** What the selection itself reads. */
  readonly direct = new Set<Variable>();
  readonly steps = new Set<Step>();
  /** What the script has in place of imports, members of `this`, and whatever is unavailable. */
  readonly edits = new Map<ts.Node, Edit>();
  readonly linker: Linker;
  /** The other files, each with those that it takes something from. */
  readonly importsOf = new Map<ts.SourceFile, Set<ts.SourceFile>>();
  private readonly needsOf = new Map<ts.Node, Set<Variable>>();

  /** `aliases` are the library's functions under the names that a fix gave them. */
  constructor(
    readonly selection: Selection,
    private readonly modules: Modules,
    private readonly choices: Choices,
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    const [first] = selection.nodes;
    const ancestors: ts.Node[] = [];
    ts.findAncestor(first.parent, (node) => ancestors.unshift(node) < 0);
    this.file = first.getSourceFile();
    this.place = { span: selection.span, ancestors };
    this.linker = new Linker(modules);
    for (const node of selection.nodes) this.take(node, this.direct);
  }

  private placeIn(file: ts.SourceFile): Place {
    return file === this.file ? this.place : { span: { start: file.end, end: file.end }, ancestors: [file] };
  }

  /** Adds all that the code needs. */
  private take(code: ts.Node, needs: Set<Variable>, isMember = false): void {
    let own = this.needsOf.get(code);
    if (!own) {
      this.needsOf.set(code, (own = new Set()));
      if (this.needsOf.size > MAX_PIECES)
        throw new TooMuchCode(`It needs more than ${MAX_PIECES} declarations and statements of the project.`);
      expectWellFormed(code.getSourceFile(), spanOf(code));
      for (const use of usesIn(code, isMember)) this.meet(use, own);
    }
    for (const variable of own) needs.add(variable);
  }

  private meet(use: Use, needs: Set<Variable>): void {
    const { node } = use;
    const file = node.getSourceFile();
    switch (use.kind) {
      case 'binding':
        return this.meetBinding(use.binding, node, needs);
      case 'global':
        return this.meetGlobal(use.name, node, needs);
      case 'context': {
        const variable = this.contextVariable(use.name, use.owner, node);
        needs.add(variable);
        const isGetter = variable.supply.kind === 'method' && ts.isGetAccessor(variable.supply.member);
        return this.replace(node, isGetter ? `${variable.local}()` : variable.local);
      }
      case 'require':
        return void this.meetImport({ specifier: use.specifier }, node, needs);
      case 'own-export': {
        const linked = this.linker.exported(file, use.name);
        return this.replace(node, linked ? this.follow(linked, file, needs) : unavailable(`\`${node.getText()}\``));
      }
      case 'unavailable':
        return this.replace(node, unavailable(use.what));
    }
  }

  private replace(node: ts.Node, code: string): void {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const isConstructed = ts.isNewExpression(node.parent) || isAccess(node.parent);
    const text = isConstructed && code.endsWith(')') && !startsStatement(node) ? `(${code})` : code;
    if (!this.edits.has(node))
      this.edits.set(node, { ...spanOf(node), text: isShorthand ? `${node.getText()}: ${text}` : text });
  }

  private meetGlobal(name: string, node: ts.Node, needs: Set<Variable>): void {
    const code = this.choices.given.get(name);
    const alias = this.aliases.get(name) ?? name;
    if (code !== undefined) {
      const base = { name, local: name, scope: this.file, use: node, isData: true };
      needs.add(this.variables.get(name) ?? this.register(name, { ...base, supply: { kind: 'given', code } }));
      this.replace(node, name);
    } else if (isLibraryFunction(alias)) {
      this.replace(node, `${PROBES}.library.${alias}`);
    } else if (!isWritten(node) && !(ts.isTypeOfExpression(node.parent) && this.isSelected(node))) {
      this.replace(node, unavailable(`\`${name}\``, name));
    }
  }

  private isSelected(node: ts.Node): boolean {
    return node.getSourceFile() === this.file && contains(this.selection.span, spanOf(node));
  }

  private meetBinding(binding: Binding, node: ts.Node, needs: Set<Variable>): void {
    if (binding.declarations.every((name) => name !== node && this.isSelected(name))) return;
    const variable = this.variableFor(binding, node);
    const imported = variable.supply.kind === 'file' ? importBehind(binding) : undefined;
    needs.add(variable);
    if (!imported) return;
    variable.local = this.meetImport(imported, node, variable.needs, variable.name);
    variable.isData = this.linker.natureOf(imported, node.getSourceFile()) === 'data';
  }

  /** Gives the code for the import. Where one member of a module is read, as in `math.twice`, only that is taken. */
  private meetImport(imported: Import, node: ts.Node, needs: Set<Variable>, local?: string): string {
    const file = node.getSourceFile();
    const { parent } = dressed(node);
    const isMember =
      imported.name === undefined && isAccess(parent) && bare(parent.expression) === node && !isWritten(parent);
    const name = isMember ? keyOfAccess(parent) : undefined;
    const linked = this.linker.link({ ...imported, name: name ?? imported.name }, file, local);
    this.replace(name === undefined ? node : parent, this.follow(linked, file, needs));
    return name === undefined ? linked.code : `({ get ${JSON.stringify(name)}() { return ${linked.code}; } })`;
  }

  private follow({ code, exports }: Linked, importer: ts.SourceFile, needs: Set<Variable>): string {
    for (const each of exports) {
      const file = (each.kind === 'binding' ? each.binding.scope : each.node).getSourceFile();
      this.importsOf.set(importer, (this.importsOf.get(importer) ?? new Set()).add(file));
      if (each.kind === 'value') this.take(each.node, needs);
      else this.meetExported(each.binding, needs);
    }
    return code;
  }

  private meetExported(binding: Binding, needs: Set<Variable>): void {
    const [name] = binding.declarations as [ts.Identifier];
    const imported =
      this.variables.get(binding)?.local === binding.name || !this.variables.has(binding)
        ? importBehind(binding)
        : undefined;
    const variable = this.variableFor(binding, name);
    needs.add(variable);
    if (imported) {
      // Marks it as under way, in case the import leads back here.
      variable.local = 'undefined';
      variable.local = this.follow(
        this.linker.link(imported, name.getSourceFile()),
        name.getSourceFile(),
        variable.needs,
      );
    }
  }

  private variableFor(binding: Binding, use: ts.Node): Variable {
    const known = this.variables.get(binding);
    if (known) return known;
    const file = binding.scope.getSourceFile();
    const isVisible = resolve(binding.name, this.selection.nodes[0]) === binding;
    const name = isVisible
      ? binding.name
      : `${binding.name} (${file === this.file ? 'outer' : basename(file.fileName)})`;
    const supply = this.supplyFor(name, binding);
    const isData = !isCode(binding) || supply.kind !== 'file';
    const variable = this.register(binding, {
      name,
      local: binding.name,
      scope: binding.scope,
      use,
      binding,
      supply,
      isData,
    });
    for (const step of supply.kind === 'file' ? [...supply.declarations, ...supply.replays] : []) {
      if (this.isSelected(step)) continue;
      this.steps.add(step);
      this.take(step, variable.needs);
    }
    return variable;
  }

  private supplyFor(name: string, binding: Binding): Supply {
    const code = this.choices.given.get(name);
    if (code !== undefined) return { kind: 'given', code };
    const file = binding.scope.getSourceFile();
    const imported = importBehind(binding);
    const imports = imported && this.linker.natureOf(imported, file);
    const setback = this.choices.setbacks.get(name);
    const history = historyOf(binding, this.placeIn(file), imports && (imports === 'data' ? 'data' : 'code'));
    const writer = imported && imports !== 'code' ? otherWriterOf(imported, file, this.modules) : undefined;
    const doubt = setback?.reason ?? history.doubt ?? (writer && `${writer} may have changed it`);
    if (doubt === undefined) return { kind: 'file', ...history };
    const hasStart = imported !== undefined || (history.declarations.length > 0 && !startsEmpty(binding));
    return hasStart && setback?.step !== 'declaration'
      ? { kind: 'file', declarations: history.declarations, replays: [], doubt }
      : { kind: 'sample', reason: doubt };
  }

  private contextVariable(name: string, owner: ts.Node, use: ts.Node): Variable {
    const known = this.variables.get(name);
    if (known) return known;
    const code = this.choices.given.get(name);
    const member = code === undefined ? methodNamed(name, owner) : undefined;
    const reason = name === 'arguments' ? 'it holds the parameters' : 'it belongs to an instance';
    const variable = this.register(name, {
      name,
      local: `${PROBES}_member${this.variables.size}`,
      scope: ts.isClassLike(owner.parent) ? owner.parent : owner,
      use,
      supply: member
        ? { kind: 'method', member }
        : code === undefined
          ? { kind: 'sample', reason }
          : { kind: 'given', code },
      isData: !member,
    });
    if (member) this.take(member, variable.needs, true);
    return variable;
  }

  private register(key: Binding | string, fields: Omit<Variable, 'needs'>): Variable {
    const variable = { ...fields, needs: new Set<Variable>() };
    this.variables.set(key, variable);
    return variable;
  }
}

const startsStatement = (node: ts.Node): boolean =>
  ts.findAncestor(node, ts.isStatement)?.getStart() === node.getStart();

/** The code behind `this.name`, in the class that the owner is a member of. */
function methodNamed(name: string, owner: ts.Node): (Supply & { kind: 'method' })['member'] | undefined {
  const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
  for (const member of ts.isClassLike(owner.parent) ? owner.parent.members : []) {
    if (`this.${member.name?.getText() ?? ''}` !== name || isStatic(member) !== isStatic(owner)) continue;
    if ((ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) && member.body) return member;
    if (ts.isPropertyDeclaration(member) && member.initializer && isCallback(member.initializer)) return member;
  }
  return undefined;
}
