/** A process that answers each run of seeds with its report. Its argument is the bundle of the fixer. */
import { createRequire } from 'node:module';
import { tryBatch } from './batch.js';
import type { Fixer } from './trials.js';

const { fixed } = createRequire(__filename)(process.argv[2]!) as { fixed: Fixer };

// Ctrl+C reaches every process of the terminal, and the parent still wants the batch in hand.
process.on('SIGINT', () => undefined);
process.on('message', async ([first, count]: [number, number]) => process.send!(await tryBatch(fixed, first, count)));
