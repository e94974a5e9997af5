import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { scratchFolder } from './corpus.js';

export const percentile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

export interface Command {
  readonly cwd: string;
  readonly argv: readonly [string, ...string[]];
  /** The exit codes of a run that did its work. */
  readonly statuses?: readonly number[];
  readonly env?: NodeJS.ProcessEnv;
  /** Makes the folder ready again, outside the timing. */
  readonly reset?: () => void;
}

/** Has Node print its peak memory, workers included, as it exits. */
const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

export const node = (cwd: string, ...args: string[]): Command => ({
  cwd,
  argv: [process.execPath, '--import', REPORT_MEMORY, ...args],
});

export const unchain = (cwd: string, ...args: string[]): Command => node(cwd, resolve('dist/unchain.js'), ...args);

/** The command with a cache of its own, which one run has filled. */
export function warmed(command: Command): Command {
  const own = { ...command, env: { ...process.env, UNCHAIN_CACHE_DIR: scratchFolder() } };
  run(own);
  return own;
}

/** In milliseconds. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function run({ cwd, argv: [program, ...args], env, reset, statuses = [0, 1] }: Command) {
  reset?.();
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (!statuses.includes(status!)) throw new Error(`${program} failed with ${status}:\n${stderr}`);
  const peaks = [...stderr.matchAll(/^peak (\d+)/gm)].map(([, kilobytes]) => Number(kilobytes) / 1024);
  return { seconds: (performance.now() - start) / 1000, megabytes: Math.max(0, ...peaks), stdout };
}

/** The median wall time of each command. They take turns, so that all meet the same load. */
export function race<Name extends string>(commands: Record<Name, Command>, rounds = 3) {
  const entries = Object.entries<Command>(commands);
  const runs = Array.from({ length: rounds }, () => entries.map(([, command]) => run(command)));
  const results = entries.map(([name], at) => {
    const own = runs.map((round) => round[at]!);
    const seconds = percentile(
      own.map((each) => each.seconds),
      0.5,
    );
    return [name, { seconds, megabytes: Math.max(...own.map((each) => each.megabytes)), stdout: own[0]!.stdout }];
  });
  return Object.fromEntries(results) as Record<Name, ReturnType<typeof run>>;
}
