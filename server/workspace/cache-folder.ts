/** Where the cache lives. Nothing that goes wrong here is an error: it costs only time. */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { orElse } from './disk.js';
import { DIGEST_LENGTH, digestOf } from './fingerprints.js';

export interface Limits {
  readonly bytes: number;
  readonly files: number;
}

/** The folder may hold other files too, which are never removed. A write that was cut short leaves a numbered one. */
const OURS = new RegExp(`^[\\w-]{${DIGEST_LENGTH}}\\.unchain-cache(\\.\\d+)?$`);

export function usualCachePath({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): string {
  if (env.UNCHAIN_CACHE_DIR) return env.UNCHAIN_CACHE_DIR;
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, 'unchain');
  if (platform === 'win32' && env.LOCALAPPDATA) return join(env.LOCALAPPDATA, 'unchain', 'Cache');
  return join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache', 'unchain');
}

export class CacheFolder {
  /** What one `version` of Unchain has stored, no other reads. */
  constructor(
    private readonly path: string,
    private readonly version: string,
    private readonly limits: Limits = { bytes: 100_000_000, files: 1000 },
  ) {}

  load(key: string): unknown {
    return orElse(() => {
      const path = this.pathOf(key);
      // Reading a pipe would wait for ever.
      const text = statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
      const json = text.slice(DIGEST_LENGTH);
      if (!text.startsWith(this.sealOf(key, json))) return undefined;
      orElse(() => utimesSync(path, new Date(), new Date()), undefined);
      return JSON.parse(json) as unknown;
    }, undefined);
  }

  /** Of two runs that store at once, one wins whole. Only the user may read it, since it holds pieces of their code. */
  store(key: string, value: unknown): void {
    orElse(() => {
      const json = JSON.stringify(value);
      mkdirSync(this.path, { recursive: true });
      writeFileAtomic.sync(this.pathOf(key), this.sealOf(key, json) + json, { fsync: false, mode: 0o600 });
    }, undefined);
  }

  /** Keeps what was used last, up to the limits. */
  prune(): void {
    orElse(() => {
      const files = readdirSync(this.path)
        .filter((name) => OURS.test(name))
        .flatMap((name) => {
          const path = join(this.path, name);
          const stats = statSync(path, { throwIfNoEntry: false });
          return stats ? { path, size: stats.size, usedAt: stats.mtimeMs } : [];
        })
        .sort((a, b) => b.usedAt - a.usedAt);
      let bytes = 0;
      for (const [position, { path, size }] of files.entries()) {
        if (position < this.limits.files && bytes + size <= this.limits.bytes) bytes += size;
        else rmSync(path, { force: true });
      }
    }, undefined);
  }

  private pathOf(key: string): string {
    return join(this.path, `${digestOf(key)}.unchain-cache`);
  }

  private sealOf(key: string, json: string): string {
    return digestOf(`${this.version}\n${key}\n${json}`);
  }
}

/** The cache of this very bundle. Those beside it are the parsers and the workers, which their sizes tell apart. */
export function usualCacheFolder(bundle: string): CacheFolder | undefined {
  return orElse(() => {
    const others = readdirSync(dirname(bundle)).filter((name) => name.endsWith('.js'));
    const sizes = others.map((name) => statSync(join(dirname(bundle), name)).size);
    return new CacheFolder(usualCachePath(), [digestOf(readFileSync(bundle)), ...sizes].join());
  }, undefined);
}
