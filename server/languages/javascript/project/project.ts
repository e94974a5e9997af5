import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { remembered } from '../syntax/remembered.js';
import { ImportGraph } from './import-graph.js';
import { optionsFor } from './options.js';
import { configFor, type ProjectConfig } from './tsconfig.js';

/** What the files of one tsconfig have in common. The files that have none are one project too. */
export interface Project {
  readonly files: Files;
  readonly options: ts.CompilerOptions;
  readonly graph: ImportGraph;
  /** The files that declare something for all others. */
  readonly ambientFiles: readonly string[];
  /** How often its checker has passed the bound on its work. */
  overruns: number;
}

const projectsIn = remembered<Files, Map<ProjectConfig | undefined, Project>>(() => new Map());

export function projectFor(path: string | undefined, files: Files): Project {
  const config = path === undefined ? undefined : configFor(path, files);
  const project = projectsIn(files).get(config) ?? projectOf(config, files);
  projectsIn(files).set(config, project);
  return project;
}

function projectOf(config: ProjectConfig | undefined, files: Files): Project {
  const options = optionsFor(config);
  const graph = new ImportGraph(options, files);
  const sources = (config?.fileNames() ?? []).filter((name) => !name.endsWith('.json'));
  const declarations = sources.filter((name) => name.endsWith('.d.ts'));
  return { files, options, graph, ambientFiles: [...declarations, ...graph.ambientFilesFrom(sources)], overruns: 0 };
}
