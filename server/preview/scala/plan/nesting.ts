/**
 * Writes a slice as Scala. Each scope around the selection becomes an object inside the last, so that names shadow
 * each other, and definitions run, as they do in the file.
 */
import { applyEdits, contains, type Edit } from '../../../engine/edits.js';
import { lineStartAt } from '../../../engine/lines.js';
import { isVariable } from '../../../languages/scala/facts/effects.js';
import { ancestorsOf, is, subtreeOf, textOf, type Node } from '../../../languages/scala/syntax/tree.js';
import type { Link } from './chain.js';
import { standInFor } from './samples.js';
import { scopeOf, type Slice, type Variable } from './slice.js';

/** An object of this name, whose `unchainRun()` reports the inputs and the links, and gives the value. */
export function objectFor(name: string, slice: Slice, inputs: readonly Variable[], links: readonly Link[]): string {
  const { preamble, subject } = slice.selection;
  const scopes = ancestorsOf(subject).toReversed();
  const scopeName = (scope: Node): string => `UnchainScope${scopes.indexOf(scope)}`;
  const supplied = [...slice.variables.values()].filter(({ isSupplied }) => isSupplied);

  const copy = (node: Node, more: readonly Edit[] = []): string => {
    const gone = [...slice.omitted].filter((member) => contains(node, member));
    const selves = subtreeOf(node).flatMap((each) => {
      const isSelf = is(each, 'Term.This') && !each.parent?.type.startsWith('Mod.');
      const body = isSelf && ancestorsOf(each).find((around) => is(around, 'Template.Body'));
      const isCopied = !body || contains(node, body) || gone.some((member) => contains(member, each));
      return isCopied ? [] : [replacing(each, scopeName(body))];
    });
    // An empty body would not parse in indentation syntax.
    return placed(node, [...gone.map((member) => replacing(member, '();')), ...selves, ...more]);
  };
  const definitionOf = (node: Node): string => {
    if (is(node, 'Type.Param')) {
      const bound = standInFor(node);
      return `type ${node.name.value} = ${bound ? textOf(bound) : 'Int'}`;
    }
    if (is(node, 'Importer')) return `import ${textOf(node)}`;
    if (is(node.parent, 'Importer')) return `import ${textOf(node.parent.ref)}.{${textOf(node)}}`;
    const modifiers = 'mods' in node ? node.mods.filter(({ type }) => /Override|Private|Protected/.test(type)) : [];
    return copy(
      node,
      modifiers.map((each) => replacing(each, '')),
    );
  };
  const membersOf = (scope: Node): string[] => {
    // A class's parameters are members of its body, where `this.name` looks for them.
    const isHere = (node: Node): boolean => {
      const own = scopeOf(node);
      return ('templ' in own && scopes.includes(own.templ.body) ? own.templ.body : own) === scope;
    };
    return [
      ...[...slice.needed].filter(isHere).map((node) => ({ at: node.start, code: definitionOf(node) })),
      ...supplied.flatMap((each) =>
        each.binder && isHere(each.binder) ? [{ at: each.binder.start, code: declarationFor(each) }] : [],
      ),
    ]
      .sort((a, b) => a.at - b.at)
      .map(({ code }) => code);
  };

  const probes = links.slice(0, -1).flatMap(({ node: { start, end } }, id): Edit[] => [
    { start, end: start, text: 'UnchainReport.stage(' },
    { start: end, end, text: `, ${id})` },
  ]);
  const run = [
    'def unchainRun(): Any = {',
    ...inputs.map((input, id) => `UnchainReport.input(${identifier(input.name)}, ${id});`),
    ...preamble.map((statement) => `${copy(statement)}\n`),
    copy(subject, probes),
    '}',
  ].join('\n');
  const nested = scopes.reduceRight((inner, scope) => {
    const members = membersOf(scope);
    if (members.length === 0 && !is(scope, 'Template.Body')) return inner;
    const own = scopeName(scope);
    return `object ${own} {\n${[...members, inner].join('\n\n')}\n}\ndef unchainRun(): Any = ${own}.unchainRun()`;
  }, run);
  const undeclared = supplied.filter(({ binder }) => !binder).map((each) => `lazy ${declarationFor(each)}`);
  return [`object ${name} {`, ...undeclared, nested, '}'].join('\n');
}

const replacing = ({ start, end }: Node, text: string): Edit => ({ start, end, text });

const identifier = (name: string): string => `\`${name}\``;

/** The node's code at its own column, since indentation is syntax in Scala 3. */
function placed({ source: { text }, start, end }: Node, edits: readonly Edit[]): string {
  const indent = /^[ \t]*/.exec(text.slice(lineStartAt(text, start), start))?.[0] ?? '';
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return indent + applyEdits(text.slice(start, end), shifted).trimStart();
}

function declarationFor({ name, binder, type, code = '' }: Variable): string {
  const written = is(type, 'Type.Repeated') ? `Seq[${textOf(type.tpe)}]` : type && textOf(type);
  return `${isVariable(binder) ? 'var' : 'val'} ${identifier(name)}${written ? `: ${written}` : ''} = ${code}`;
}
