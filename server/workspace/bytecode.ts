/**
 * A run of a few seconds spends a tenth of them compiling its own code. So the build records the bytecode that one run
 * leaves, beside the bundles. Another V8, or other flags, compile from the source as usual.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';

/** Runs a CommonJS bundle, and gives its exports. */
export function loadBundle(path: string): unknown {
  const load = createRequire(path);
  const recorded = `${path}.${process.platform}-${process.arch}-${cachedDataVersionTag()}.bytecode`;
  const isRecording = process.env.UNCHAIN_RECORD_BYTECODE === '1';
  if (!isRecording && !existsSync(recorded)) return load(path);

  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData: isRecording ? undefined : readFileSync(recorded) });
  if (isRecording) process.on('exit', () => writeFileSync(recorded, script.createCachedData()));
  const bundle = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(bundle.exports, load, bundle, path, dirname(path));
  return bundle.exports;
}
