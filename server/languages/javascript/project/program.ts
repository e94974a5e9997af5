/** One program for each project, kept for as long as the files that it has read stay the same. */
import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { bound, LazyProgram } from './lazy-program.js';
import { projectFor } from './project.js';
import { forgetOldTrees, keep } from './trees.js';

/** A checker can hold hundreds of megabytes. Two serve a package and another inside it, or a client and its server. */
const MAX_PROGRAMS = 2;

/** The latest first. */
let programs: readonly LazyProgram[] = [];

/** A program whose checker can be asked about this tree. */
export function programFor(file: ts.SourceFile, path: string | undefined, files: Files): ts.Program {
  keep(file);
  forgetOldTrees((name) => programs.some(({ held }) => held.has(name)));
  const project = projectFor(path, files);
  // A script's names are global. Of two declarations of one name, the checker takes the first.
  const own = bound(file, project).symbol ? [] : [file.fileName];
  const roots = [...new Set([...own, ...project.ambientFiles, ...project.graph.ambientFilesOf(file)])];
  const kept = programs.find((each) => each.project === project);
  const others = programs.filter((each) => each !== kept).slice(0, MAX_PROGRAMS - 1);
  const latest = kept?.turnTo(file, roots) ? kept : new LazyProgram(project, roots, file);
  programs = [latest, ...others];
  return latest.program;
}

/** For a checker that was stopped in the middle of a question, and so has half-made answers in its tables. */
export function discardLatestProgram(): void {
  programs = programs.slice(1);
}
