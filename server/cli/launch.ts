/** The `unchain` command. Recorded bytecode suits only one set of V8's flags, so these are set before anything loads. */
import { join } from 'node:path';
import { loadBundle } from '../workspace/bytecode.js';
import { keepMemorySmall, optimiseLightly } from '../workspace/tune-memory-and-jit.js';

keepMemorySmall();
optimiseLightly();
loadBundle(join(__dirname, 'cli.js'));
