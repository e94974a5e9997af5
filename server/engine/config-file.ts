/** Reads the text of one `unchain.json`. The schema that editors complete from is also the list of what may stand in it. */
import { posix, win32 } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import schema from '../../unchain.schema.json';
import type { Span } from './edits.js';
import { SEVERITIES, type Severity } from './finding.js';

export const RULE_NAMES: readonly string[] = Object.keys(schema.properties.rules.properties);

export type Level = Severity | 'off';
const LEVELS: readonly Level[] = ['off', ...SEVERITIES];

export interface Mistake {
  readonly span: Span;
  readonly message: string;
}

export interface ConfigFile {
  readonly rules: ReadonlyMap<string, Level>;
  readonly exclude: readonly string[];
  readonly helperFolder: string | undefined;
  readonly mistakes: readonly Mistake[];
}

export function parseConfigFile(text: string): ConfigFile {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const reader = new Reader(text);
  // The errors after the first are mostly its echoes.
  const [error] = errors;
  if (error) reader.complain(error, `this is not valid JSON: ${inWords(printParseErrorCode(error.error))}`);
  const entries = reader.entriesOf(error ? undefined : root, 'the file', 'key', Object.keys(schema.properties));
  const rules = [...reader.entriesOf(entries.get('rules'), '"rules"', 'rule', RULE_NAMES)];
  return {
    rules: new Map(rules.map(([rule, node]) => [rule, reader.levelOf(node, rule)])),
    exclude: reader.globsOf(entries.get('exclude')),
    helperFolder: reader.folderOf(entries.get('helperFolder')),
    mistakes: reader.mistakes.sort((a, b) => a.span.start - b.span.start),
  };
}

const inWords = (code: string): string => code.replace(/\B[A-Z]/g, ' $&').toLowerCase();

/** Each method gives what it can read of a node, and notes the rest as mistakes. */
class Reader {
  readonly mistakes: Mistake[] = [];

  constructor(private readonly text: string) {}

  complain({ offset, length }: Pick<Node, 'offset' | 'length'>, message: string): void {
    this.mistakes.push({ span: { start: offset, end: offset + length }, message });
  }

  entriesOf(node: Node | undefined, owner: string, noun: string, known: readonly string[]): Map<string, Node> {
    const entries = new Map<string, Node>();
    if (node && node.type !== 'object') this.complain(node, `${owner} must be an object, but is ${this.shown(node)}`);
    for (const { children: [key, value] = [] } of (node?.type === 'object' && node.children) || []) {
      if (!key || !value) continue;
      const name = String(key.value);
      if (entries.has(name)) this.complain(key, `the ${noun} ${this.shown(key)} is given twice`);
      else if (known.includes(name)) entries.set(name, value);
      else this.complain(key, `unknown ${noun} ${this.shown(key)}. ${adviceFor(name, known)}`);
    }
    return entries;
  }

  levelOf(node: Node, rule: string): Level {
    const level = LEVELS.find((each) => each === node.value);
    if (!level)
      this.complain(node, `"${rule}" cannot be ${this.shown(node)}. ${adviceFor(String(node.value), LEVELS)}`);
    return level ?? 'off';
  }

  globsOf(node: Node | undefined): string[] {
    if (node && node.type !== 'array')
      this.complain(node, `"exclude" must be a list of globs, such as ["dist/**"], but is ${this.shown(node)}`);
    return ((node?.type === 'array' && node.children) || []).flatMap((item) => {
      const glob: unknown = item.value;
      if (typeof glob === 'string' && !/^!?$/.test(glob)) return [glob];
      this.complain(item, `"exclude" must hold globs, but holds ${this.shown(item)}`);
      return [];
    });
  }

  folderOf(node: Node | undefined): string | undefined {
    if (!node) return undefined;
    const given: unknown = node.value;
    const folder = typeof given === 'string' && given !== '' && posix.normalize(given.replaceAll('\\', '/'));
    if (folder && !win32.isAbsolute(folder) && !/^\.\.(\/|$)/.test(folder)) return folder;
    this.complain(
      node,
      `"helperFolder" must be a folder below this one, such as "src/lib", but is ${this.shown(node)}`,
    );
    return undefined;
  }

  private shown({ type, offset, length }: Node): string {
    return type === 'object' ? 'an object' : type === 'array' ? 'a list' : this.text.slice(offset, offset + length);
  }
}

/** What people write who come from other linters. */
const SYNONYMS = new Map([
  ['error', 'warning'],
  ['false', 'off'],
  ['0', 'off'],
  ['none', 'off'],
  ['ignore', 'exclude'],
  ['ignores', 'exclude'],
  ['ignorepatterns', 'exclude'],
]);

function adviceFor(given: string, known: readonly string[]): string {
  const plain = (name: string): string => name.toLowerCase().replace(/^unchain\/|[-_ ]/g, '');
  const word = plain(SYNONYMS.get(plain(given)) ?? given);
  const gapTo = (name: string): number => distance(word, plain(name));
  const likely = known
    .filter((name) => gapTo(name) <= Math.max(2, word.length / 3) || (word.length > 2 && plain(name).startsWith(word)))
    .sort((a, b) => gapTo(a) - gapTo(b))[0];
  const choices = known.filter((name) => name !== '$schema').map((name) => `"${name}"`);
  return likely === undefined ? `Use one of ${choices.join(', ')}.` : `Did you mean "${likely}"?`;
}
