/** The part of a file that a selection needs, and where each of its inputs comes from. */
import type { Failure, Input } from '../../../../shared/preview.js';
import { contains } from '../../../engine/edits.js';
import { Lines } from '../../../engine/lines.js';
import { declarationOf, typeOf } from '../../../languages/scala/facts/types.js';
import { parseStatement } from '../../../languages/scala/syntax/parse.js';
import {
  importedPathOf,
  importersAt,
  isReference,
  isWildcard,
  lookUp,
  type Binder,
} from '../../../languages/scala/syntax/scopes.js';
import {
  ancestorsOf,
  holdsStatements,
  is,
  subtreeOf,
  textOf,
  type Node,
} from '../../../languages/scala/syntax/tree.js';
import { historyOf, writerOf } from './history.js';
import { concerns, isOptional, mayApplyImplicitly } from './members.js';
import { hintsIn, sampleOf, sampleOfWritten, standInFor } from './samples.js';
import type { Selection } from './selection.js';
import { Unplannable } from './unplannable.js';

export interface Variable extends Omit<Input, 'text'> {
  /** Absent for a name that the file does not declare. */
  readonly binder?: Binder;
  /** Whether `code` stands in for whatever the file says of it. */
  readonly isSupplied: boolean;
  /** The type to declare it with. */
  readonly type?: Node;
}

const STANDARD = /^(scala|java|javax|collection|math|util|annotation|concurrent|mutable|immutable)(\.|$)/;

export class Slice {
  /** Statements, importees, wildcard importers and type parameters, all of scopes around the selection. */
  readonly needed = new Set<Node>();
  /** The members of needed classes and objects that nothing needs. */
  readonly omitted = new Set<Node>();
  readonly variables = new Map<Binder | string, Variable>();
  /** Every name that the needed code has in it. */
  readonly names = new Set<string>();
  /** The first name that has no value. */
  failure: Failure | undefined;
  private collections = 0;

  constructor(
    readonly selection: Selection,
    private readonly given: ReadonlyMap<string, string>,
  ) {
    const { preamble, subject } = selection;
    for (const node of [...preamble, subject]) this.read(node);
    for (const importer of importersAt(subject)) this.readWildcard(importer);
    const neighbours = ancestorsOf(subject)
      .flatMap((scope) => (holdsStatements(scope) ? scope.stats : []))
      .filter((each) => !is(each.parent, 'Term.Block') || each.end <= selection.span.start);
    for (let known = 0; known < this.names.size;) {
      known = this.names.size;
      for (const each of neighbours) if (mayApplyImplicitly(each, this.names)) this.need(each);
      for (const member of this.omitted) {
        if (concerns(member, this.names) && this.omitted.delete(member)) this.read(member);
      }
    }
    for (const node of this.needed) if (is(node, 'Defn.Object')) this.doubtState(node);
  }

  private doubtState(binder: Node<'Defn.Object'>): void {
    const writer = writerOf(binder, this.names, this.selection);
    if (!writer) return;
    const note = `as it starts, and line ${lineOf(writer)} may change it`;
    this.variables.set(binder, { name: binder.name.value, binder, isSupplied: false, origin: 'sample', note });
  }

  private need(node: Node): void {
    if (this.needed.has(node) || contains(this.selection.span, node)) return;
    this.needed.add(node);
    if (!is(node, 'Importee.Name', 'Importee.Rename', 'Importer', 'Type.Param')) this.read(node);
  }

  private read(node: Node): void {
    if (is(node, 'Term.Name', 'Type.Name')) this.names.add(node.value).add(node.value.replace(/=$/, ''));
    if (isReference(node)) this.resolve(node.value, lookUp(node.value, node, 'term'), node);
    else if (is(node, 'Type.Name') && !isOwnName(node)) {
      this.resolve(node.value, lookUp(node.value, node, 'type'), node);
    } else if (is(node, 'Term.Select') && is(node.qual, 'Term.This')) {
      this.resolve(node.name.value, declarationOf(node), node);
    }
    for (const child of node.children) {
      if (isOptional(child) && !contains(this.selection.span, child)) this.omitted.add(child);
      else this.read(child);
    }
  }

  private resolve(name: string, binder: Binder | undefined, use: Node): void {
    if (!binder) return is(use, 'Type.Name') ? undefined : void this.takeGiven(name, undefined, use);
    if (this.variables.has(binder) || !this.isAround(binder)) return;
    if (is(binder, 'Importee.Name', 'Importee.Rename')) return this.resolveImport(name, binder, use);
    if (is(binder, 'Type.Param')) {
      const bound = this.needed.has(binder) ? undefined : standInFor(binder);
      this.need(binder);
      return bound && this.read(bound);
    }
    if (is(binder, 'Pat.Var', 'Term.Param', 'Decl.Def')) return this.resolveVariable(name, binder, use);
    if (is(binder, 'Defn.Object') && this.takeGiven(name, binder, use)) return;
    // Overloads and companions go together.
    for (const each of binder.parent?.children ?? []) if ('name' in each && each.name.value === name) this.need(each);
  }

  /** Whether a scope around the selection declares it. What is declared inside needed code comes along with that. */
  private isAround(binder: Binder): boolean {
    const { span, subject } = this.selection;
    return !contains(span, binder) && ancestorsOf(subject).includes(scopeOf(binder));
  }

  private resolveImport(name: string, importee: Node, use: Node): void {
    const importer = importee.parent;
    if (!is(importer, 'Importer') || (!is(use, 'Type.Name') && this.takeGiven(name, importee, use))) return;
    if (this.isAtHand(importer)) {
      if ('name' in importee) this.names.add(importee.name.value);
      this.read(importer.ref);
      return this.need(importee);
    }
    this.failure ??= {
      kind: 'unavailable',
      message: `\`${name}\` is imported from \`${importedPathOf(importer)}\`. A preview has only this file and the standard library.`,
      ...(!is(use, 'Type.Name') && { missing: name }),
    };
  }

  private readWildcard(importer: Node<'Importer'>): void {
    if (!isWildcard(importer) || !this.isAtHand(importer) || /_Unchain/.test(importedPathOf(importer))) return;
    this.read(importer.ref);
    this.need(importer);
  }

  private isAtHand(importer: Node<'Importer'>): boolean {
    const path = importedPathOf(importer);
    const binder = lookUp(path.replace(/\..*/, ''), importer, 'term');
    if (is(binder?.parent, 'Importer')) return this.isAtHand(binder.parent);
    return binder ? is(binder, 'Defn.Object', 'Defn.Class', 'Defn.Enum') : STANDARD.test(path);
  }

  private resolveVariable(name: string, binder: Binder, use: Node): void {
    if (this.takeGiven(name, binder, use)) return;
    const statement = ancestorsOf(binder).find(({ parent }) => parent === scopeOf(binder));
    if (!is(statement, 'Defn.Val', 'Defn.Var')) {
      const note = is(binder, 'Term.Param') ? 'a parameter' : 'the file does not give it one value';
      if (this.takeSample(name, binder, use, note)) return;
      const message = `No sample can be made for \`${name}\`, because this file does not show enough of its type.`;
      this.failure ??= { kind: 'unavailable', message, missing: name };
      return;
    }
    const { replays, unknown } = historyOf(binder, scopeOf(binder), this.selection);
    const doubt =
      unknown && (unknown === binder ? 'other code may change it' : `line ${lineOf(unknown)} may change it`);
    const startsEmpty = /(\.empty\b.*|\(\)|\bNil|= _|\bnull)$/.test(textOf(statement)) && replays.length === 0;
    if (doubt && startsEmpty && this.takeSample(name, binder, use, doubt)) return;
    const lines = [...new Set(replays.map(lineOf))];
    const filled = lines.length > 0 ? `after line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}` : undefined;
    this.variables.set(binder, {
      name,
      binder,
      isSupplied: false,
      origin: doubt ? 'sample' : 'file',
      note: doubt ?? filled,
    });
    for (const each of [statement, ...replays]) this.need(each);
  }

  private takeGiven(name: string, binder: Binder | undefined, use: Node): boolean {
    const code = this.given.get(name)?.replace(/[\s;]+$/, '');
    if (code === undefined) return false;
    const written = binder && writtenTypeOf(binder);
    // A type that has no sample is not at hand, and the given value may be of any other.
    const isAtHand = written && sampleOfWritten(written, { numbers: [], strings: [], rank: 0 }) !== undefined;
    this.supply({ name, binder, origin: 'given', code, isSupplied: true, type: isAtHand ? written : undefined }, use);
    return true;
  }

  private takeSample(name: string, binder: Binder, use: Node, note: string): boolean {
    const { preamble, subject } = this.selection;
    const hints = { ...hintsIn([...preamble, subject]), rank: this.collections };
    const type = writtenTypeOf(binder);
    const code = type ? sampleOfWritten(type, hints) : sampleOf(typeOf(use), hints);
    if (code === undefined) return false;
    if (/^[\w.]+\(.*,/.test(code)) this.collections++;
    this.supply({ name, binder, origin: 'sample', code, note, isSupplied: true, type }, use);
    return true;
  }

  private supply(variable: Variable & { readonly code: string }, use: Node): void {
    const { name, binder, code, type } = variable;
    if (this.variables.has(binder ?? name)) return;
    const expression = parseStatement(code, use.source);
    if (!expression || !/^(Term|Lit)\./.test(expression.type)) {
      throw new Unplannable('syntax', `The value for ${name} is not one Scala expression.`);
    }
    this.variables.set(binder ?? name, variable);
    if (type) this.read(type);
    // The code sees the file's classes and imports, but none of its variables.
    for (const node of subtreeOf(expression).filter((each) => is(each, 'Term.Name', 'Type.Name'))) {
      this.names.add(node.value);
      const named = lookUp(node.value, use, is(node, 'Type.Name') ? 'type' : 'term');
      if (named && /^(Importee|Defn\.(?!Def))/.test(named.type)) this.resolve(node.value, named, node);
    }
  }
}

const isOwnName = (node: Node): boolean =>
  node.parent !== undefined && 'name' in node.parent && node.parent.name === node;

/** The block, class, method, function, case or `for` in which a binder is in force. */
export function scopeOf(binder: Binder): Node {
  const isScope = (node: Node): boolean =>
    is(binder, 'Term.Param', 'Type.Param')
      ? !/Clause|Ctor\.Primary/.test(node.type)
      : holdsStatements(node) || is(node, 'Case', 'Term.For', 'Term.ForYield');
  return ancestorsOf(binder).find(isScope) ?? binder;
}

function writtenTypeOf(binder: Binder): Node | undefined {
  const { parent } = binder;
  if (is(binder, 'Term.Param')) return is(binder.decltpe, 'Type.ByName') ? binder.decltpe.tpe : binder.decltpe;
  if (is(binder, 'Decl.Def')) return binder.paramClauseGroups.length === 0 ? binder.decltpe : undefined;
  if (is(parent, 'Pat.Typed')) return parent.rhs;
  return parent && 'pats' in parent ? parent.decltpe : undefined;
}

const lineOf = ({ source, start }: Node): number => new Lines(source.text).positionAt(start).line;
