import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with memory to spare, V8 lets a heap grow to four times what is in use before it collects. With the
 * compiler's trees in it, that is a gigabyte of garbage. Electron freezes V8's flags, and has smaller heaps anyway.
 */
export function keepHeapsSmall(): void {
  if (!('electron' in process.versions)) setFlagsFromString('--heap-growing-percent=30');
}
