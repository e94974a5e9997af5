import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { HelperRequest } from '../engine/language.js';
import { analyserFor, extensionFor } from '../languages/index.js';
import { diskFiles } from './disk.js';

/** Creates the helper, or adds to it. Throws rather than overwrite a file of the user's. */
export async function writeHelper(request: HelperRequest): Promise<void> {
  const analyser = await analyserFor(extensionFor(request.path));
  // Nothing is awaited between the read and the write, so two requests cannot lose each other's functions.
  const files = diskFiles();
  const text = analyser.helperText(request, files);
  if (text === files.read(request.path)) return;
  mkdirSync(dirname(request.path), { recursive: true });
  writeFileAtomic.sync(request.path, text);
}
