/** V8's defaults suit a web page. The compiler is far more code, and holds far more data. */
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** Electron freezes V8's flags, and has smaller heaps anyway. */
function setFlag(flag: string): void {
  if (!('electron' in process.versions)) setFlagsFromString(flag);
}

/**
 * On a machine with memory to spare, V8 lets a heap grow to four times what is in use before it collects. With the
 * compiler's trees in it, that is a gigabyte of garbage.
 */
export function keepMemorySmall(): void {
  setFlag('--heap-growing-percent=30');
  // Optimising the one huge function that makes a type checker takes seconds, and over 100 MB that never come back.
  setFlag('--max-optimized-bytecode-size=15000');
}

/**
 * A run of a few seconds gains more from optimising many of the compiler's functions lightly than a few of them
 * well. From Node 22 on, what has no recorded bytecode can take it from the run before.
 */
export function optimiseLightly(): void {
  // V8 renames its flags, and prints an error for one that it does not know.
  const major = Number.parseInt(process.versions.node);
  if (major === 20) ['--interrupt-budget=400000', '--ticks-before-optimization=1'].forEach(setFlag);
  if (major <= 24) setFlag('--max-inlined-bytecode-size-cumulative=100');
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
}
