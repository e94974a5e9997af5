import { describe, expect, test } from 'vitest';
import type { Finding } from '../../server/engine/finding.js';
import { RULES } from '../../server/languages/javascript/rules/index.js';
import { analysed, fixed, withoutHelperImport, type Sources } from '../support/memory.js';
import { compileErrorsIn, exportsChangedIn } from '../support/compiling.js';
import { load, outcomeOf, shown } from '../support/running.js';
import { casesIn, type Case } from './archive.js';

const valueOf = (source: string) => new Function(`return ${source}`)();

const verdictOf = ({ severity, fix }: Finding) =>
  `${severity}, ${!fix ? 'no fix' : fix.safety.safe ? 'safe' : `unsafe: ${fix.safety.reason}`}`;

async function behaviourOf({ name, inputs }: Pick<Case, 'name' | 'inputs'>, sources: Sources) {
  const seen: string[] = [];
  const { run } = load(name, sources, (...values) => seen.push(shown(values)));
  for (const input of inputs) seen.push(await outcomeOf(run!, valueOf(input)));
  return seen;
}

async function expectRewritten(each: Case) {
  const { name, sources, inputs, want } = each;
  const after = fixed(name, sources).sources;
  expect(withoutHelperImport(after[name]!)).toBe(each.after);
  expect(compileErrorsIn(after)).toEqual([]);
  if (/, safe$/.test(each.verdict) && /\.tsx?$/.test(name)) expect(exportsChangedIn(name, sources, after)).toEqual([]);
  for (const input of each.differs) {
    const alone = { name, inputs: [input] };
    expect(await behaviourOf(alone, after), input).not.toEqual(await behaviourOf(alone, sources));
  }
  if (!want) {
    const before = await behaviourOf(each, sources);
    expect(before.join(), 'some input should get as far as a result').toContain("'result'");
    return expect(await behaviourOf(each, after)).toEqual(before);
  }
  const resultsOf = (version: Sources) => inputs.map((input) => load(name, version, () => {}).run!(...valueOf(input)));
  expect(resultsOf(after).map(shown)).toEqual(want.map(valueOf).map(shown));
  expect(resultsOf(sources).map(shown)).not.toEqual(want.map(valueOf).map(shown));
}

/** Without a rule, the verdict is that of all rules together. */
async function expectVerdict(each: Case, rule?: string) {
  const { findings, refusals, syntaxError } = analysed(each.name, each.sources);
  expect(syntaxError).toBeUndefined();
  const own = findings.filter((finding) => (rule ?? finding.rule) === finding.rule);
  const ownRefusals = refusals.filter((refusal) => (rule ?? refusal.rule) === refusal.rule);
  if (each.reason) expect(ownRefusals.map(({ reason }) => reason)).toContain(each.reason);
  if (/^(refused|nothing)/.test(each.verdict)) {
    expect(own).toEqual([]);
    if (each.verdict !== 'nothing')
      expect(ownRefusals.map(({ refused }) => `refused: ${refused}`)).toContain(each.verdict);
    return;
  }
  expect([...new Set(own.map(verdictOf))]).toEqual([each.verdict]);
  if (each.message) expect(own[0]?.message).toBe(each.message);
  if (own[0]?.fix) await expectRewritten(each);
}

describe.each(RULES.map(({ name }) => name))('%s', (rule) => {
  test.each(casesIn(`test/cases/${rule}.txt`))('$name: $verdict', (each) => expectVerdict(each, rule));
});

describe.each(['timing', 'values', 'bindings', 'reach', 'types', 'escape'])('the proof: %s', (part) => {
  test.each(casesIn(`test/cases/proof/${part}.txt`))('$name: $verdict', (each) => expectVerdict(each));
});
