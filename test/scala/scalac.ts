import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { expect } from 'vitest';
import type { Project } from '../support/project.js';
import { findTool } from '../support/tools.js';

export const hasScala = findTool('scalac') !== undefined;

function versionOnPath() {
  const { stdout, stderr } = spawnSync('scalac', ['-version'], { encoding: 'utf8' });
  const [, major] = /compiler version (\d)/.exec(stdout + stderr) ?? [];
  if (!major) throw new Error(`scalac is on the PATH, but does not work:\n${stdout}${stderr}`);
  return Number(major);
}

/** 2 or 3, and 0 with no Scala. */
export const MAJOR = hasScala ? versionOnPath() : 0;

/** Compiling takes seconds, and longer on a busy machine. */
export const PATIENT = { timeout: 600_000 };

const NO_SERVER = MAJOR === 2 ? ['-nc'] : [];

function run(project: Project, program: string, ...args: string[]) {
  const flags = ['-J-XX:TieredStopAtLevel=1', '-J-Dfile.encoding=UTF-8'];
  const { status, stdout, stderr } = spawnSync(program, [...flags, ...args], { cwd: project.root, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

/** Compiles the project's `.scala` files together. */
export function compile(project: Project, ...flags: string[]) {
  const sources = project.files().filter((name) => name.endsWith('.scala'));
  mkdirSync(project.path('out'), { recursive: true });
  run(project, 'scalac', '-encoding', 'UTF-8', '-d', 'out', ...flags, ...sources);
}

/** What the object `Main` prints. */
export function compileAndRun(project: Project) {
  compile(project, '-nowarn');
  return run(project, 'scala', ...NO_SERVER, '-cp', 'out', 'Main');
}

export const runScript = (project: Project, name: string) => run(project, 'scala', ...NO_SERVER, name);
