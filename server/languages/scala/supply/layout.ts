/** Where a build tool looks for sources, as far as the folders show it. */
import { basename, dirname, join } from 'node:path';
import type { Files } from '../../../engine/language.js';

const MILL_BUILDS = ['build.mill', 'build.sc', 'build.mill.scala', 'build.mill.yaml'];

/** The folders that a cross-built project compiles together with its shared one. */
const PLATFORMS = /^\.?(jvm|js|native)([-_](jvm|js|native))*$/;

/** The nearest first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/**
 * The source roots whose code this file can use. The first is where a new helper goes: of the roots that are compiled
 * together, it is the one that every variant includes, so that the helper is never defined twice.
 */
export function sourceRootsOf(path: string, files: Files): string[] {
  const folders = foldersAbove(path);
  const isFolder = (folder: string): boolean => files.kindOf(folder) === 'folder';
  const hasFile = (folder: string, names: readonly string[]): boolean =>
    names.some((name) => files.kindOf(join(folder, name)) === 'file');

  // sbt, Maven and Gradle: MODULE/src/CONFIGURATION/scala
  const standard = folders.find(
    (each) => /^(scala([-_].+)?|java)$/.test(basename(each)) && basename(dirname(dirname(each))) === 'src',
  );
  if (standard) {
    const configuration = basename(dirname(standard));
    const module = dirname(dirname(dirname(standard)));
    const modules = [...sharedModulesOf(module).filter((each) => isFolder(join(each, 'src'))), module];
    const own = join(dirname(standard), 'scala');
    const language = basename(standard) === 'java' && !isFolder(own) ? 'java' : 'scala';
    const roots = [configuration, 'main'].flatMap((name) => modules.map((each) => join(each, 'src', name, language)));
    return [...new Set([...roots, standard])];
  }
  // Mill: MODULE/src, MODULE/src-2.13 and MODULE/test/src
  const mill = folders.find((each) => /^src(-.+)?$/.test(basename(each)));
  if (mill && foldersAbove(mill).some((each) => hasFile(each, MILL_BUILDS))) {
    const module = dirname(mill);
    const tested = basename(module) === 'test' ? [join(dirname(module), 'src')] : [];
    return [...new Set([join(module, 'src'), ...tested, mill])];
  }
  // Play: MODULE/app and MODULE/test
  const play = folders.find(
    (each) =>
      /^(app|test)$/.test(basename(each)) && hasFile(join(dirname(each), 'conf'), ['application.conf', 'routes']),
  );
  return play ? [...new Set([play, join(dirname(play), 'app')])] : [];
}

function sharedModulesOf(module: string): string[] {
  if (!PLATFORMS.test(basename(module))) return [];
  return [basename(module).startsWith('.') ? dirname(module) : join(dirname(module), 'shared')];
}

/** As much of a file's package as all the sources in the root share, judged by their folders. */
export function basePackageOf(root: string, own: readonly string[], files: Files): string[] {
  const { files: names, folders } = files.list(root);
  const [head, ...rest] = own;
  const isOnlyWayDown =
    head !== undefined && folders.length === 1 && folders[0] === head && !names.some((name) => name.endsWith('.scala'));
  return isOnlyWayDown ? [head, ...basePackageOf(join(root, head), rest, files)] : [];
}
