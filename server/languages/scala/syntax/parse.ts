import type { Span } from '../../../engine/edits.js';
import type { Document } from '../../../engine/language.js';
import { is, type Node, type Source } from './tree.js';

export interface ParseFailure {
  readonly offset: number;
  readonly message: string;
}

interface RawNode {
  readonly type: string;
  readonly pos: Span;
}

type Parser = (text: string, options: { dialect: string }) => RawNode | { error: string; pos?: Span };

/** It is large, and most files are ruled out by their text, so it loads at the first parse. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- an analysis cannot wait for `import()`
const scalameta = (): Record<'parseSource' | 'parseStat', Parser> => require('scalameta-parsers') as never;

/** Some indented code parses in both dialects, with different scopes, so the likelier one goes first. */
const SHOWS_SCALA_3 =
  /^[ \t]*(import .*\.\*[ \t\r]*$|(given|enum|extension) |@main |end \w+[ \t\r]*$|(\w+ )*(object|class|trait) .*:[ \t\r]*$)|\.\w+:( .*=>)?[ \t\r]*$/m;

/** What a script's runner reads and the compiler never sees: the shebang header, and Ammonite's `@` between stages. */
const RUNNER_LINES = /^\uFEFF|(?<![^])#!([^]*?^!#|.*)|^@(?=[ \t\r]*$)/gm;

const SCRIPT_OPENING = 'object Script {\n';

export function parse({ text, extension }: Document): Node<'Source'> | ParseFailure {
  const code = text.replace(RUNNER_LINES, (lines) => lines.replace(/[^\r\n]/g, ' '));
  const dialects = SHOWS_SCALA_3.test(code) ? (['Scala3', 'Scala213'] as const) : (['Scala213', 'Scala3'] as const);
  let furthest: ParseFailure = { offset: -1, message: '' };
  for (const isScript of [extension === '.sc', extension !== '.sc']) {
    for (const dialect of dialects) {
      const parsed = parseAs({ text, dialect, isScript }, code);
      if ('type' in parsed) return parsed;
      if (parsed.offset > furthest.offset) furthest = parsed;
    }
  }
  return furthest;
}

/** scalameta has no dialect for scripts in current Scala, so a script is parsed as the body of an object. */
function parseAs(source: Source, code: string): Node<'Source'> | ParseFailure {
  const shift = source.isScript ? SCRIPT_OPENING.length : 0;
  const raw = scalameta().parseSource(source.isScript ? `${SCRIPT_OPENING}${code}\n}` : code, source);
  if ('error' in raw) {
    const offset = Math.min(Math.max((raw.pos?.start ?? 0) - shift, 0), code.length);
    return { offset, message: raw.error.replace(/\n[^]*/, '') };
  }
  const root = placed(raw, source, shift) as Node<'Source'>;
  if (!source.isScript) return root;
  const [wrapper, stray] = root.stats;
  if (stray || !is(wrapper, 'Defn.Object')) return { offset: 0, message: 'a closing brace has no opening one' };
  const { stats } = wrapper.templ.body;
  for (const statement of stats) Object.assign(statement, { parent: root });
  return Object.assign(root, { stats, children: stats, start: 0, end: code.length });
}

/** One expression or definition, or nothing if the text is not one. */
export function parseStatement(text: string, { dialect }: Source): Node | undefined {
  const raw = scalameta().parseStat(text, { dialect });
  return 'error' in raw ? undefined : placed(raw, { text, dialect, isScript: false }, 0);
}

const isRawNode = (value: unknown): value is RawNode => typeof value === 'object' && value !== null && 'pos' in value;

function placed(raw: RawNode, source: Source, shift: number, parent?: Node): Node {
  const node = raw as unknown as Node;
  const children = Object.values(raw)
    .flat()
    .filter(isRawNode)
    .map((child) => placed(child, source, shift, node));
  return Object.assign(node, { start: raw.pos.start - shift, end: raw.pos.end - shift, source, parent, children });
}
