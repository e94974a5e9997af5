import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { expect } from 'vitest';
import type { Project } from '../support/project.js';
import { findTool } from '../support/tools.js';

export const hasScala = findTool('scalac') !== undefined;

/** Compiling takes seconds, and longer on a busy machine. */
export const PATIENT = { timeout: 600_000 };

function run(project: Project, program: string, ...args: string[]) {
  const flags = ['-J-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8'];
  const { status, stdout, stderr } = spawnSync(program, [...flags, ...args], { cwd: project.root, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

/** Compiles the project's `.scala` files together, and gives what the object `Main` prints. */
export function compileAndRun(project: Project, ...flags: string[]) {
  const sources = project.files().filter((name) => name.endsWith('.scala'));
  mkdirSync(project.path('out'), { recursive: true });
  run(project, 'scalac', '-encoding', 'UTF-8', '-d', 'out', ...flags, ...sources);
  return run(project, 'scala', '-nc', '-cp', 'out', 'Main');
}

export const runScript = (project: Project, name: string) => run(project, 'scala', '-nc', name);
