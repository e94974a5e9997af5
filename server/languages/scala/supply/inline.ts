/** For a file with no source root: only the methods that it calls, on only the containers that it calls them on. */
import { basename } from 'node:path';
import { contains, type Edit } from '../../../engine/edits.js';
import type { Need } from '../../../engine/finding.js';
import { isMethod } from '../rules/rewrite.js';
import { lookUp } from '../syntax/scopes.js';
import { ancestorsOf, is, rootOf, subtreeOf, textOf, type Node } from '../syntax/tree.js';
import { insertionAbove, topStatementsOf, wildcardOf } from './imports.js';
import { blockOf, FIRST_BY_KEY, RECEIVERS } from './library.js';

export const isInlined = (node: Node): boolean =>
  is(node, 'Defn.Class') && /^Unchain[A-Z]/.test(node.name.value) && node.mods.some((mod) => is(mod, 'Mod.Implicit'));

export interface Use {
  readonly site: Node;
  readonly need: Need;
}

export function inliningsFor(uses: readonly Use[], path: string | undefined): Edit[] {
  const wanted = new Map<Node, Map<string, string>>();
  for (const { site, need } of uses) {
    const host = hostOf(site);
    const missing = classesFor(need).filter(([name]) => !isPresent(name, site, host));
    if (missing.length > 0) wanted.set(host, new Map([...(wanted.get(host) ?? []), ...missing]));
  }
  return [...wanted].flatMap(([host, classes]) => {
    const statements = is(host, 'Template.Body') ? host.stats : topStatementsOf(host);
    const anchor = statements.find((each) => !is(each, 'Import'));
    const code = definitionsIn(host, classes, path);
    return anchor
      ? [insertionAbove(anchor, `// unchain-generated: the methods that Unchain's fixes call.\n${code}\n`)]
      : [];
  });
}

/**
 * The outermost class or object around the site, or else the file. `scala Main.scala` stops calling `main` once the
 * file has a second object, and a value class can hold no class.
 */
function hostOf(site: Node): Node {
  const top = topStatementsOf(rootOf(site)).find((each) => contains(each, site));
  const template = is(top, 'Defn.Object', 'Defn.Class', 'Defn.Trait') ? top.templ : undefined;
  const canHold =
    template &&
    ancestorsOf(site).includes(template.body) &&
    !template.inits.some((each) => /^Any(Val)?$/.test(textOf(each)));
  return canHold ? template.body : rootOf(site);
}

function isPresent(name: string, site: Node, host: Node): boolean {
  if (lookUp(name, site, 'type')) return true;
  const wrappers = is(host, 'Source')
    ? topStatementsOf(host).filter((each) => is(each, 'Defn.Object') && each.name.value.includes('_Unchain'))
    : [];
  return wrappers.flatMap(subtreeOf).some((node) => is(node, 'Defn.Class') && node.name.value === name);
}

function classesFor({ name: method, receiver }: Need): [name: string, code: string][] {
  return RECEIVERS.flatMap(({ name, serves, parameters, type, methods }) => {
    const code = isMethod(method) ? methods[method] : undefined;
    if (code === undefined || (receiver !== undefined && !serves.some((each) => each === receiver))) return [];
    const className = `Unchain${name}${method.charAt(0).toUpperCase()}${method.slice(1)}`;
    const members = code.includes('firstByKey') ? [code, FIRST_BY_KEY] : [code];
    return [[className, blockOf(`implicit class ${className}${parameters}(self: ${type})`, members)]];
  });
}

function definitionsIn(host: Node, classes: ReadonlyMap<string, string>, path = 'Untitled'): string {
  const definitions = [...classes.values()];
  if (is(host, 'Template.Body')) return definitions.map((each) => `private ${each}`).join('\n\n');
  if (host.source.isScript) return definitions.join('\n\n');
  // Other files of the package see a top-level definition, and may bring the same one.
  const [first = ''] = classes.keys();
  const object = `${basename(path)
    .replace(/\.\w+$/, '')
    .replace(/\W|^(?=\d)/g, '_')}_${first}`;
  return `${blockOf(`object ${object}`, definitions)}\nimport ${object}.${wildcardOf(host)}`;
}
