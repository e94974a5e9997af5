import { workerData } from 'node:worker_threads';
import { siftNext, type Sifting } from './sifting.js';

async function siftAll(sifting: Sifting): Promise<void> {
  while (await siftNext(sifting));
}

void siftAll(workerData as Sifting);
