/** Finds the user's Scala, and how to have it compile and run one file. */
import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { MAIN } from '../plan/planner.js';
import { runProcess, type Command } from './process.js';

export const HEAP_MEGABYTES = 512;

export interface Runner {
  /** `Scala 2.13.16`. */
  readonly name: string;
  commandFor(file: string, folder: string): Command;
}

/** The user has no Scala that works. The message says what to do about it. */
export class NoRunner extends Error {}

const SUFFIXES = process.platform === 'win32' ? ['.exe', '.bat', '.cmd'] : [''];

/** The runner's own temporary files go in the preview's folder, and so go with it however the run ends. */
const JVM_FLAGS = [`-Xmx${HEAP_MEGABYTES}m`, '-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8', '-Djava.io.tmpdir=.'];

const known = new Map<string, Runner>();

export async function findRunner(signal: AbortSignal): Promise<Runner> {
  // A relative entry would find a program of the project's, rather than of the user's.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const program = ['scala', 'scala-cli']
    .flatMap((name) => folders.flatMap((folder) => SUFFIXES.map((suffix) => join(folder, name + suffix))))
    .find(isFile);
  if (program === undefined) {
    throw new NoRunner(
      'A Scala preview needs `scala` or `scala-cli` on the PATH. Get one from https://www.scala-lang.org/download/, and then restart the editor or the terminal.',
    );
  }
  const runner = known.get(program) ?? runnerFor(program, await versionOf(program, signal));
  known.set(program, runner);
  return runner;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function versionOf(program: string, signal: AbortSignal): Promise<string> {
  const lines: string[] = [];
  await runProcess({ program, args: ['-version'], cwd: tmpdir() }, signal, (line) => lines.push(line)).catch(
    (error: unknown) => lines.push((error as Error).message),
  );
  signal.throwIfAborted();
  return lines.join('\n');
}

/** From Scala 3.5 on, `scala` is Scala CLI too, so the answer to `-version` decides and not the program's name. */
export function runnerFor(program: string, version: string): Runner {
  const [, byCli] = /^Scala version \(default\): (\S+)/m.exec(version) ?? [];
  const [, classic] = /^Scala code runner version (\d\S+)/m.exec(version) ?? [];
  // Neither kind may use its compile server, which would outlive the preview.
  if (byCli !== undefined) {
    const flags = ['--server=false', '--main-class', MAIN, ...JVM_FLAGS.flatMap((flag) => ['--java-opt', flag])];
    return { name: `Scala ${byCli}`, commandFor: (file, cwd) => ({ program, args: ['run', file, ...flags], cwd }) };
  }
  if (classic === undefined) {
    throw new NoRunner(`\`${program} -version\` did not name a Scala version. It said: ${version.trim() || 'nothing'}`);
  }
  // Scala 3's script does not read JAVA_OPTS, but the JVM itself reads the other variable.
  const [flags, variable] = classic.startsWith('2.') ? [['-nc', '-nowarn'], 'JAVA_OPTS'] : [[], 'JAVA_TOOL_OPTIONS'];
  const options = [process.env[variable] ?? '', '-XX:TieredStopAtLevel=1', ...JVM_FLAGS].join(' ');
  return {
    name: `Scala ${classic}`,
    commandFor: (file, cwd) => ({ program, args: [...flags, file], cwd, env: { ...process.env, [variable]: options } }),
  };
}
