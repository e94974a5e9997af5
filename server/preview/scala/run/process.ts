import { spawn, type ChildProcess } from 'node:child_process';

export interface Command {
  readonly program: string;
  /** Plain words. On Windows a shell reads them, since the runners are batch files there. */
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** Output without a line end is passed on in pieces of this size, so that it cannot fill the memory. */
const MAX_LINE = 1 << 24;

const IS_WINDOWS = process.platform === 'win32';

/** Resolves once the program and all that it started have ended, which the signal brings about at once. */
export function runProcess(
  { program, args, cwd, env }: Command,
  signal: AbortSignal,
  onLine: (line: string) => void,
): Promise<void> {
  signal.throwIfAborted();
  const child = IS_WINDOWS
    ? spawn(`"${program}" ${args.join(' ')}`, { cwd, env, shell: true, windowsHide: true })
    : spawn(program, args, { cwd, env, detached: true });
  for (const stream of [child.stdout, child.stderr]) {
    let rest = '';
    stream.setEncoding('utf8').on('data', (chunk: string) => {
      const lines = chunk.split('\n');
      lines[0] = rest + (lines[0] ?? '');
      rest = lines.length === 1 && lines[0].length > MAX_LINE ? '' : (lines.pop() ?? '');
      for (const line of lines) onLine(line.replace(/\r$/, ''));
    });
    stream.on('end', () => rest && onLine(rest));
  }
  const end = (): void => {
    endTree(child);
    // A process that has left the group may still hold the pipes.
    for (const stream of child.stdio) stream?.destroy();
  };
  signal.addEventListener('abort', end);
  return new Promise<void>((settle, fail) => {
    child.on('error', fail).on('exit', () => endTree(child));
    child.on('close', () => settle());
  }).finally(() => signal.removeEventListener('abort', end));
}

function endTree({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (IS_WINDOWS) {
    if (exitCode === null) spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has no process left.
  }
}
