import type ts from 'typescript';
import type { Types } from '../facts/types.js';
import { quoted } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import type { Supposition } from './supposition.js';

/** Why code that looked like a finding has no normal form, or none that a rule can use. Each follows the code's text. */
const MISMATCHES = {
  'not-this-idiom': 'does something else',
  'unsupported-syntax': 'uses syntax that has no normal form',
  'no-clearer': 'would be no clearer as one call',
  'wrong-container': 'does not go through the kind of collection that the call takes',
  'source-changes': 'may count another list than the one that it reads',
  suspends: 'waits or yields',
  'callback-context': 'uses the `this`, the `arguments` or the name of its callback',
  'variable-reassigned': 'assigns a variable that would have to stay the same',
  'used-elsewhere': 'is needed by other code',
  'pair-escapes': 'uses a pair as a whole',
  'reads-accumulator': 'reads what it has collected',
  'name-captured': 'would meet another variable of the same name',
  'fresh-default': 'makes a new value each time, where the call takes one',
  'index-zero-intended': 'leaves out index 0 on purpose, or loses nothing by it',
  'sharing-harmless': 'shares rows that nothing changes',
  ragged: 'makes rows of different lengths',
} as const;

export type Mismatch = keyof typeof MISMATCHES;

/** Ends the inquiry, however deep the evaluation is. The analysis reports it as a `Refusal`. */
export class Refused extends Error {
  constructor(readonly mismatch: Mismatch) {
    super(mismatch);
  }

  reasonAt(site: ts.Node): string {
    return `${quoted(site)} ${MISMATCHES[this.mismatch]}`;
  }
}

/** Most inquiries end in a refusal, and capturing a stack for each would cost more than the inquiry did. */
const refusals = new Map<Mismatch, Refused>();

export function refuse(mismatch: Mismatch): never {
  const refusal = refusals.get(mismatch) ?? new Refused(mismatch);
  refusals.set(mismatch, refusal);
  throw refusal;
}

/** What the work gives, or nothing if it refuses. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

/** One rule's examination of one piece of code. */
export class Inquiry {
  /** What the normal form takes for granted. The proof has to bear out each. */
  readonly supposed: Supposition[] = [];
  /** Earlier links of the chain, which need no finding of their own. */
  readonly covered: ts.Node[] = [];
  /** Variables that a loop writes, and that stay the same through one round. */
  readonly loopVariables = new Set<Binding>();

  constructor(readonly types: Types) {}
}
