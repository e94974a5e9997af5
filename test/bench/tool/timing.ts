import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const percentile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

export interface Command {
  readonly cwd: string;
  readonly argv: readonly [string, ...string[]];
  /** Makes the folder ready again, outside the timing. */
  readonly reset?: () => void;
}

/** Has Node print its peak memory, workers included, as it exits. */
const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

export const unchain = (cwd: string, ...args: string[]): Command => ({
  cwd,
  argv: [process.execPath, '--import', REPORT_MEMORY, resolve('dist/unchain.js'), ...args],
});

function run({ cwd, argv: [program, ...args], reset }: Command) {
  reset?.();
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0 && status !== 1) throw new Error(`${program} failed with ${status}:\n${stderr}`);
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
