/** The entry of the bundle that runs inside QuickJS. The host passes in only code and numbers, and reads only JSON. */
import type { Verdict } from '../sandbox/messages.js';
import { alignBuiltIns, seedRandom } from './built-ins.js';
import { compare } from './compare.js';
import { consoleFor } from './console.js';
import { library } from './library.js';
import { pictureByRewrite } from './pictures.js';
import { Run, type Script } from './run.js';

const { stringify } = JSON;
const runs: Run[] = [];
const latest = (): Run => runs.at(-1) as Run;

Object.assign(globalThis, library, { console: consoleFor((args) => latest().log?.add(args)) });
alignBuiltIns((what) => latest().unavailable(what));

export function start(script: Script, seed: number): void {
  seedRandom(seed);
  runs.push(new Run());
  latest().start(script);
}

export const report = (): string => stringify(latest().report());

export const progress = (): string => stringify(latest().progress());

/** How the latest run compares with the first. */
export function verdict(): string {
  const [ours, theirs] = [runs[0]?.outcome, latest().outcome];
  if (!ours || !theirs || !('value' in ours) || !('value' in theirs)) return stringify({} satisfies Verdict);
  const same = compare(ours.value, theirs.value);
  return stringify({ same, picture: pictureByRewrite(ours.value, theirs.value, same === true) } satisfies Verdict);
}
