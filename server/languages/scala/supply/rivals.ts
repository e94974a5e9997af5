/** Other definitions of the names that a rewrite relies on. Two extension methods of one name clash, or the wrong one wins. */
import { join } from 'node:path';
import { isGenerated } from '../../../engine/generated.js';
import type { Document, Files } from '../../../engine/language.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { METHODS, type Method } from '../rules/rewrite.js';
import { callOf } from '../syntax/calls.js';
import { parse } from '../syntax/parse.js';
import { importedPathOf, importersAt, isWildcard, packageAt } from '../syntax/scopes.js';
import { ancestorsOf, is, rootOf, subtreeOf, textOf, type Node } from '../syntax/tree.js';
import { isInlined } from './inline.js';
import { sourceRootsOf } from './layout.js';
import type { Route } from './route.js';

/** Checks the file itself. An import brings all of the helper's methods, so each of them can clash. */
export function expectFreeNames(site: Node, method: Method, route: Route, inquiry: Inquiry): void {
  const brought: readonly string[] = route.by === 'new-import' ? METHODS : [method];
  const nodes = namesakesIn(rootOf(site));
  const defined = nodes.flatMap((node) =>
    is(node, 'Defn.Def', 'Decl.Def') && brought.includes(node.name.value) ? [node] : [],
  );
  const isOurOwn = (definition: Node): boolean => ancestorsOf(definition).some(isInlined);
  if (defined.some((each) => !isOurOwn(each) && isExtension(each))) refuse('name-taken');

  // A call that compiles without the helper is somebody else's method.
  const explained = new Set(defined.map(({ name }) => name.value));
  const isForeign = (name = ''): boolean => brought.includes(name) && !explained.has(name);
  if (route.by !== 'existing-import' && nodes.some((node) => isForeign(callOf(node)?.name))) refuse('name-taken');
  if (
    method === 'mapKeys' &&
    importersAt(site).some((each) => isWildcard(each) && /^(scalaz|Scalaz)\b/.test(importedPathOf(each)))
  ) {
    refuse('name-taken');
  }
  if (route.by === 'existing-import' && route.helper === undefined) {
    inquiry.doubt(`\`${route.object}\` is not a helper as Unchain wrote it`);
  }
}

const namesakes = new WeakMap<Node, Node[]>();

/** The definitions and calls of any method that is named like one of ours. */
function namesakesIn(root: Node): Node[] {
  const isNamesake = (node: Node): boolean =>
    METHODS.some((name) => name === (is(node, 'Defn.Def', 'Decl.Def') ? node.name.value : callOf(node)?.name));
  const nodes = namesakes.get(root) ?? subtreeOf(root).filter(isNamesake);
  namesakes.set(root, nodes);
  return nodes;
}

const isExtension = (method: Node): boolean =>
  ancestorsOf(method).some(({ type }) => /^Defn\.(Class|Trait|ExtensionGroup|Given)$|NewAnonymous/.test(type));

/** Checks the other files of the source roots, for a method like ours or a type named like the container. */
export function doubtRivals(
  site: Node,
  names: readonly string[],
  { path }: Document,
  files: Files,
  inquiry: Inquiry,
): void {
  const roots = path === undefined ? [] : sourceRootsOf(path, files);
  const rival = roots
    .flatMap((root) => rivalsIn(root, files))
    .find((each) => each.path !== path && names.includes(each.name) && mayReach(each, site));
  if (rival) inquiry.doubt(`the project has its own \`${rival.name}\`, which may be in scope here`);
}

interface Rival {
  readonly path: string;
  readonly name: string;
  readonly package: string;
  /** The objects, classes and traits around it. */
  readonly owners: readonly string[];
  /** Whether its package can see it with no import, as it is or through a trait. */
  readonly isPackageWide: boolean;
}

const TYPES = 'List|Vector|Array|Seq|IndexedSeq|Range|Iterator|Map';
const DEFINITION = `\\b(?:def\\s+(?:${METHODS.join('|')})|(?:class|trait|type|enum)\\s+(?:${TYPES}))\\b`;
const WHOLE_IF_DEFINING = new RegExp(`^[^]*?${DEFINITION}[^]*`, 'g');
const NAMES = new RegExp(`^(${METHODS.join('|')}|${TYPES})$`);

const surveys = new WeakMap<Files, Map<string, Rival[]>>();

function rivalsIn(root: string, files: Files): Rival[] {
  const survey = surveys.get(files) ?? new Map<string, Rival[]>();
  const rivals = survey.get(root) ?? sourcesIn(root, files, new Set()).flatMap((path) => rivalsAt(path, files));
  surveys.set(files, survey.set(root, rivals));
  return rivals;
}

function sourcesIn(folder: string, files: Files, entered: Set<string>): string[] {
  // A link can lead back to a folder above it.
  if (entered.has(files.realPath(folder))) return [];
  entered.add(files.realPath(folder));
  const listing = files.list(folder);
  return [
    ...listing.files.filter((name) => name.endsWith('.scala')).map((name) => join(folder, name)),
    ...listing.folders.flatMap((name) => sourcesIn(join(folder, name), files, entered)),
  ];
}

function rivalsAt(path: string, files: Files): Rival[] {
  const [text] = files.skim(path, WHOLE_IF_DEFINING);
  const root = text !== undefined && !isGenerated(text) ? parse({ path, extension: '.scala', text }) : undefined;
  return (root && 'type' in root ? subtreeOf(root) : []).flatMap((node) => {
    if (!is(node, 'Defn.Def', 'Defn.Class', 'Defn.Trait', 'Defn.Type', 'Defn.Enum') || !NAMES.test(node.name.value))
      return [];
    if (is(node, 'Defn.Def') && !isExtension(node)) return [];
    const owners = ancestorsOf(node).filter((each) =>
      is(each, 'Defn.Object', 'Defn.Class', 'Defn.Trait', 'Pkg.Object'),
    );
    const top = owners.at(-1);
    return {
      path,
      name: node.name.value,
      package: [...packageAt(node), ...(is(top, 'Pkg.Object') ? [top.name.value] : [])].join('.'),
      owners: owners.map(({ name }) => name.value),
      isPackageWide: !top || is(top, 'Pkg.Object', 'Defn.Trait') || top.mods.some((mod) => is(mod, 'Mod.Implicit')),
    };
  });
}

function mayReach(rival: Rival, site: Node): boolean {
  const importers = importersAt(site);
  const parents = ancestorsOf(site).flatMap((each) => (is(each, 'Template') ? each.inits.map(({ tpe }) => tpe) : []));
  const mentioned = [...importers, ...parents].flatMap((each) => textOf(each).split(/\W+/));
  if (rival.owners.some((owner) => mentioned.includes(owner))) return true;
  // `package a; package b` sees the members of `a`, and `package a.b` does not.
  const opened = ancestorsOf(site).flatMap((each) => (is(each, 'Pkg.Body') ? [packageAt(each).join('.')] : []));
  const isOpened = opened.length > 0 ? opened.includes(rival.package) : rival.package === '';
  const isImported = importers.some(
    (each) => isWildcard(each) && `.${rival.package}`.endsWith(`.${importedPathOf(each)}`),
  );
  return rival.isPackageWide && (isOpened || isImported);
}
