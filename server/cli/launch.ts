/** The `unchain` command. Recorded bytecode suits only one set of V8's flags, so these are set before anything loads. */
import { join } from 'node:path';
import { loadBundle } from '../workspace/bytecode.js';
import { keepMemorySmall, tuneForShortRun } from '../workspace/tune-memory-and-jit.js';

keepMemorySmall();
if (process.argv[2] !== 'lsp') tuneForShortRun();
loadBundle(join(__dirname, 'cli.js'));
